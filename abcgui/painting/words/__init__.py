"""The words of one voice, drawn by the `painter`.

`lyric_layout` places the lines, each a `text_block`, and `line_painter` draws one with its highlight.
"""
