"""Prepares a Piece, runs Verovio on it, and adds the text below the music."""

from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import Any

from ....music import Piece
from ....music.lyrics import paragraphs_of
from ....painting.score.engraved import Page
from ....system.jobs import Progress
from ...request import ExportError
from ..mei.document import mei_text
from ..mei.words import with_verses_to_print
from ..preparing.breaks import with_long_bars_split
from ..preparing.clefs import with_clefs_chosen
from ..preparing.shared_marks import with_dynamics_shown_once
from .flatten import SvgDrawing, as_page, flattened
from .page_layout import DRAWING_UNITS, TALLEST_PAGE, PageLayout
from .text_flow import TextFlow

_TOO_LONG = "the score is too long for one SVG sheet; export it as PDF"
_MOST_NOTES = 50_000
_MOST_LINES = 3000
_GAP_BELOW_MUSIC = 700


def engraved_pages(piece: Piece, layout: PageLayout, progress: Progress) -> list[Page]:
    if sum(1 for voice in piece.voices for _ in voice.items()) > _MOST_NOTES:
        raise ExportError(f"the score passes the limit of {_MOST_NOTES:,} written symbols")
    try:
        import verovio
    except ImportError as error:
        raise ExportError(f"Verovio, the engraver, did not load ({error})") from error
    verovio.enableLog(verovio.LOG_OFF)
    with _fonts_in_reach(verovio):
        music = _music(verovio.toolkit(), piece, layout, progress)
    drawings = _with_text_below(music, piece, layout)
    if len(drawings) > 1 and layout.height == TALLEST_PAGE:
        raise ExportError(_TOO_LONG)
    if not layout.trimmed:
        drawings = [drawing._replace(height=layout.height * DRAWING_UNITS) for drawing in drawings]
    return [as_page(drawing, layout.on_paper) for drawing in drawings]


@contextmanager
def _fonts_in_reach(verovio: Any) -> Iterator[None]:
    """Let Verovio find its fonts while this is open.

    On Windows, Verovio cannot open a path that is not ASCII, so such a folder is entered while it draws.
    """
    fonts = Path(verovio.__file__).parent / "data"
    if str(fonts).isascii():
        verovio.setDefaultResourcePath(str(fonts))
        yield
    else:
        verovio.setDefaultResourcePath(fonts.name)
        with chdir(fonts.parent):
            yield


def _music(toolkit: Any, piece: Piece, layout: PageLayout, progress: Progress) -> list[SvgDrawing]:
    """Engrave the music, with each page trimmed, which tells where its music ends."""
    toolkit.setOptions(
        {
            "pageWidth": layout.width,
            "pageHeight": layout.height,
            "adjustPageHeight": True,
            "pageMarginLeft": layout.side_margin,
            "pageMarginRight": layout.side_margin,
            "pageMarginTop": layout.top_margin,
            "pageMarginBottom": layout.top_margin,
            "header": "encoded" if layout.on_paper else "none",
            "footer": "none",
            "breaks": "auto",
            "inputFrom": "mei",
            "smuflTextFont": "none",
            "svgFormatRaw": True,
            "lyricWordSpace": 2.4,
            "lyricSize": 4.2,
            "spacingSystem": 8,
            "spacingLinear": 0.3,
            "minLastJustification": 0.5,
            "xmlIdSeed": 1,
        }
    )
    marked = with_dynamics_shown_once(with_verses_to_print(piece))
    prepared = with_long_bars_split(with_clefs_chosen(marked))
    if not toolkit.loadData(mei_text(prepared, layout.on_paper)):
        raise ExportError("Verovio could not engrave this tune")
    count = toolkit.getPageCount()
    if count > 1 and layout.height == TALLEST_PAGE:
        raise ExportError(_TOO_LONG)
    pages = []
    for number in range(1, count + 1):
        pages.append(flattened(toolkit.renderToSVG(number)))
        progress(number / count)
    return pages


def _with_text_below(music: list[SvgDrawing], piece: Piece, layout: PageLayout) -> list[SvgDrawing]:
    last = music[-1]
    paragraphs = paragraphs_of(piece.words[:_MOST_LINES])
    if not (piece.stanzas or paragraphs):
        return music
    top = layout.top_margin * DRAWING_UNITS
    flow = TextFlow(layout, top=last.height - top + _GAP_BELOW_MUSIC)
    flow.add_blocks(piece.stanzas)
    flow.add_blocks(paragraphs)
    text = flow.sheets
    shared = last._replace(height=text[0].bottom + top, elements=(*last.elements, text[0].drawing))
    return [
        *music[:-1],
        shared,
        *(SvgDrawing(last.width, sheet.bottom + top, (), (sheet.drawing,)) for sheet in text[1:]),
    ]
