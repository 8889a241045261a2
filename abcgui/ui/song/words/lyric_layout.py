"""Where each line, syllable and chord symbol of the words goes on screen."""

import unicodedata
from bisect import bisect_left, bisect_right
from itertools import accumulate
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPixmap, QTextLayout, QTextOption

from ....timeline import SungLine, TimedChord

LONG_REST_SECONDS = 3.0
_OVERHANG = 0.25
"""How far, in rows, accents and tails may reach outside a line."""


class Box(NamedTuple):
    """The part of a syllable that lies on one row."""

    rect: QRectF
    right_to_left: bool


class Fonts(NamedTuple):
    words: QFont
    small: QFont
    untimed: QFont

    @staticmethod
    def sized(base: QFont, pixels: int) -> "Fonts":
        def font(share: float, least: int, weight: QFont.Weight) -> QFont:
            made = QFont(base)
            made.setPixelSize(max(least, round(pixels * share)))
            made.setWeight(weight)
            return made

        return Fonts(
            font(1, 14, QFont.Weight.Bold), font(0.42, 11, QFont.Weight.Bold), font(0.55, 14, QFont.Weight.Normal)
        )


def _is_right_to_left(text: str) -> bool:
    directions = (direction for direction in map(unicodedata.bidirectional, text) if direction in ("L", "R", "AL"))
    return next(directions, "L") != "L"


def _utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le", "replace")) // 2


class Block:
    """Wrapped text. Its pictures are kept, since drawing large letters afresh is too slow for every frame."""

    def __init__(self, text: str, font: QFont, width: float, top: float, above_rows: float = 0.0) -> None:
        self.top, self.width = top, width
        self._pictures: dict[int, QPixmap] = {}
        self._layout = QTextLayout(text.replace("\n", " ") or " ", font)
        option = QTextOption(Qt.AlignmentFlag.AlignHCenter)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setTextDirection(
            Qt.LayoutDirection.RightToLeft if _is_right_to_left(text) else Qt.LayoutDirection.LeftToRight
        )
        self._layout.setTextOption(option)
        self._layout.setCacheEnabled(True)
        self._pad = ceil(font.pixelSize() * _OVERHANG)
        rows = ceil(QFontMetricsF(font).horizontalAdvance(text) / width)
        # Rows of like length read better than a full one over a single word.
        even_width = (
            min(width, QFontMetricsF(font).horizontalAdvance(text) / rows + 3 * font.pixelSize()) if rows > 1 else width
        )
        if self._wrap(even_width, above_rows, font.pixelSize()) > rows and even_width < width:
            self._wrap(width, above_rows, font.pixelSize())

    def _wrap(self, row_width: float, above_rows: float, pixels: int) -> int:
        self.height = 0.0
        self._layout.beginLayout()
        while (row := self._layout.createLine()).isValid():
            row.setLineWidth(row_width)
            pitch = min(row.height(), 1.3 * pixels)
            row.setPosition(
                QPointF((self.width - row_width) / 2, self.height + above_rows - (row.height() - pitch) / 2)
            )
            self.height += above_rows + pitch
        self._layout.endLayout()
        return self._layout.lineCount()

    def draw(self, painter: QPainter, tint: QColor) -> None:
        """With the painter's origin at the block's top left corner."""
        ratio = painter.device().devicePixelRatioF()
        picture = self._pictures.get(tint.rgba())
        if picture is None or picture.devicePixelRatio() != ratio:
            picture = QPixmap(ceil((self.width + 2 * self._pad) * ratio), ceil((self.height + 2 * self._pad) * ratio))
            picture.setDevicePixelRatio(ratio)
            picture.fill(Qt.GlobalColor.transparent)
            with QPainter(picture) as inner:
                inner.setPen(tint)
                self._layout.draw(inner, QPointF(self._pad, self._pad))
            self._pictures[tint.rgba()] = picture
        painter.drawPixmap(-self._pad, -self._pad, picture)

    def forget_pictures(self) -> None:
        self._pictures.clear()

    def boxes(self, start: int, end: int) -> list[Box]:
        """Where the UTF-16 units from `start` to `end` are drawn."""
        boxes = []
        first, last = (self._layout.lineForTextPosition(place).lineNumber() for place in (start, end - 1))
        for row in map(self._layout.lineAt, range(first, last + 1)):
            runs = row.glyphRuns(
                max(start, row.textStart()), min(end, row.textStart() + row.textLength()) - max(start, row.textStart())
            )
            edges = [
                edge
                for run in runs
                for place, advance in zip(
                    run.positions(), run.rawFont().advancesForGlyphIndexes(run.glyphIndexes()), strict=True
                )
                for edge in (place.x(), place.x() + advance.x())
            ]
            if edges:
                pitch = min(row.height(), 1.3 * self._layout.font().pixelSize())
                rect = QRectF(min(edges), row.y() + (row.height() - pitch) / 2, max(edges) - min(edges), pitch)
                boxes.append(Box(rect, any(run.isRightToLeft() for run in runs)))
        return boxes


class LineBlock(Block):
    """A timed line, with room above it for a heading or a countdown, and above each row for chords."""

    def __init__(
        self,
        line: SungLine,
        rest_seconds: float,
        chords: list[TimedChord] | None,
        fonts: Fonts,
        width: float,
        top: float,
    ) -> None:
        small = QFontMetricsF(fonts.small)
        self.line, self._chords, self._small = line, chords or [], small
        self.counted_down = rest_seconds >= LONG_REST_SECONDS
        self.band = 1.5 * small.height() if line.heading or self.counted_down else 0.0
        super().__init__(
            line.text, fonts.words, width, top + self.band, 0.0 if chords is None else 1.05 * small.height()
        )
        self._syllable_boxes: list[list[Box]] | None = None

    @property
    def syllable_boxes(self) -> list[list[Box]]:
        if self._syllable_boxes is None:
            starts = accumulate(map(_utf16_length, self.line.pieces), initial=0)
            self._syllable_boxes = [
                self.boxes(start, start + _utf16_length(syllable.text))
                for start, syllable in zip(starts, self.line.syllables, strict=False)
            ]
        return self._syllable_boxes

    def syllable_index_at(self, seconds: float) -> int:
        """The last that has begun, or -1."""
        return bisect_right(self.line.syllables, seconds + 1e-6, key=lambda syllable: syllable.seconds) - 1

    def chord_places(self) -> list[tuple[QPointF, str]]:
        """Each chord over the place in its syllable where it falls, moved along where two would collide."""
        places: list[tuple[QPointF, str]] = []
        taken: QRectF | None = None
        for seconds, text in self._chords:
            index = max(0, self.syllable_index_at(seconds))
            syllable, boxes = self.line.syllables[index], self.syllable_boxes[index]
            if not boxes:
                continue
            (rect, backwards), width = boxes[0], self._small.horizontalAdvance(text + " ")
            along = (
                rect.width() * max(0.0, seconds - syllable.seconds) / max(1e-6, syllable.end_seconds - syllable.seconds)
            )
            left = (
                rect.right() - min(along, rect.width()) - width if backwards else rect.left() + min(along, rect.width())
            )
            if taken and taken.top() == rect.top():
                left = min(left, taken.left() - width) if backwards else max(left, taken.right())
            taken = QRectF(left, rect.top(), width, 1)
            places.append((QPointF(left, rect.top() - self._small.descent() / 2), text))
        return places


def lay_out(
    lines: list[SungLine], untimed: tuple[str, ...], chords: tuple[TimedChord, ...] | None, fonts: Fonts, width: float
) -> list[Block]:
    blocks: list[Block] = []
    top, gap, sung_until = 0.0, 0.42 * fonts.words.pixelSize(), 0.0
    for index, line in enumerate(lines):
        over = None
        if chords:
            first, end = (
                bisect_left(chords, t - 1e-6, key=lambda chord: chord.seconds) for t in (line.seconds, line.end_seconds)
            )
            led_in = first > 0 and chords[first - 1].seconds >= sung_until - 1e-6
            over = list(
                chords[first - (led_in and (first == end or chords[first].seconds > line.seconds + 1e-6)) : end]
            )
        top += gap * bool(line.heading and index)
        blocks.append(LineBlock(line, line.seconds - sung_until, over, fonts, width, top))
        top, sung_until = blocks[-1].top + blocks[-1].height + gap, line.end_seconds
    top += 2 * gap * bool(lines)
    for text in untimed:
        blocks.append(Block(text, fonts.untimed, width, top))
        top += blocks[-1].height + gap / 4
    return blocks
