"""One engraved page on screen: where it is, its picture, and where its notes are."""

from itertools import product
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from ....export.score import Page, note_id, parse_note_id, syllable_id
from .drawing import PageDrawing, Style, bounds_of, inked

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

    def draw(self, painter: QPainter) -> None:
        """Draw the page. A picture made for another size is stretched, until the new one comes."""
        if not self.drawing:
            return
        if self.drawing.style.scale == self._scale:
            painter.drawImage(self.rect.topLeft(), self.drawing.picture)
        else:
            painter.drawImage(self.rect, self.drawing.picture)

    def draw_lit(self, painter: QPainter, name: str, ink: str) -> None:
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
