"""Functions from a Piece to a changed Piece.

`transpose` moves it to another key, `divisi` splits a voice into upper and lower, `octave_clefs` takes a tenor's two
octave shifts as one, and `likely_tempo` has a bare `Q:100` count beats.
"""
