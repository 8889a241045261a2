"""Sheet music: a Piece is prepared (`preparing`), written as `mei`, and engraved as plain SVG (`rendering`)."""

from collections.abc import Sequence
from pathlib import Path

from ...music import Piece
from ...painting.score.engraved import Page, note_id, parse_note_id, syllable_id
from ...system.jobs import Progress
from ..request import ExportRequest
from .rendering.page_layout import A4, PAPERS, SINGLE_SHEET, PageLayout

__all__ = [
    "A4",
    "PAPERS",
    "SINGLE_SHEET",
    "Page",
    "PageLayout",
    "engrave",
    "engrave_on_paper",
    "engrave_part",
    "note_id",
    "parse_note_id",
    "syllable_id",
]


def engrave(piece: Piece, layout: PageLayout, progress: Progress = lambda _: None) -> list[Page]:
    """Engrave a piece as pages of SVG. Raises ExportError. The current folder may be another while it runs.

    Call it in a helper process, where a crash inside Verovio harms nothing.
    """
    return engrave_part(piece, (), layout, progress)


def engrave_part(piece: Piece, voice_ids: Sequence[str], layout: PageLayout, progress: Progress) -> list[Page]:
    """Engrave only some voices, as `engrave` does all. In the ids of notes, they are numbered afresh from 0."""
    # Only here, since the window would load these at each start and never run them.
    from .preparing.one_part import part_alone
    from .rendering.typesetting import engraved_pages

    return engraved_pages(part_alone(piece, voice_ids), layout, progress)


def engrave_on_paper(request: ExportRequest, progress: Progress) -> list[Page]:
    """Engrave a song as it is printed, but for its pages' numbers."""
    return engrave_part(request.piece_to_print, request.printed_voices, PAPERS[request.paper], progress)


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    path.write_bytes(engrave_part(request.piece_to_print, request.printed_voices, SINGLE_SHEET, progress)[0].svg)
