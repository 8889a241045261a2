"""Sheet music: our Piece as MEI, engraved by Verovio, as plain SVG.

`clefs`, `breaks` and `shared_marks` prepare the Piece. `mei` writes the document, with `staves`, `layers`, `marks` and
`words`, and the ids of `xml`. `typesetting` runs Verovio to a `layout`, `flatten` makes its SVG one that Qt can draw,
and `text_below` adds the later verses.
"""

from pathlib import Path

from ...music import Piece
from ...system.jobs import Progress
from ..request import ExportRequest
from .flatten import Page
from .layout import A4, SINGLE_SHEET, Layout
from .xml import note_id, parse_note_id, syllable_id

__all__ = ["A4", "SINGLE_SHEET", "Layout", "Page", "engrave", "note_id", "parse_note_id", "syllable_id"]


def engrave(piece: Piece, layout: Layout, progress: Progress = lambda _: None) -> list[Page]:
    """Engrave a piece as pages of SVG. Raises ExportError. The current folder may be another while it runs.

    Call it in a helper process, where a crash inside Verovio harms nothing.
    """
    from .typesetting import engraved_pages  # Only here, since the window would load it at each start and never run it.

    return engraved_pages(piece, layout, progress)


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    path.write_bytes(engrave(request.piece_to_print, SINGLE_SHEET, progress)[0].svg)
