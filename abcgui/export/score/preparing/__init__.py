"""Makes a Piece fit to print. The score and MusicXML both use it.

`clefs` chooses clefs, `breaks` cuts bars that are too long for a line, and `shared_marks` shows a dynamic once.
`one_part` makes a score of a part alone. `spelling` works out note values, beams, ties and accidentals.
"""
