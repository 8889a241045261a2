"""One engraved page on screen: its picture in the theme's ink, and where its notes are."""

from math import ceil

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from ....export.score import Page

_CLICK_REACH_PIXELS = 26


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
        self.page, self._scale = page, scale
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
            renderer = self._loaded()
            exists = renderer.elementExists(name)
            inner = renderer.transformForElement(name).mapRect(renderer.boundsOnElement(name)) if exists else QRectF()
            self._bounds[name] = QRectF(inner.topLeft() * self._scale + self.rect.topLeft(), inner.size() * self._scale)
        return self._bounds[name]

    def note_near(self, place: QPointF) -> str:
        def distance(name: str) -> tuple[float, float]:
            box = self.bounds(name)
            outside = max(box.left() - place.x(), place.x() - box.right(), 0) + max(
                box.top() - place.y(), place.y() - box.bottom(), 0
            )
            return outside, (box.center() - place).manhattanLength()

        nearest = min((name for notes in self.page.systems.values() for name in notes), key=distance, default="")
        return nearest if nearest and distance(nearest)[0] <= _CLICK_REACH_PIXELS else ""

    def draw(self, painter: QPainter, ink: str, name: str = "") -> None:
        """The whole page or, over it, one named thing on it."""
        area = self.bounds(name) if name else self.rect
        if area.isEmpty():
            return
        frame, ratio = QRectF(area.toAlignedRect().adjusted(-2, -2, 2, 2)), painter.device().devicePixelRatioF()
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

    def _loaded(self) -> QSvgRenderer:
        if self._renderer is None:
            self._renderer = QSvgRenderer(self.page.svg)
        return self._renderer
