"""The size and margins of the pages that are asked for."""

from typing import NamedTuple

from ...request import Paper

TALLEST_PAGE = 60_000
DRAWING_UNITS = 10
"""Those of a page's viewBox, to one of a PageLayout's."""


class PageLayout(NamedTuple):
    """Sizes are Verovio's, in which the staff is 72 high."""

    width: int
    height: int
    on_paper: bool = False
    """With the title, margins and a white ground."""
    trimmed: bool = True
    """Each page is only as high as what is on it."""

    @property
    def side_margin(self) -> int:
        return 150 if self.on_paper else 50

    @property
    def top_margin(self) -> int:
        """The margin above and below the music."""
        return 130 if self.on_paper else 20


A4 = PageLayout(2310, 3267, on_paper=True, trimmed=False)
PAPERS = {Paper.A4: A4, Paper.LETTER: A4._replace(width=2375, height=3073)}
SINGLE_SHEET = PageLayout(A4.width, TALLEST_PAGE, on_paper=True)
