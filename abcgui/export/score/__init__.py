"""Sheet music: our Piece as MEI, engraved by Verovio, as plain SVG.

`clefs`, `breaks` and `shared_marks` prepare the Piece. `mei` writes the document, with `staves`, `layers`, `marks` and
`words`, and the ids of `xml`. `engraver` runs Verovio, `flatten` makes its SVG one that Qt can draw, and `text_below`
adds the later verses.
"""

from .engraver import A4, SINGLE_SHEET, Layout, engrave
from .flatten import Page
from .xml import note_id, parse_note_id, syllable_id

__all__ = ["A4", "SINGLE_SHEET", "Layout", "Page", "engrave", "note_id", "parse_note_id", "syllable_id"]
