"""The open song.

`now_playing` has its heading, with `title_chips` and the `order`, and shows its `words`, `score` and `problems`.
`verse_label` names the section where there is no order strip.
"""
