"""The sheet music. Each `page` that has been `engraved` is given a `drawing`, and takes its place in a column.

The `painter` follows a song through them for a video. `engraved` needs no Qt, so the engraver can import it.
"""
