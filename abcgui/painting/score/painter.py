"""Draws the score as it stands at a moment, waiting for each page to be drawn. The window cannot wait so."""

from PySide6.QtCore import QPoint, QRect, QSize, QThread
from PySide6.QtGui import QPainter

from ...timeline import Cursor, Timeline
from ..colours import Theme
from ..moment import Moment, gliding_scroll
from .drawing import draw_page
from .engraved import Page
from .page import Home, PageColumn, ScorePage

_TURN_EARLY_SECONDS = 0.25
"""A singer reads ahead, so a line is all but in place when its first note sounds."""


class ScorePainter:
    """Keeps the sounding line of music in sight. Only the pages near it are kept drawn."""

    def __init__(
        self,
        pages: list[Page],
        timeline: Timeline,
        theme: Theme,
        size: QSize,
        pixel_ratio: float,
        *,
        marked_voice: int | None = None,
        only_voice: int | None = None,
    ) -> None:
        """The voices are given by index: the singer's among the others, or the one that the pages have alone."""
        self._sheet = PageColumn(pages, size.width(), only_voice)
        self._cursor = Cursor(timeline)
        self._theme = theme
        self._size = size
        self._pixel_ratio = pixel_ratio
        self._marked_voice = marked_voice
        self._turn_seconds: list[float] = []
        self._homes: list[Home] = []
        self._resting_scrolls: dict[Home, int] = {}
        for seconds in sorted({note.seconds for note in (*timeline.notes, *timeline.tied_notes)}):
            names = self._sheet.sounding_ids(self._cursor.at(seconds)[0], [])
            home = self._sheet.homes.get(names[-1]) if names else None
            if home and home not in self._homes[-1:]:
                self._turn_seconds.append(seconds - _TURN_EARLY_SECONDS)
                self._homes.append(home)

    def paint(self, painter: QPainter, moment: Moment) -> None:
        height = self._size.height()
        scroll, lit = self._scroll_and_lit(moment)
        painter.fillRect(QRect(0, 0, self._size.width(), height), self._theme.ground)
        painter.translate(0, max(0, height - self._sheet.height) // 2 - scroll)
        in_sight = self._sheet.between(scroll, scroll + height)
        for page in self._sheet.pages:
            if page in in_sight:
                self._drawn(page).paint(painter, self._theme, lit, self._marked_voice)
            elif page.drawing and page not in self._sheet.between(scroll - height, scroll + 2 * height):
                page.set_drawing(None)

    def changed_area(self, before: Moment, after: Moment) -> QRect:
        return QRect() if self._scroll_and_lit(before) == self._scroll_and_lit(after) else QRect(QPoint(), self._size)

    def _scroll_and_lit(self, moment: Moment) -> tuple[int, list[str]]:
        scroll = round(gliding_scroll(self._turn_seconds, self._resting_scroll, moment)) if self._homes else 0
        return scroll, self._sheet.sounding_ids(*self._cursor.at(moment.seconds)) if moment.started else []

    def _resting_scroll(self, turn: int) -> float:
        home = self._homes[turn]
        if home not in self._resting_scrolls:
            self._drawn(home.page)
            self._resting_scrolls[home] = self._sheet.scroll_for(home, self._size.height(), self._marked_voice)
        return self._resting_scrolls[home]

    def _drawn(self, page: ScorePage) -> ScorePage:
        if not page.drawing:
            style = page.style(self._theme.text, self._pixel_ratio)
            style = style._replace(marked_voice=self._marked_voice, marking_ink=self._theme.accent)
            page.set_drawing(draw_page(page.page, style, QThread.currentThread()))
        return page
