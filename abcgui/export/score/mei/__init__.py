"""Writes a Piece as MEI: the `document`, with its `staves`, `layers`, `marks` and `words`, and the ids of `xml`."""
