"""Engraves a song for a video: as large as lets a whole line of music be seen."""

from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtSvg import QSvgRenderer

from ...painting.colours import Theme
from ...painting.score.drawing import bounds_of
from ...painting.score.painter import ScorePainter
from ..request import ExportError, ExportRequest
from ..score import Page, PageLayout, engrave_part

_NARROWEST_PAGE_UNITS = 1400
"""It has three or four bars of a hymn to a line."""
_WIDEST_PAGE_UNITS = 2400
"""Any wider, and the notes are too small for a phone."""
_WIDEST_PAGE_FOR_A_PART_UNITS = 1900
"""The singer's own staff is kept in sight, so the furthest of the others may be left out."""
_PAGE_HEIGHT_UNITS = 1400
_SHARE_OF_HEIGHT = 0.9
_PAGES_MEASURED = 4


def fitted_score(request: ExportRequest, theme: Theme, size: QSize, pixel_ratio: float) -> ScorePainter | None:
    """Return the painter of a song's score, with the singer's part marked. None if it has no score to be read."""
    if request.piece.why_unreadable:
        return None
    ids = [voice.id for voice in request.piece.voices]
    own = next((ids.index(voice) for voice in request.own_voices if voice in ids and len(ids) > 1), None)
    is_alone = request.video.part_alone and own is not None and len(request.own_voices) == 1
    try:
        pages = _fitted_pages(request, request.own_voices if is_alone else (), size)
    except ExportError:  # As on the stage, the song plays all the same.
        return None
    marked, only = (None, own) if is_alone else (own, None)
    return ScorePainter(pages, request.timeline, theme, size, pixel_ratio, marked_voice=marked, only_voice=only)


def _fitted_pages(request: ExportRequest, voices: tuple[str, ...], size: QSize) -> list[Page]:
    piece = replace(request.piece, words=(), stanzas=())  # Text below the music is never scrolled to.

    def engraved(width_units: int) -> list[Page]:
        return engrave_part(piece, voices, PageLayout(width_units, _PAGE_HEIGHT_UNITS), lambda _: None)

    pages = engraved(_NARROWEST_PAGE_UNITS)
    tallest_pixels = max(_tallest_line_share(page) for page in pages[:_PAGES_MEASURED]) * size.width()
    excess = tallest_pixels / (_SHARE_OF_HEIGHT * size.height())
    widest_units = _WIDEST_PAGE_FOR_A_PART_UNITS if request.own_voices else _WIDEST_PAGE_UNITS
    return engraved(min(widest_units, round(_NARROWEST_PAGE_UNITS * excess))) if excess > 1 else pages


def _tallest_line_share(page: Page) -> float:
    """Return the height of a page's tallest line of music, as a share of the page's width."""
    renderer = QSvgRenderer(page.svg)
    return max((bounds_of(renderer, system).height() for system in page.systems), default=0.0) / page.width
