"""Turns MEI into pages of SVG.

`typesetting` runs Verovio to a `page_layout`, `flatten` makes its SVG one that Qt can draw, and `text_flow` sets the
later verses and other text.
"""
