"""Runs Verovio. The window calls this in a helper process, where a crash inside it harms nothing."""

from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ...music import Piece
from ...system.processes import Progress
from ..request import ExportError
from .breaks import with_long_bars_split
from .clefs import with_clefs_chosen
from .flatten import Page, flattened
from .mei import mei_text

_MOST_NOTES = 50_000
_TALLEST_PAGE = 60_000


class Layout(NamedTuple):
    """Sizes are Verovio's, in which the staff is 72 high."""

    width: int
    height: int
    on_paper: bool = False
    """With the title, margins and a white ground."""
    trimmed: bool = True
    """Each page is only as high as its music."""


A4 = Layout(2310, 3267, on_paper=True, trimmed=False)
SINGLE_SHEET = Layout(A4.width, _TALLEST_PAGE, on_paper=True)


def engrave(piece: Piece, layout: Layout, progress: Progress = lambda _: None) -> list[Page]:
    """Raises ExportError. The current folder may be another while it runs."""
    if sum(1 for voice in piece.voices for _ in voice.items()) > _MOST_NOTES:
        raise ExportError(f"the score passes the limit of {_MOST_NOTES:,} written symbols")
    try:
        import verovio
    except ImportError as error:
        raise ExportError(f"Verovio, the engraver, did not load ({error})") from error
    verovio.enableLog(verovio.LOG_OFF)
    with _fonts_in_reach(verovio):
        return _pages(verovio.toolkit(), piece, layout, progress)


@contextmanager
def _fonts_in_reach(verovio: Any) -> Iterator[None]:
    """On Windows, Verovio cannot open a path that is not ASCII, so such a folder is entered while it draws."""
    fonts = Path(verovio.__file__).parent / "data"
    if str(fonts).isascii():
        verovio.setDefaultResourcePath(str(fonts))
        yield
    else:
        verovio.setDefaultResourcePath(fonts.name)
        with chdir(fonts.parent):
            yield


def _pages(toolkit: Any, piece: Piece, layout: Layout, progress: Progress) -> list[Page]:
    side = 150 if layout.on_paper else 50
    top = 130 if layout.on_paper else 20
    toolkit.setOptions(
        {
            "pageWidth": layout.width,
            "pageHeight": layout.height,
            "adjustPageHeight": layout.trimmed,
            "pageMarginLeft": side,
            "pageMarginRight": side,
            "pageMarginTop": top,
            "pageMarginBottom": top,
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
    if not toolkit.loadData(mei_text(with_long_bars_split(with_clefs_chosen(piece)), layout.on_paper)):
        raise ExportError("Verovio could not engrave this tune")
    count = toolkit.getPageCount()
    if count > 1 and layout.height == _TALLEST_PAGE:
        raise ExportError("the score is too long for one SVG sheet; export it as PDF")
    pages = []
    for number in range(1, count + 1):
        pages.append(flattened(toolkit.renderToSVG(number), layout.on_paper))
        progress(number / count)
    return pages
