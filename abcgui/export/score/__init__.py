"""Sheet music: our Piece as MEI (`mei`, `layers`, `marks`, `staves`), engraved by Verovio, as plain SVG (`flatten`)."""

from .engraver import A4, SINGLE_SHEET, Layout, engrave
from .flatten import Page
from .xml import note_id, parse_note_id, syllable_id

__all__ = ["A4", "SINGLE_SHEET", "Layout", "Page", "engrave", "note_id", "parse_note_id", "syllable_id"]
