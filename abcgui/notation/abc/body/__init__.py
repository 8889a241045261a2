"""Lines of music to Voices, in this order:

- `entities` and `macros` rewrite a line.
- `music.peg` and `music_parser` cut it into `music_tokens`, with `quoted_text` and `endings` for those two kinds.
- `token_dispatch` hands each token to the current voice. `shorthands` knows the one-letter decorations.
- `voice_builder` gives notes their pitch and, with `lengths`, their length.
- `measure_builder` gathers them between bar lines.

`voice_roster` knows which voices there are.
"""
