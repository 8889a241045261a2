"""Sheet music: our Piece as MEI, engraved by Verovio, as plain SVG.

`clefs`, `breaks` and `shared_marks` prepare the Piece. `mei` writes the document, with `staves`, `layers`, `marks` and
`words`, and the ids of `xml`. `typesetting` runs Verovio to a `layout`, `flatten` makes its SVG one that Qt can draw,
and `text_below` adds the later verses. `engraver` is the way in, and `resident` keeps one running.
"""

from .engraver import engrave
from .flatten import Page
from .layout import A4, SINGLE_SHEET, Layout
from .xml import note_id, parse_note_id, syllable_id

__all__ = ["A4", "SINGLE_SHEET", "Layout", "Page", "engrave", "note_id", "parse_note_id", "syllable_id"]
