"""Makes a Piece fit to print. The score and MusicXML both use it.

`clefs` chooses clefs, `breaks` cuts bars that are too long for a line, and `shared_marks` shows a dynamic once.
`spelling` works out note values, beams, ties and accidentals.
"""
