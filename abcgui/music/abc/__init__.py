"""Writes a Piece as the ABC that `str(piece)` gives: `writer` does the music, and `escaping` any text in it."""
