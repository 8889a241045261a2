"""Untimed words to verses of a Piece."""
