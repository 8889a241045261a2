"""Sheet music: a Piece is prepared (`preparing`), written as `mei`, and engraved as plain SVG (`rendering`)."""

from pathlib import Path

from ...music import Piece
from ...system.jobs import Progress
from ..request import ExportRequest
from .mei.xml import note_id, parse_note_id, syllable_id
from .rendering.flatten import Page
from .rendering.page_layout import A4, SINGLE_SHEET, PageLayout

__all__ = ["A4", "SINGLE_SHEET", "Page", "PageLayout", "engrave", "note_id", "parse_note_id", "syllable_id"]


def engrave(piece: Piece, layout: PageLayout, progress: Progress = lambda _: None) -> list[Page]:
    """Engrave a piece as pages of SVG. Raises ExportError. The current folder may be another while it runs.

    Call it in a helper process, where a crash inside Verovio harms nothing.
    """
    from .rendering.typesetting import (
        engraved_pages,  # Only here, since the window would load it at each start and never run it.
    )

    return engraved_pages(piece, layout, progress)


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    path.write_bytes(engrave(request.piece_to_print, SINGLE_SHEET, progress)[0].svg)
