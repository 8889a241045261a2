"""Draws the words of one voice as they stand at a moment: scrolled, lit, and counted down to."""

from bisect import bisect_left, bisect_right
from itertools import pairwise
from math import ceil

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QPainter

from ...playback.sequencing.lead_in import Countdown
from ...timeline import SungLine, TimedSyllable, line_index_at
from ..colours import Theme, colour
from ..moment import Moment, gliding_scroll
from .line_painter import LinePainter
from .lyric_layout import LINE_GAP, LONG_REST_SECONDS, Fonts, LineBlock, Words, lay_out
from .text_block import TextBlock

CURRENT_LINE_AT = 0.38
"""As a share of the height."""
LEAST_SHARE_FOR_A_ROOM = 0.8
"""From the back of a room, slightly smaller type reads better than wrapped lines."""
_EDGE_PIXELS = 8
_TALLEST_BAND_PIXELS = 60
_COUNTDOWN_DOTS = 3
_SLACK_SECONDS = 1e-6
_LOOP_SLACK_SECONDS = 1e-3
_JUST_BEFORE_SECONDS = 0.05


class WordsPainter:
    """Keeps the line being sung in sight, with the next below it. It has no lines until it is fitted to a size."""

    def __init__(
        self, words: Words, theme: Theme, *, text_scale: float = 1.0, least_share: float = 1.0, caption: str = ""
    ) -> None:
        """`least_share` is how far the type may shrink so that lines need not wrap. A `caption` names the voice."""
        self.blocks: list[TextBlock] = []
        self.loop: tuple[float, float] | None = None
        """The start and end of the lines to mark, in seconds."""
        self._words = words
        self._lines = words.lines
        self._turn_seconds = [0.0, *(min(last.end_seconds, line.seconds) for last, line in pairwise(words.lines))]
        self._theme = theme
        self._text_scale = text_scale
        self._least_share = least_share
        self._caption = caption
        self._fonts = Fonts.sized(QFont(), 30)
        self._area = QRect()
        self._shown = range(0)

    @property
    def margin(self) -> int:
        return max(20, self._area.width() // 18)

    def fit(self, size: QSize, font: QFont) -> None:
        """Lay the lines out for a size, in type that grows with it."""
        self._area = QRect(0, 0, size.width(), size.height())
        lines_in_sight = 5 if self._caption else 8.5
        natural_pixels = max(22.0, min(size.width() / 20, size.height() / lines_in_sight))
        self._fonts = Fonts.sized(font, round(natural_pixels * self._text_scale), self._least_share)
        self.blocks = lay_out(self._words, self._fonts, max(60, size.width() - 2 * self.margin))
        self._shown = range(0)

    def lit_at(self, moment: Moment) -> TimedSyllable | None:
        if not (self._lines and moment.started):
            return None
        syllables = self._lines[line_index_at(self._lines, moment.seconds)].syllables
        index = bisect_right(syllables, moment.seconds + _SLACK_SECONDS, key=lambda syllable: syllable.seconds) - 1
        return syllables[index] if index >= 0 and moment.seconds < syllables[index].end_seconds else None

    def scroll_at(self, moment: Moment) -> float:
        """Return how far the song has scrolled the lines, in pixels."""
        return gliding_scroll(self._turn_seconds, self._resting_scroll, moment)

    def changed_area(self, before: Moment, after: Moment) -> QRect:
        """Return all that may differ between two moments. While nothing scrolls, that is only the line being sung."""
        current = line_index_at(self._lines, after.seconds)
        scroll = self.scroll_at(after)
        if not self._lines or current != line_index_at(self._lines, before.seconds) or scroll != self.scroll_at(before):
            return self._area
        return self._area & self._reach_of(self.blocks[current], scroll)

    def block_index_at(self, y: float) -> int:
        """Return the last block that starts above this height among the lines, or -1."""
        return bisect_right(self.blocks, y, key=lambda block: block.top) - 1

    def paint(self, painter: QPainter, moment: Moment, scroll: float | None = None, *, by_hand: bool = False) -> None:
        """Draw a moment. A view that has a `scroll` of its own says whether that is `by_hand`."""
        scroll = self.scroll_at(moment) if scroll is None else scroll
        current = line_index_at(self._lines, moment.seconds)
        self._find_blocks_in_sight(scroll)
        painter.fillRect(self._area, self._theme.ground)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._fonts.small)
        wanted_area = painter.clipBoundingRect().toAlignedRect() if painter.hasClipping() else self._area
        for index in self._shown:
            block = self.blocks[index]
            if not wanted_area.intersects(self._reach_of(block, scroll)):
                continue
            top = round(block.top - scroll)
            is_wanted = index in (current, current + 1) and not by_hand
            painter.save()
            painter.translate(self.margin, top)
            painter.setOpacity(1.0 if is_wanted else self._faded(block, top))
            if isinstance(block, LineBlock):
                self._draw_line(painter, block, moment, lines_ahead=index - current, top=top)
            else:
                block.draw(painter, colour(self._theme.muted if self._lines else self._theme.text))
            painter.restore()
        if self._caption:
            painter.setPen(self._theme.muted)
            painter.drawText(self._area.adjusted(16, 8, -16, 0), Qt.AlignmentFlag.AlignLeft, self._caption)
            painter.fillRect(0, 0, self._area.width(), 1, self._theme.line)

    def _reach_of(self, block: TextBlock, scroll: float) -> QRect:
        """Return the rows that a block may draw on, with its heading or dots and its letters' tails."""
        gap = LINE_GAP * self._fonts.words.pixelSize()
        above = max(gap, block.band if isinstance(block, LineBlock) else 0.0)
        return QRectF(0, block.top - scroll - above - 1, self._area.width(), above + block.height + gap).toAlignedRect()

    def _resting_scroll(self, line: int) -> float:
        block = self.blocks[line] if self._lines and self.blocks else None
        if not isinstance(block, LineBlock):
            return -2 * _EDGE_PIXELS
        above = max(_EDGE_PIXELS, self._area.height() * CURRENT_LINE_AT - block.height / 2)
        if line + 1 < len(self.blocks):  # In a short pane, make room for the next line.
            both_height = self.blocks[line + 1].bottom - block.top
            with_next_in_sight = self._area.height() - both_height - _EDGE_PIXELS
            above = min(above, max(with_next_in_sight, block.band + _EDGE_PIXELS))
        return block.top - above

    def _find_blocks_in_sight(self, scroll: float) -> None:
        first = bisect_left(self.blocks, scroll, key=lambda block: block.bottom)
        shown = range(first, self.block_index_at(scroll + self._area.height() + _TALLEST_BAND_PIXELS) + 1)
        for index in self._shown:
            if index not in shown:
                self.blocks[index].forget_pictures()
        self._shown = shown

    def _draw_line(self, painter: QPainter, block: LineBlock, moment: Moment, *, lines_ahead: int, top: int) -> None:
        line_painter = LinePainter(painter, block, self._theme, self._fonts)
        is_current = lines_ahead == 0
        if self._is_looped(block.line):
            painter.fillRect(QRectF(-0.6 * self.margin, 0, 3, block.height), self._theme.accent)
        line_painter.draw_chords(is_current=is_current)
        if is_current and (dots := _dots(block, moment)):
            line_painter.draw_dots(dots)
        else:
            line_painter.draw_heading()
        if is_current:
            self._draw_current(line_painter, block, moment, canvas=self._area.translated(-self.margin, -top))
        elif lines_ahead < 0:
            block.draw(painter, colour(self._theme.accent, 0.6))
        else:
            block.draw(painter, colour(self._theme.muted))

    def _draw_current(self, line_painter: LinePainter, block: LineBlock, moment: Moment, canvas: QRect) -> None:
        seconds = moment.seconds
        begun = block.syllable_index_at(seconds) + 1 if moment.started else 0
        if moment.countdown:  # Counting in to the middle of a line, the singer must see where they come in.
            line_painter.draw_being_sung(block.syllable_index_at(seconds - _JUST_BEFORE_SECONDS) + 1, None, canvas)
        elif begun and block.line.is_doubtful and seconds < block.line.end_seconds:
            line_painter.draw_lit_whole()
        elif lit := self.lit_at(moment):
            line_painter.draw_being_sung(begun - 1, (seconds - lit.seconds) / (lit.end_seconds - lit.seconds), canvas)
        else:
            line_painter.draw_being_sung(begun, None, canvas)

    def _faded(self, block: TextBlock, top: int) -> float:
        """Return the opacity of a line that fades out at the edges."""
        height = self._area.height()
        clearance = min(top + block.height, height - top) / (block.height + 0.06 * height)
        return min(1.0, max(0.0, clearance))

    def _is_looped(self, line: SungLine) -> bool:
        if not self.loop:
            return False
        start, end = self.loop
        return start - _LOOP_SLACK_SECONDS < line.syllables[-1].seconds and line.seconds < end - _LOOP_SLACK_SECONDS


def _dots(block: LineBlock, moment: Moment) -> Countdown | None:
    """Return those of the lead-in, unless this voice comes in much later; or those that end a long rest."""
    wait_seconds = block.line.seconds - moment.seconds
    if moment.countdown and wait_seconds < LONG_REST_SECONDS:
        return moment.countdown
    if block.counted_down and moment.started and 0 < wait_seconds <= LONG_REST_SECONDS:
        return Countdown(total=_COUNTDOWN_DOTS, left=ceil(wait_seconds / LONG_REST_SECONDS * _COUNTDOWN_DOTS))
    return None
