"""One engraved page on screen: its picture in the theme's ink, and where its notes are."""

from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from ....export.score import Page

_CLICK_REACH_PIXELS = 26


class _Distance(NamedTuple):
    to_edge: float
    to_centre: float


def _distance(box: QRectF, place: QPointF) -> _Distance:
    across = max(box.left() - place.x(), place.x() - box.right(), 0)
    down = max(box.top() - place.y(), place.y() - box.bottom(), 0)
    return _Distance(to_edge=across + down, to_centre=(box.center() - place).manhattanLength())


def _blank(width: float, height: float, ratio: float) -> QImage:
    image = QImage(max(1, ceil(width * ratio)), max(1, ceil(height * ratio)), QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(Qt.GlobalColor.transparent)
    return image


def _tint(painter: QPainter, area: QRectF, ink: str) -> None:
    painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
    painter.fillRect(area, QColor(ink))


class ScorePage:
    """Loaded when first needed, and let go when far out of sight. Rectangles are in the scrolled view's pixels."""

    def __init__(self, page: Page, top: float, scale: float) -> None:
        self.page = page
        self._scale = scale
        self.rect = QRectF(0, round(top), page.width * scale, page.height * scale)
        self._renderer: QSvgRenderer | None = None
        self._pictures: dict[tuple[str, str, float], QImage] = {}
        self._bounds: dict[str, QRectF] = {}

    def unload(self) -> None:
        self._renderer = None
        self._pictures.clear()

    def bounds(self, name: str) -> QRectF:
        """Empty for what is not on this page."""
        if name not in self._bounds:
            inner = self._bounds_on_page(name)
            self._bounds[name] = QRectF(inner.topLeft() * self._scale + self.rect.topLeft(), inner.size() * self._scale)
        return self._bounds[name]

    def note_near(self, place: QPointF) -> str:
        """The id of the nearest note; empty if none is within reach of a click."""
        names = [name for notes in self.page.systems.values() for name in notes]
        nearest = min(names, key=lambda name: _distance(self.bounds(name), place), default="")
        if nearest and _distance(self.bounds(nearest), place).to_edge <= _CLICK_REACH_PIXELS:
            return nearest
        return ""

    def draw(self, painter: QPainter, ink: str, name: str = "") -> None:
        """The whole page or, over it, one named thing on it."""
        area = self.bounds(name) if name else self.rect
        if area.isEmpty():
            return
        frame = QRectF(area.toAlignedRect().adjusted(-2, -2, 2, 2))
        ratio = painter.device().devicePixelRatioF()
        if (name, ink, ratio) not in self._pictures:
            picture = self._pictures[name, ink, ratio] = _blank(frame.width(), frame.height(), ratio)
            with QPainter(picture) as inner:
                inner.translate(-frame.topLeft())
                if name:
                    self._loaded().render(inner, name, area)
                else:
                    self._loaded().render(inner, area)
                _tint(inner, frame, ink)
        painter.drawImage(frame.topLeft(), self._pictures[name, ink, ratio])

    def _bounds_on_page(self, name: str) -> QRectF:
        renderer = self._loaded()
        if not renderer.elementExists(name):
            return QRectF()
        return renderer.transformForElement(name).mapRect(renderer.boundsOnElement(name))

    def _loaded(self) -> QSvgRenderer:
        if self._renderer is None:
            self._renderer = QSvgRenderer(self.page.svg)
        return self._renderer
