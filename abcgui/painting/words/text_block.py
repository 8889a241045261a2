"""A paragraph of large centred text, and where each part of it falls."""

import unicodedata
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QGlyphRun,
    QPainter,
    QPixmap,
    QTextLayout,
    QTextLine,
    QTextOption,
)

ROW_BREAK = "\u2028"
"""In a block's text, it starts a new row."""
_OVERHANG = 0.25
"""How far accents and tails may reach outside a row, as a share of the font's size."""
_TALLEST_ROW = 1.3
"""As a share of the font's size. A fallback font can ask for far more."""


class Box(NamedTuple):
    """The part of a syllable that lies on one row."""

    rect: QRectF
    right_to_left: bool


class TextBlock:
    """Wrapped text. Its pictures are kept, since drawing large letters afresh is too slow for every frame."""

    def __init__(self, text: str, font: QFont, width: float, top: float, room_above_rows: float = 0.0) -> None:
        self.top = top
        self.width = width
        self.height = 0.0
        self._pixels = font.pixelSize()
        self._room_above_rows = room_above_rows
        self._pictures: dict[int, QPixmap] = {}
        self._layout = _centred_layout(text, font)
        if ROW_BREAK in text:
            self._wrap(width)
        else:
            self._wrap_evenly(QFontMetricsF(font).horizontalAdvance(text))

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def row_count(self) -> int:
        return self._layout.lineCount()

    def draw(self, painter: QPainter, tint: QColor) -> None:
        """Draw the text, with the painter's origin at the block's top left corner."""
        ratio = painter.device().devicePixelRatioF()
        pad = ceil(self._pixels * _OVERHANG)
        picture = self._pictures.get(tint.rgba())
        if picture is None or picture.devicePixelRatio() != ratio:
            picture = self._pictures[tint.rgba()] = self._picture(tint, pad, ratio)
        painter.drawPixmap(-pad, -pad, picture)

    def forget_pictures(self) -> None:
        self._pictures.clear()

    def boxes(self, start: int, end: int) -> list[Box]:
        """Where the UTF-16 units from `start` to `end` are drawn."""
        first_row = self._layout.lineForTextPosition(start).lineNumber()
        last_row = self._layout.lineForTextPosition(end - 1).lineNumber()
        boxes = []
        for row in map(self._layout.lineAt, range(first_row, last_row + 1)):
            start_in_row = max(start, row.textStart())
            end_in_row = min(end, row.textStart() + row.textLength())
            runs = row.glyphRuns(start_in_row, end_in_row - start_in_row)
            edges = [edge for run in runs for edge in _glyph_edges(run)]
            if edges:
                pitch = self._pitch(row)
                rect = QRectF(min(edges), row.y() + (row.height() - pitch) / 2, max(edges) - min(edges), pitch)
                boxes.append(Box(rect, right_to_left=any(run.isRightToLeft() for run in runs)))
        return boxes

    def _wrap_evenly(self, text_width: float) -> None:
        """Wrap the text into even rows. Rows of like length read better than a full one over a single word."""
        rows = ceil(text_width / self.width)
        if rows > 1:
            self._wrap(min(self.width, text_width / rows + 3 * self._pixels))
            if self.row_count <= rows:
                return
        self._wrap(self.width)

    def _wrap(self, row_width: float) -> None:
        self.height = 0.0
        self._layout.beginLayout()
        while (row := self._layout.createLine()).isValid():
            row.setLineWidth(row_width)
            pitch = self._pitch(row)
            self.height += self._room_above_rows
            row.setPosition(QPointF((self.width - row_width) / 2, self.height - (row.height() - pitch) / 2))
            self.height += pitch
        self._layout.endLayout()

    def _pitch(self, row: QTextLine) -> float:
        return min(row.height(), _TALLEST_ROW * self._pixels)

    def _picture(self, tint: QColor, pad: int, ratio: float) -> QPixmap:
        picture = QPixmap(ceil((self.width + 2 * pad) * ratio), ceil((self.height + 2 * pad) * ratio))
        picture.setDevicePixelRatio(ratio)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            painter.setPen(tint)
            self._layout.draw(painter, QPointF(pad, pad))
        return picture


def utf16_length(text: str) -> int:
    """Return a text's length as Qt counts it: in UTF-16, where an emoji or a musical sign is two."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def _centred_layout(text: str, font: QFont) -> QTextLayout:
    option = QTextOption(Qt.AlignmentFlag.AlignHCenter)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    option.setTextDirection(_direction(text))
    layout = QTextLayout(text.replace("\n", " ") or " ", font)
    layout.setTextOption(option)
    layout.setCacheEnabled(True)
    return layout


def _direction(text: str) -> Qt.LayoutDirection:
    """Return a text's direction, which is that of its first letter."""
    for kind in map(unicodedata.bidirectional, text):
        if kind == "L":
            break
        if kind in ("R", "AL"):
            return Qt.LayoutDirection.RightToLeft
    return Qt.LayoutDirection.LeftToRight


def _glyph_edges(run: QGlyphRun) -> list[float]:
    advances = run.rawFont().advancesForGlyphIndexes(run.glyphIndexes())
    edges = []
    for place, advance in zip(run.positions(), advances, strict=True):
        edges += [place.x(), place.x() + advance.x()]
    return edges
