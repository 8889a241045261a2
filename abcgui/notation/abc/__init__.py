"""The ABC reader.

`tunebook` finds tunes; `reader` takes one a line at a time, through the grammars for `fields`,
`music_line` and `lyric_line`; `body` and `voice_builder` turn their tokens into Measures;
`alignment` puts words under notes; `checks` looks over the result.
"""
