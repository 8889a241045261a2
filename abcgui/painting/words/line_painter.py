"""Draws the parts of one sung line: its highlight, its chords, and its heading or countdown."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QRegion

from ...playback.sequencing.lead_in import Countdown
from ..colours import Theme, colour
from .lyric_layout import LINE_GAP, Fonts, LineBlock
from .text_block import Box


class LinePainter:
    """Draws one line, for one frame. The painter's origin is the top left corner of the line's block."""

    def __init__(self, painter: QPainter, block: LineBlock, theme: Theme, fonts: Fonts) -> None:
        self._painter = painter
        self._block = block
        self._theme = theme
        self._fonts = fonts
        self._reach = fonts.words.pixelSize() // 8
        """How far ink may stray outside a syllable's box."""

    def draw_chords(self, *, is_current: bool) -> None:
        self._painter.setPen(self._theme.accent if is_current else self._theme.muted)
        for place, text in self._block.chord_places():
            self._painter.drawText(place, text)

    def draw_heading(self) -> None:
        if heading := self._block.line.heading:
            self._painter.setPen(self._theme.muted)
            self._painter.drawText(self._band(), Qt.AlignmentFlag.AlignCenter, heading.upper())

    def draw_dots(self, dots: Countdown) -> None:
        radius = QFontMetricsF(self._fonts.small).height() / 3
        self._painter.setPen(Qt.PenStyle.NoPen)
        for dot in range(dots.total):
            from_middle = (dot - (dots.total - 1) / 2) * 3.4 * radius
            self._painter.setBrush(colour(self._theme.current, 1.0 if dot < dots.left else 0.18))
            self._painter.drawEllipse(self._band().center() + QPointF(from_middle, 0), radius, radius)

    def draw_being_sung(self, sung_count: int, share_of_next: float | None, canvas: QRect) -> None:
        """Draw the line with its highlight.

        Some syllables are sung, and the next is this far through; None if it has not begun.

        Each colour is drawn only in its own region, so that no edge of another shows through.
        """
        sung = self._sung_region(sung_count)
        wiped = QRegion()
        if share_of_next is not None:
            boxes = self._block.syllable_boxes[sung_count]
            wiped = self._draw_highlight(boxes, share_of_next)
            for box in boxes:
                sung -= QRegion(box.rect.toRect())
        coming = QRegion(canvas) - sung - wiped
        for region, tint in ((sung, self._theme.accent), (wiped, self._theme.current), (coming, self._theme.text)):
            if not region.isEmpty():
                self._painter.save()
                self._painter.setClipRegion(region, Qt.ClipOperation.IntersectClip)
                self._block.draw(self._painter, colour(tint))
                self._painter.restore()

    def draw_lit_whole(self) -> None:
        """Draw all of the line lit, where its syllables' times are not to be trusted."""
        rows: dict[float, QRectF] = {}
        for box in (box for boxes in self._block.syllable_boxes for box in boxes):
            rows[box.rect.top()] = box.rect.united(rows.get(box.rect.top(), QRectF()))
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(colour(self._theme.current, 0.17))
        for row in rows.values():
            self._painter.drawRoundedRect(
                row.adjusted(-2 * self._reach, 0, 2 * self._reach, 0), self._reach, self._reach
            )
        self._block.draw(self._painter, colour(self._theme.current))

    def _band(self) -> QRectF:
        """The room above the line: its own band, or else the gap after the line before."""
        height = self._block.band or LINE_GAP * self._fonts.words.pixelSize()
        return QRectF(0, -height, self._block.width, height)

    def _sung_region(self, count: int) -> QRegion:
        region = QRegion()
        for boxes in self._block.syllable_boxes[:count]:
            for box in boxes:
                if box.right_to_left:
                    region += box.rect.toAlignedRect().adjusted(0, 0, self._reach, 0)
                else:
                    region += box.rect.toAlignedRect().adjusted(-self._reach, 0, 0, 0)
        return region

    def _draw_highlight(self, boxes: list[Box], share: float) -> QRegion:
        """A glow behind a syllable, and a line under the share of it that is sung. Gives the region of that share."""
        painter = self._painter
        reach = self._reach
        wiped = QRegion()
        remaining = share * sum(box.rect.width() for box in boxes)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour(self._theme.current, 0.17))
        for rect, right_to_left in boxes:
            width = min(max(remaining, 0.0), rect.width())
            remaining -= rect.width()
            left = rect.right() - width if right_to_left else rect.left()
            painter.drawRoundedRect(rect.adjusted(-reach / 3, 0, reach / 3, 0), reach, reach)
            painter.fillRect(QRectF(left, rect.bottom() - reach / 2, width, reach / 2), self._theme.current)
            wiped += QRectF(left, rect.top(), width, rect.height()).toRect()
        return wiped
