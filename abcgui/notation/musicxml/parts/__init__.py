"""Reads each part's elements into bars of timed events, still with MusicXML's own voices and staves.

`written` is what comes out. `part_reader` goes through a part with a `clock`, and hands each element to its module:
`notes` (with `syllables`), `attributes`, `directions` (with `tempos` and `jumps`), `harmony` or
`barlines`. `bar_repeats` fills the bars that have only a repeat-bar sign.
"""
