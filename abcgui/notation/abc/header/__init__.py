"""Fields: what they say, and the Signature that those above the music make.

- `fields.peg` and `field_parser`: the text of M:, L:, Q:, K:, V: and P: to the types in `field_values`.
- `checked_fields`: the same, with warnings.
- `directives`: the `%%` lines that we obey.
- `signature_builder`: gathers a header.
"""
