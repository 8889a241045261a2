"""The pages of one engraving, one under another."""

from typing import NamedTuple

from ....export.score import Page
from .page import ScorePage

_TOP_PIXELS = 8
_BOTTOM_PIXELS = 16


class Home(NamedTuple):
    """Where a note is."""

    page: ScorePage
    system: str


class Sheet:
    """Heights are in the scrolled view's pixels."""

    def __init__(self, engraved: list[Page], width: float) -> None:
        self.pages = [ScorePage(page) for page in engraved]
        self.height = 0
        self.homes: dict[str, Home] = {}
        """By the id of each note."""
        for page in self.pages:
            for system, notes in page.page.systems.items():
                self.homes.update(dict.fromkeys(notes, Home(page, system)))
        self.fit(width)

    def fit(self, width: float) -> None:
        top: float = _TOP_PIXELS
        for page in self.pages:
            page.place(top, width)
            top = page.rect.bottom()
        self.height = round(top) + _BOTTOM_PIXELS

    def between(self, top: float, bottom: float) -> list[ScorePage]:
        return [page for page in self.pages if page.rect.bottom() > top and page.rect.top() < bottom]
