"""The words of one voice, lighting up as they are sung."""

import time
from bisect import bisect_left, bisect_right
from math import ceil, exp

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFontMetricsF,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QRegion,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from ....timeline import SungLine, TimedChord, TimedSyllable, line_index_at
from ...common.theme import Theme, colour
from .lyric_layout import LONG_REST_SECONDS, Block, Fonts, LineBlock, lay_out

_CURRENT_LINE_AT = 0.38
_SCROLL_SECONDS = 0.13
_HAND_SCROLL_HOLD_SECONDS = 4.0
_COUNTDOWN_DOTS = 3
_MOST_UNTIMED_LINES = 2000


class LyricsView(QWidget):
    word_clicked = Signal(float)
    line_menu_wanted = Signal(int, object)
    """The index of a line, and the place on screen."""
    syllable_lit = Signal(object)

    def __init__(self, theme: Theme, caption: str = "") -> None:
        super().__init__()
        self.lit: TimedSyllable | None = None
        self.blocks: list[Block] = []
        self._theme, self._caption = theme, caption
        self._lines: list[SungLine] = []
        self._untimed: tuple[str, ...] = ()
        self._chords: tuple[TimedChord, ...] | None = None
        self._loop: tuple[float, float] | None = None
        self._text_scale = 1.0
        self._fonts = Fonts.sized(self.font(), 30)
        self._seconds, self._current, self._started = 0.0, 0, False
        self._scroll, self._hand_scroll, self._hand_scroll_until = 0.0, 0.0, 0.0
        self._scrolled_at = 0.0
        self._shown = range(0)
        self._scroller = QTimer(self, singleShot=True, interval=18)
        self._scroller.timeout.connect(self.update)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setAccessibleName(f"Words: {caption}" if caption else "Words")

    def show_words(
        self, lines: list[SungLine], untimed: tuple[str, ...], chords: tuple[TimedChord, ...] | None, text_scale: float
    ) -> None:
        self._lines, self._untimed, self._chords, self._text_scale = (
            lines,
            untimed[:_MOST_UNTIMED_LINES],
            chords,
            text_scale,
        )
        self._current = line_index_at(lines, self._seconds) if lines else 0
        self._lay_out()

    def set_loop(self, loop: tuple[float, float] | None) -> None:
        self._loop = loop
        self.update()

    def set_position(self, seconds: float, started: bool = True) -> None:
        """Nothing is lit until the song has `started`."""
        self._seconds, self._started = seconds, started
        if not self._lines:
            return
        current = line_index_at(self._lines, seconds)
        if current != self._current:
            self._current = current
            self.setAccessibleDescription(self._lines[current].text)
        if self._hand_scroll and time.monotonic() > self._hand_scroll_until:
            self._hand_scroll = 0.0
        syllables = self._lines[current].syllables
        index = bisect_right(syllables, seconds + 1e-6, key=lambda syllable: syllable.seconds) - 1
        lit = syllables[index] if started and index >= 0 and seconds < syllables[index].end_seconds else None
        if lit != self.lit:
            self.lit = lit
            if lit:
                self.syllable_lit.emit(lit)
        self.update()

    def syllable_rect(self, line: int, syllable: int) -> QRectF:
        """Where a syllable is now drawn."""
        block = self.blocks[line]
        assert isinstance(block, LineBlock)
        return block.syllable_boxes[syllable][0].rect.translated(self._margin, block.top - self._scroll)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.blocks:
            start = self._scroll_target() if self._hand_scroll else self._scroll
            lowest = self.blocks[-1].top + self.blocks[-1].height - self.height() * 0.6
            highest = -self.height() * _CURRENT_LINE_AT if self._lines else self._resting_scroll()
            self._hand_scroll = max(highest, min(lowest, start - event.angleDelta().y())) or 0.01
            self._hand_scroll_until = time.monotonic() + _HAND_SCROLL_HOLD_SECONDS
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._word_at(event.position()):
            self.setCursor(Qt.CursorShape.PointingHandCursor)
        else:
            self.unsetCursor()
        event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (syllable := self._word_at(event.position())):
            self._hand_scroll = 0.0
            self.word_clicked.emit(syllable.seconds)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._lines:
            index = bisect_right(self.blocks, event.pos().y() + self._scroll, key=lambda block: block.top) - 1
            self.line_menu_wanted.emit(min(max(index, 0), len(self._lines) - 1), event.globalPos())

    def paintEvent(self, event: QPaintEvent) -> None:
        self._ease_scroll()
        first = bisect_left(self.blocks, self._scroll, key=lambda block: block.top + block.height)
        shown = range(first, bisect_right(self.blocks, self._scroll + self.height() + 60, key=lambda block: block.top))
        for index in self._shown:
            if index not in shown:
                self.blocks[index].forget_pictures()
        self._shown = shown
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._theme.ground)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(self._fonts.small)
            for index in shown:
                self._draw_block(painter, index)
            painter.resetTransform()
            painter.setOpacity(1)
            if self._caption:
                painter.setPen(self._theme.muted)
                painter.drawText(self.rect().adjusted(16, 8, -16, 0), Qt.AlignmentFlag.AlignLeft, self._caption)
                painter.fillRect(0, 0, self.width(), 1, self._theme.line)

    @property
    def _margin(self) -> int:
        return max(20, self.width() // 18)

    def _lay_out(self) -> None:
        natural = min(self.width() / 20, self.height() / (8.5 if not self._caption else 5))
        self._fonts = Fonts.sized(self.font(), round(max(22.0, natural) * self._text_scale))
        self.blocks = lay_out(
            self._lines, self._untimed, self._chords, self._fonts, max(60, self.width() - 2 * self._margin)
        )
        self._shown, self._hand_scroll = range(0), 0.0
        self._scroll = self._scroll_target()
        self.update()

    def _resting_scroll(self) -> float:
        if not self._lines:
            return -16.0
        block = self.blocks[self._current]
        wanted = max(8.0, self.height() * _CURRENT_LINE_AT - block.height / 2)
        if following := self.blocks[
            self._current + 1 : self._current + 2
        ]:  # In a short pane, make room for the next line.
            room = self.height() - (following[0].top + following[0].height - block.top) - 8
            wanted = max(min(wanted, room), min(wanted, getattr(block, "band", 0.0) + 8))
        return block.top - wanted

    def _scroll_target(self) -> float:
        return self._hand_scroll or self._resting_scroll()

    def _ease_scroll(self) -> None:
        now, distance = time.monotonic(), self._scroll_target() - self._scroll
        elapsed, self._scrolled_at = min(now - self._scrolled_at, 0.04), now
        if abs(distance) < 0.5:
            self._scroll += distance
            self._scroller.stop()
        else:
            self._scroll += distance * (1 - exp(-elapsed / _SCROLL_SECONDS))
            self._scroller.start()  # Starting it anew holds it off while the song's own frames come.

    def _draw_block(self, painter: QPainter, index: int) -> None:
        block, theme = self.blocks[index], self._theme
        top = round(block.top - self._scroll)
        painter.resetTransform()
        painter.translate(self._margin, top)
        clearance = min(top + block.height, self.height() - top) / (block.height + 0.06 * self.height())
        painter.setOpacity(
            1.0 if index - self._current in (0, 1) and not self._hand_scroll else min(1.0, max(0.0, clearance))
        )
        if not isinstance(block, LineBlock):
            block.draw(painter, colour(theme.muted if self._lines else theme.text))
            return
        self._draw_surroundings(painter, block, index == self._current)
        if index == self._current:
            self._draw_current(painter, block)
        else:
            block.draw(painter, colour(theme.accent, 0.6) if index < self._current else colour(theme.muted))

    def _draw_surroundings(self, painter: QPainter, block: LineBlock, is_current: bool) -> None:
        line, theme = block.line, self._theme
        if self._loop and self._loop[0] - 1e-3 < line.syllables[-1].seconds and line.seconds < self._loop[1] - 1e-3:
            painter.fillRect(QRectF(-0.6 * self._margin, 0, 3, block.height), theme.accent)
        painter.setPen(theme.accent if is_current else theme.muted)
        for place, text in block.chord_places():
            painter.drawText(place, text)
        wait = line.seconds - self._seconds
        band = QRectF(0, -block.band, block.width, block.band)
        if block.counted_down and is_current and self._started and 0 < wait <= LONG_REST_SECONDS:
            radius = QFontMetricsF(self._fonts.small).height() / 3
            painter.setPen(Qt.PenStyle.NoPen)
            for dot in range(_COUNTDOWN_DOTS):
                left = dot < ceil(wait / LONG_REST_SECONDS * _COUNTDOWN_DOTS)
                painter.setBrush(colour(theme.current, 1.0 if left else 0.18))
                painter.drawEllipse(
                    band.center() + QPointF((dot - (_COUNTDOWN_DOTS - 1) / 2) * 3.4 * radius, 0), radius, radius
                )
        elif line.heading:
            painter.setPen(theme.muted)
            painter.drawText(band, Qt.AlignmentFlag.AlignCenter, line.heading.upper())

    def _draw_current(self, painter: QPainter, block: LineBlock) -> None:
        """Each colour is drawn only in its own region, so that no edge of another shows through."""
        theme, sung, wiped, held = self._theme, QRegion(), QRegion(), QRegion()
        begun = block.syllable_index_at(self._seconds) + 1 if self._started else 0
        reach = self._fonts.words.pixelSize() // 8
        for boxes in block.syllable_boxes[: begun - bool(self.lit)]:
            for rect, backwards in boxes:
                sung += rect.toAlignedRect().adjusted(-reach * (not backwards), 0, reach * backwards, 0)
        if self.lit and begun:
            boxes = block.syllable_boxes[begun - 1]
            share = (self._seconds - self.lit.seconds) / (self.lit.end_seconds - self.lit.seconds)
            remaining = share * sum(box.rect.width() for box in boxes)
            painter.setPen(Qt.PenStyle.NoPen)
            for rect, backwards in boxes:
                width, remaining = min(max(remaining, 0.0), rect.width()), remaining - rect.width()
                done = QRectF(rect.right() - width if backwards else rect.left(), rect.top(), width, rect.height())
                painter.setBrush(colour(theme.current, 0.17))
                painter.drawRoundedRect(rect.adjusted(-reach / 3, 0, reach / 3, 0), reach, reach)
                painter.fillRect(QRectF(done.left(), done.bottom() - reach / 2, done.width(), reach / 2), theme.current)
                wiped += done.toRect()
                held += rect.toRect()
        sung -= held
        coming = QRegion(self.rect().translated(-self._margin, -round(block.top - self._scroll))) - sung - wiped
        for region, tint in ((sung, theme.accent), (wiped, theme.current), (coming, theme.text)):
            if not region.isEmpty():
                painter.setClipRegion(region)
                block.draw(painter, colour(tint))
        painter.setClipping(False)

    def _word_at(self, place: QPointF) -> TimedSyllable | None:
        """The first syllable of the word under a point."""
        index = bisect_right(self.blocks, place.y() + self._scroll, key=lambda block: block.top) - 1
        block = self.blocks[index] if index >= 0 else None
        if not isinstance(block, LineBlock):
            return None
        inside = place - QPointF(self._margin, block.top - self._scroll)
        for number, boxes in enumerate(block.syllable_boxes):
            if any(box.rect.contains(inside) for box in boxes):
                while number and not block.line.syllables[number - 1].ends_word:
                    number -= 1
                return block.line.syllables[number]
        return None
