"""The words of one voice, lighting up as they are sung."""

import time
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from math import ceil, exp

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from ....playback.sequencing.lead_in import Countdown
from ....timeline import SungLine, TimedSyllable, line_index_at
from ...common.theme import Theme, colour
from .line_painter import LinePainter
from .lyric_layout import LONG_REST_SECONDS, Fonts, LineBlock, Words, lay_out
from .text_block import TextBlock

_EASE_SECONDS = 0.13
_LONGEST_STEP_SECONDS = 0.04
_NEAR_ENOUGH_PIXELS = 0.5
_HAND_HOLD_SECONDS = 4.0
_CURRENT_LINE_AT = 0.38
"""As a share of the view's height."""
_EDGE_PIXELS = 8
_TALLEST_BAND_PIXELS = 60
_SCROLL_FRAME_MILLISECONDS = 18
_COUNTDOWN_DOTS = 3
_SLACK_SECONDS = 1e-6
_LOOP_SLACK_SECONDS = 1e-3
_JUST_BEFORE_SECONDS = 0.05


class Scrolling:
    """How far the words are scrolled.

    Glides towards where the song wants it or, for a while after the wheel is turned, where the user does.
    """

    def __init__(self) -> None:
        self.pixels = 0.0
        self.by_hand: float | None = None
        """Where the user has scrolled to."""
        self._hand_until = 0.0
        self._stepped_at = 0.0

    def jump_to(self, pixels: float) -> None:
        self.pixels = pixels
        self.by_hand = None

    def turn_wheel(self, pixels: float, *, least: float, most: float) -> None:
        start = self.pixels if self.by_hand is None else self.by_hand
        self.by_hand = max(least, min(most, start + pixels))
        self._hand_until = time.monotonic() + _HAND_HOLD_SECONDS

    def follow_song_again_if_due(self) -> None:
        if time.monotonic() > self._hand_until:
            self.by_hand = None

    def step(self, song_pixels: float) -> bool:
        """Move on by one frame. Whether there is further to go."""
        now = time.monotonic()
        elapsed = min(now - self._stepped_at, _LONGEST_STEP_SECONDS)
        self._stepped_at = now
        target = song_pixels if self.by_hand is None else self.by_hand
        if abs(target - self.pixels) < _NEAR_ENOUGH_PIXELS:
            self.pixels = target
            return False
        self.pixels += (target - self.pixels) * (1 - exp(-elapsed / _EASE_SECONDS))
        return True


class LyricsView(QWidget):
    """Keeps the line being sung in sight, with the next below it. A `caption` names the voice among several."""

    word_clicked = Signal(float, object)
    """When the word starts, in seconds, and the TimedSyllable that was under the pointer."""
    line_menu_wanted = Signal(int, object)
    """The index of a line, and the place on screen."""

    def __init__(
        self, words: Words, theme: Theme, *, text_scale: float, least_share: float = 1.0, caption: str = ""
    ) -> None:
        """`least_share` is how far the type may shrink so that lines need not wrap."""
        super().__init__()
        self.lit: TimedSyllable | None = None
        self.blocks: list[TextBlock] = []
        self._words = words
        self._lines = words.lines
        self._theme = theme
        self._text_scale = text_scale
        self._least_share = least_share
        self._caption = caption
        self._fonts = Fonts.sized(self.font(), 30)
        self._loop: tuple[float, float] | None = None
        self._seconds = 0.0
        self._started = False
        self._countdown: Countdown | None = None
        self._current = 0
        """The index of the line being sung, or waited for."""
        self._shown = range(0)
        self._scrolling = Scrolling()
        self._scroller = QTimer(self, singleShot=True, interval=_SCROLL_FRAME_MILLISECONDS)
        self._scroller.timeout.connect(self.update)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setAccessibleName(f"Words: {caption}" if caption else "Words")

    def set_loop(self, loop: tuple[float, float] | None) -> None:
        self._loop = loop
        self.update()

    def set_countdown(self, countdown: Countdown | None) -> None:
        """Show the dots of a lead-in or count-in, which stand over the line that is waited for."""
        self._countdown = countdown
        self.update()

    def set_position(self, seconds: float, started: bool) -> None:
        """Show a moment of the song. Nothing is lit until the song has `started`."""
        self._seconds = seconds
        self._started = started
        if not self._lines:
            return
        current = line_index_at(self._lines, seconds)
        if current != self._current or not self.accessibleDescription():
            self._current = current
            self.setAccessibleDescription(self._lines[current].text)
        self._scrolling.follow_song_again_if_due()
        self.lit = _syllable_at(self._lines[current], seconds) if started else None
        self.update()

    def syllable_rect(self, line: int, syllable: int) -> QRectF:
        """Where a syllable is now drawn."""
        block = self.blocks[line]
        assert isinstance(block, LineBlock)
        return block.syllable_boxes[syllable][0].rect.translated(self._origin_of(block))

    def resizeEvent(self, event: QResizeEvent) -> None:
        lines_in_sight = 5 if self._caption else 8.5
        natural_pixels = max(22.0, min(self.width() / 20, self.height() / lines_in_sight))
        self._fonts = Fonts.sized(self.font(), round(natural_pixels * self._text_scale), self._least_share)
        self.blocks = lay_out(self._words, self._fonts, max(60, self.width() - 2 * self._margin))
        self._shown = range(0)
        self._scrolling.jump_to(self._resting_scroll())

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.blocks:
            least = -self.height() * _CURRENT_LINE_AT if self._lines else self._resting_scroll()
            most = self.blocks[-1].bottom - self.height() * 0.6
            self._scrolling.turn_wheel(-event.angleDelta().y(), least=least, most=most)
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._word_up_to(event.position()):
            self.setCursor(Qt.CursorShape.PointingHandCursor)
        else:
            self.unsetCursor()
        event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (word := self._word_up_to(event.position())):
            self._scrolling.by_hand = None
            self.word_clicked.emit(word[0].seconds, word[-1])

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._lines:
            index = min(max(self._block_index_at(event.pos().y()), 0), len(self._lines) - 1)
            self.line_menu_wanted.emit(index, event.globalPos())

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._scrolling.step(self._resting_scroll()):
            self._scroller.start()  # Starting it anew holds it off while the song's own frames come.
        else:
            self._scroller.stop()
        self._find_blocks_in_sight()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._theme.ground)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(self._fonts.small)
            for index in self._shown:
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

    def _origin_of(self, block: TextBlock) -> QPointF:
        return QPointF(self._margin, block.top - self._scrolling.pixels)

    def _block_index_at(self, y: float) -> int:
        """The last that starts above this height in the view, or -1."""
        return bisect_right(self.blocks, y + self._scrolling.pixels, key=lambda block: block.top) - 1

    def _resting_scroll(self) -> float:
        """Where the song wants it."""
        block = self.blocks[self._current] if self._lines and self.blocks else None
        if not isinstance(block, LineBlock):
            return -2 * _EDGE_PIXELS
        above = max(_EDGE_PIXELS, self.height() * _CURRENT_LINE_AT - block.height / 2)
        if self._current + 1 < len(self.blocks):  # In a short pane, make room for the next line.
            both_height = self.blocks[self._current + 1].bottom - block.top
            with_next_in_sight = self.height() - both_height - _EDGE_PIXELS
            above = min(above, max(with_next_in_sight, block.band + _EDGE_PIXELS))
        return block.top - above

    def _find_blocks_in_sight(self) -> None:
        first = bisect_left(self.blocks, self._scrolling.pixels, key=lambda block: block.bottom)
        shown = range(first, self._block_index_at(self.height() + _TALLEST_BAND_PIXELS) + 1)
        for index in self._shown:
            if index not in shown:
                self.blocks[index].forget_pictures()
        self._shown = shown

    def _draw_block(self, painter: QPainter, index: int) -> None:
        block = self.blocks[index]
        top = round(block.top - self._scrolling.pixels)
        painter.resetTransform()
        painter.translate(self._margin, top)
        painter.setOpacity(self._opacity(index, top))
        if not isinstance(block, LineBlock):
            block.draw(painter, colour(self._theme.muted if self._lines else self._theme.text))
            return
        line_painter = LinePainter(painter, block, self._theme, self._fonts)
        is_current = index == self._current
        if self._is_looped(block.line):
            painter.fillRect(QRectF(-0.6 * self._margin, 0, 3, block.height), self._theme.accent)
        line_painter.draw_chords(is_current=is_current)
        if is_current and (dots := self._dots(block)):
            line_painter.draw_dots(dots)
        else:
            line_painter.draw_heading()
        if is_current:
            self._draw_current(line_painter, block, top)
        elif index < self._current:
            block.draw(painter, colour(self._theme.accent, 0.6))
        else:
            block.draw(painter, colour(self._theme.muted))

    def _draw_current(self, line_painter: LinePainter, block: LineBlock, top: int) -> None:
        canvas = self.rect().translated(-self._margin, -top)
        begun = block.syllable_index_at(self._seconds) + 1 if self._started else 0
        if self._countdown:  # Counting in to the middle of a line, the singer must see where they come in.
            line_painter.draw_being_sung(
                block.syllable_index_at(self._seconds - _JUST_BEFORE_SECONDS) + 1, None, canvas
            )
        elif begun and block.line.is_doubtful and self._seconds < block.line.end_seconds:
            line_painter.draw_lit_whole()
        elif self.lit:
            share = (self._seconds - self.lit.seconds) / (self.lit.end_seconds - self.lit.seconds)
            line_painter.draw_being_sung(begun - 1, share, canvas)
        else:
            line_painter.draw_being_sung(begun, None, canvas)

    def _opacity(self, index: int, top: int) -> float:
        """Return a line's opacity. Lines fade out at the edges, except for the one being sung and the next."""
        if index in (self._current, self._current + 1) and self._scrolling.by_hand is None:
            return 1.0
        height = self.blocks[index].height
        clearance = min(top + height, self.height() - top) / (height + 0.06 * self.height())
        return min(1.0, max(0.0, clearance))

    def _is_looped(self, line: SungLine) -> bool:
        if not self._loop:
            return False
        start, end = self._loop
        return start - _LOOP_SLACK_SECONDS < line.syllables[-1].seconds and line.seconds < end - _LOOP_SLACK_SECONDS

    def _dots(self, block: LineBlock) -> Countdown | None:
        """Those of the lead-in, unless this voice comes in much later; or those that end a long rest."""
        wait_seconds = block.line.seconds - self._seconds
        if self._countdown and wait_seconds < LONG_REST_SECONDS:
            return self._countdown
        if block.counted_down and self._started and 0 < wait_seconds <= LONG_REST_SECONDS:
            return Countdown(total=_COUNTDOWN_DOTS, left=ceil(wait_seconds / LONG_REST_SECONDS * _COUNTDOWN_DOTS))
        return None

    def _word_up_to(self, place: QPointF) -> Sequence[TimedSyllable]:
        """The syllables of the word under a point, as far as the one that is there."""
        index = self._block_index_at(place.y())
        block = self.blocks[index] if index >= 0 else None
        if not isinstance(block, LineBlock):
            return ()
        inside = place - self._origin_of(block)
        for number, boxes in enumerate(block.syllable_boxes):
            if any(box.rect.contains(inside) for box in boxes):
                first = number
                while first and not block.line.syllables[first - 1].ends_word:
                    first -= 1
                return block.line.syllables[first : number + 1]
        return ()


def _syllable_at(line: SungLine, seconds: float) -> TimedSyllable | None:
    index = bisect_right(line.syllables, seconds + _SLACK_SECONDS, key=lambda syllable: syllable.seconds) - 1
    if index >= 0 and seconds < line.syllables[index].end_seconds:
        return line.syllables[index]
    return None
