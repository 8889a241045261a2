"""One engraved page on screen: where it is, its picture, and where its notes are."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from ..colours import Theme, colour
from .drawing import PageDrawing, Style, bounds_of, inked
from .engraved import Page, note_id, parse_note_id, syllable_id

_CLICK_REACH_PIXELS = 26
_STAFF_MARGIN = 0.4
"""As a share of a staff's height."""
_TOP_PIXELS = 8
_BOTTOM_PIXELS = 16


class _Distance(NamedTuple):
    to_edge: float
    to_centre: float


class ScorePage:
    """Blank, and with nothing on it, until it is given a drawing. Rectangles are in the scrolled view's pixels."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.rect = QRectF()
        self.drawing: PageDrawing | None = None
        self._scale = 1.0
        self._bounds: dict[str, QRectF] = {}
        self._lit_pictures: dict[tuple[str, Style], QImage] = {}

    def place(self, top: float, width: float) -> None:
        self._scale = width / self.page.width
        self.rect = QRectF(0, round(top), width, self.page.height * self._scale)
        self._forget_things()

    def style(self, ink: str, pixel_ratio: float) -> Style:
        """How it should be drawn, at the size that it now has."""
        return Style(self._scale, ink, pixel_ratio)

    def set_drawing(self, drawing: PageDrawing | None) -> None:
        self.drawing = drawing
        self._forget_things()

    def bounds(self, name: str) -> QRectF:
        """Return where a note or syllable is. Empty for what is not on this page."""
        if name not in self._bounds:
            inner = bounds_of(self.drawing.renderer, name) if self.drawing else QRectF()
            self._bounds[name] = QRectF(inner.topLeft() * self._scale + self.rect.topLeft(), inner.size() * self._scale)
        return self._bounds[name]

    def staff_rect(self, system: str, voice: int) -> QRectF:
        """Return a band across the page, a little higher than a voice's staff. Empty if the system has none."""
        if (system, voice) not in self.page.staves:
            return QRectF()
        top, bottom = (height * self._scale for height in self.page.staves[system, voice])
        margin = _STAFF_MARGIN * (bottom - top)
        return QRectF(0, self.rect.top() + top - margin, self.rect.width(), bottom - top + 2 * margin)

    def note_near(self, place: QPointF) -> str:
        """The id of the nearest note; empty if none is within reach of a click."""
        names = [name for notes in self.page.systems.values() for name in notes] if self.drawing else []
        nearest = min(names, key=lambda name: _distance(self.bounds(name), place), default="")
        if nearest and _distance(self.bounds(nearest), place).to_edge <= _CLICK_REACH_PIXELS:
            return nearest
        return ""

    def syllable_at(self, place: QPointF, rows: int) -> tuple[str, int] | None:
        """The id of the note above the syllable that is there, and its row, which is one of the first `rows`."""
        for system, names in self.page.systems.items():
            if self.bounds(system).contains(place):
                for name, row in product(names, range(rows)):
                    note = parse_note_id(name)
                    if note and self.bounds(syllable_id(*note, row)).adjusted(-2, -2, 2, 2).contains(place):
                        return name, row
        return None

    def paint(self, painter: QPainter, theme: Theme, lit: Sequence[str], marked_voice: int | None) -> None:
        """Draw the page, with a band behind one voice's staves, and the things that have these ids lit."""
        for system in self.page.systems if marked_voice is not None and self.drawing else ():
            painter.fillRect(self.staff_rect(system, marked_voice or 0), colour(theme.accent, 0.09))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour(theme.current, 0.2))
        for box in filter(None, map(self.bounds, lit)):
            painter.drawRoundedRect(box.adjusted(-4, -3, 4, 3), 5, 5)
        self._draw(painter)
        for name in lit:
            self._draw_lit(painter, name, theme.current)

    def _draw(self, painter: QPainter) -> None:
        """Draw the page. A picture made for another size is stretched, until the new one comes."""
        if not self.drawing:
            return
        if self.drawing.style.scale == self._scale:
            painter.drawImage(self.rect.topLeft(), self.drawing.picture)
        else:
            painter.drawImage(self.rect, self.drawing.picture)

    def _draw_lit(self, painter: QPainter, name: str, ink: str) -> None:
        """Draw one note or syllable again, in another ink."""
        area = self.bounds(name)
        if not self.drawing or area.isEmpty():
            return
        frame = QRectF(area.toAlignedRect().adjusted(-2, -2, 2, 2))
        style = self.style(ink, painter.device().devicePixelRatioF())
        if (name, style) not in self._lit_pictures:
            self._lit_pictures[name, style] = inked(self.drawing.renderer, area, frame, style, name)
        painter.drawImage(frame.topLeft(), self._lit_pictures[name, style])

    def _forget_things(self) -> None:
        self._bounds.clear()
        self._lit_pictures.clear()


def _distance(box: QRectF, place: QPointF) -> _Distance:
    across = max(box.left() - place.x(), place.x() - box.right(), 0)
    down = max(box.top() - place.y(), place.y() - box.bottom(), 0)
    return _Distance(to_edge=across + down, to_centre=(box.center() - place).manhattanLength())


class Home(NamedTuple):
    """Where a note is."""

    page: ScorePage
    system: str


class PageColumn:
    """The pages of one engraving, one under another. Heights are in the scrolled view's pixels."""

    def __init__(self, engraved: list[Page], width: float, only_voice: int | None = None) -> None:
        self.only_voice = only_voice
        """For a part that is engraved alone, its index in the song. In the ids of its notes it is 0."""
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

    def sounding_ids(self, notes: list[tuple[int, int]], syllables: list[tuple[int, int, int]]) -> list[str]:
        """Return the ids of what a Cursor finds. A part alone may have another voice's words under its notes."""
        if self.only_voice is not None:
            notes = [(0, number) for voice, number in notes if voice == self.only_voice]
            syllables = [(*note, row) for note in notes for row in {row for _, _, row in syllables}]
        return [note_id(*note) for note in notes] + [syllable_id(*syllable) for syllable in syllables]

    def between(self, top: float, bottom: float) -> list[ScorePage]:
        return [page for page in self.pages if page.rect.bottom() > top and page.rect.top() < bottom]

    def scroll_for(self, home: Home, view_height: int, marked_voice: int | None) -> int:
        """Return the scroll that shows a note, with its line near the top, so that the next can be read ahead.

        Where the line is too tall for that, the singer's own staff is kept in sight, with room for its words.
        The note's page must have its drawing.
        """
        box = home.page.bounds(home.system)
        headroom = max(0.0, min(0.15 * view_height, view_height - 2.1 * box.height()))
        scroll = box.top() - headroom - 8
        if marked_voice is not None and (staff := home.page.staff_rect(home.system, marked_voice)):
            bottom = min(box.bottom(), staff.bottom() + 2 * staff.height())
            scroll = min(max(scroll, bottom + 8 - view_height), staff.top())
        return self.scroll_within(scroll, view_height)

    def scroll_within(self, scroll: float, view_height: int) -> int:
        return max(0, min(round(scroll), self.height - view_height))
