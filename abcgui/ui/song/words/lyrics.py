"""The words of one voice, lighting up as they are sung."""

import time
from collections.abc import Sequence
from math import exp

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from ....painting.moment import Moment
from ....painting.words.lyric_layout import LineBlock, Words
from ....painting.words.painter import CURRENT_LINE_AT, WordsPainter
from ....painting.words.text_block import TextBlock
from ....timeline import TimedSyllable, line_index_at
from ...common.theme import Theme

_EASE_SECONDS = 0.13
_LONGEST_STEP_SECONDS = 0.04
_NEAR_ENOUGH_PIXELS = 0.5
_HAND_HOLD_SECONDS = 4.0
_SCROLL_FRAME_MILLISECONDS = 18
_LONGEST_FRAME_SECONDS = 0.2
"""A song that has moved further than this has jumped."""


class Scrolling:
    """How far the words are scrolled.

    That is where the song has them. After a jump it eases there and, for a while after the wheel is turned, to
    where the user wants it.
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

    def move_with_song(self, pixels: float) -> None:
        if self.by_hand is None:
            self.pixels += pixels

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
    """Shows a WordsPainter's picture, and takes clicks and the wheel. A `caption` names the voice among several."""

    word_clicked = Signal(float, object)
    """When the word starts, in seconds, and the TimedSyllable that was under the pointer."""
    line_menu_wanted = Signal(int, object)
    """The index of a line, and the place on screen."""

    def __init__(
        self, words: Words, theme: Theme, *, text_scale: float, least_share: float = 1.0, caption: str = ""
    ) -> None:
        """`least_share` is how far the type may shrink so that lines need not wrap."""
        super().__init__()
        self._lines = words.lines
        self._words = WordsPainter(words, theme, text_scale=text_scale, least_share=least_share, caption=caption)
        self._moment = Moment()
        self._current = -1
        """The index of the line being sung, or waited for."""
        self._scrolling = Scrolling()
        self._scroller = QTimer(self, singleShot=True, interval=_SCROLL_FRAME_MILLISECONDS)
        self._scroller.timeout.connect(self.update)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setAccessibleName(f"Words: {caption}" if caption else "Words")

    @property
    def lit(self) -> TimedSyllable | None:
        return self._words.lit_at(self._moment)

    @property
    def blocks(self) -> list[TextBlock]:
        return self._words.blocks

    def set_loop(self, loop: tuple[float, float] | None) -> None:
        self._words.loop = loop
        self.update()

    def show_moment(self, moment: Moment) -> None:
        before = self._moment
        self._moment = moment
        if not self._lines:
            return
        if (current := line_index_at(self._lines, moment.seconds)) != self._current:
            self._current = current
            self.setAccessibleDescription(self._lines[current].text)
        self._scrolling.follow_song_again_if_due()
        if before.speed and moment.speed and abs(moment.seconds - before.seconds) < _LONGEST_FRAME_SECONDS:
            self._scrolling.move_with_song(self._words.scroll_at(moment) - self._words.scroll_at(before))
        self.update()

    def syllable_rect(self, line: int, syllable: int) -> QRectF:
        """Where a syllable is now drawn."""
        block = self.blocks[line]
        assert isinstance(block, LineBlock)
        return block.syllable_boxes[syllable][0].rect.translated(self._origin_of(block))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._words.fit(self.size(), self.font())
        self._scrolling.jump_to(self._words.scroll_at(self._moment))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.blocks:
            least = -self.height() * CURRENT_LINE_AT if self._lines else self._words.scroll_at(self._moment)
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
        scrolling = self._scrolling
        if scrolling.step(self._words.scroll_at(self._moment)):
            self._scroller.start()  # Starting it anew holds it off while the song's own frames come.
        else:
            self._scroller.stop()
        with QPainter(self) as painter:
            self._words.paint(painter, self._moment, scrolling.pixels, by_hand=scrolling.by_hand is not None)

    def _origin_of(self, block: TextBlock) -> QPointF:
        return QPointF(self._words.margin, block.top - self._scrolling.pixels)

    def _block_index_at(self, y: float) -> int:
        return self._words.block_index_at(y + self._scrolling.pixels)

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
