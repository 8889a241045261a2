"""`w:` lines, and the `s:` lines that align in the same way.

- `lyrics.peg` and `lyric_parser`: one line to syllables and alignment marks.
- `underlay`: which span of a voice's notes each line lies under.
- `alignment`: which of those notes each syllable falls on. `lone_hyphens`: whether a `-` joins a word.
"""
