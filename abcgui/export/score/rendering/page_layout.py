"""The size and margins of the pages that are asked for."""

from typing import NamedTuple

TALLEST_PAGE = 60_000


class Layout(NamedTuple):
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
        """The bottom one is the same."""
        return 130 if self.on_paper else 20


A4 = Layout(2310, 3267, on_paper=True, trimmed=False)
SINGLE_SHEET = Layout(A4.width, TALLEST_PAGE, on_paper=True)
