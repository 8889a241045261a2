"""Where each line, syllable and chord symbol of the words goes on screen."""

from bisect import bisect_left, bisect_right
from functools import cached_property
from itertools import accumulate
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF

from ...timeline import SungLine, TimedChord
from .text_block import ROW_BREAK, Box, TextBlock, utf16_length

LONG_REST_SECONDS = 3.0
"""A line that comes after this long without words is counted down to."""
_SLACK_SECONDS = 1e-6
_SPARE_PIXELS = 2
"""So that rounding never makes Qt wrap a row that was measured to fit."""
LINE_GAP = 0.42
"""As a share of the words' size."""


class Words(NamedTuple):
    """What one view shows."""

    lines: list[SungLine]
    untimed: tuple[str, ...] = ()
    """Lines of text, shown after those that are sung."""
    chords: tuple[TimedChord, ...] = ()
    """Empty where none are to be shown."""


class Fonts(NamedTuple):
    """The fonts for sung lines, for their headings and chords, and for untimed text."""

    words: QFont
    small: QFont
    untimed: QFont
    least_share: float = 1.0
    """The sung words may all shrink to this share of their size, so that fewer lines need wrapping."""

    @staticmethod
    def sized(base: QFont, pixels: int, least_share: float = 1.0) -> "Fonts":
        return Fonts(
            words=sized_font(base, max(14, pixels), QFont.Weight.Bold),
            small=sized_font(base, max(11, round(0.42 * pixels)), QFont.Weight.Bold),
            untimed=sized_font(base, max(14, round(0.55 * pixels)), QFont.Weight.Normal),
            least_share=least_share,
        )


class LineBlock(TextBlock):
    """A timed line, with a band above it for a heading or a countdown, and room above each row for chords."""

    def __init__(
        self,
        line: SungLine,
        fonts: Fonts,
        *,
        width: float,
        top: float,
        counted_down: bool,
        is_first: bool,
        chords: list[TimedChord] | None,
    ) -> None:
        """With `chords` None, no room is left for any."""
        self.line = line
        self.counted_down = counted_down
        self._chords = chords or []
        self._small = QFontMetricsF(fonts.small)
        self.band = 1.5 * self._small.height() if line.heading or counted_down or is_first else 0.0
        chord_room = 0.0 if chords is None else 1.05 * self._small.height()
        self._pieces = _broken_at_phrases(line, fonts.words, width - _SPARE_PIXELS)
        super().__init__("".join(self._pieces), fonts.words, width, top + self.band, chord_room)

    @cached_property
    def syllable_boxes(self) -> list[list[Box]]:
        starts = accumulate(map(utf16_length, self._pieces), initial=0)
        return [
            self.boxes(start, start + utf16_length(syllable.text))
            for start, syllable in zip(starts, self.line.syllables, strict=False)
        ]

    def syllable_index_at(self, seconds: float) -> int:
        """The last that has begun, or -1."""
        return bisect_right(self.line.syllables, seconds + _SLACK_SECONDS, key=lambda syllable: syllable.seconds) - 1

    def chord_places(self) -> list[tuple[QPointF, str]]:
        """Place each chord over the place in its syllable where it falls, moved along where two would collide."""
        places = []
        before: QRectF | None = None
        for chord in self._chords:
            index = max(0, self.syllable_index_at(chord.seconds))
            if not self.syllable_boxes[index]:
                continue
            box = self.syllable_boxes[index][0]
            syllable = self.line.syllables[index]
            share = (chord.seconds - syllable.seconds) / max(_SLACK_SECONDS, syllable.end_seconds - syllable.seconds)
            before = _chord_rect(box, share, self._small.horizontalAdvance(chord.text + " "), before)
            places.append((QPointF(before.left(), before.top() - self._small.descent() / 2), chord.text))
        return places


def lay_out(words: Words, fonts: Fonts, width: float) -> list[TextBlock]:
    """A block for each sung line and then for each untimed one, from the top down. Sung lines have one size."""
    if fonts.least_share < 1:
        fitted = [_fitted_font(line.text, fonts, width - _SPARE_PIXELS) for line in words.lines]
        fonts = fonts._replace(words=min(fitted, key=QFont.pixelSize, default=fonts.words))
    blocks: list[TextBlock] = []
    gap = LINE_GAP * fonts.words.pixelSize()
    top = 0.0
    sung_until = 0.0
    for line in words.lines:
        if line.heading and blocks:
            top += gap
        block = LineBlock(
            line,
            fonts,
            width=width,
            top=top,
            counted_down=line.seconds - sung_until >= LONG_REST_SECONDS,
            is_first=not blocks,
            chords=_chords_over(line, words.chords, sung_until) if words.chords else None,
        )
        blocks.append(block)
        top = block.bottom + gap
        sung_until = line.end_seconds
    if blocks:
        top += 2 * gap
    for text in words.untimed:
        blocks.append(TextBlock(text, fonts.untimed, width, top))
        top = blocks[-1].bottom + gap / 4
    return blocks


def sized_font(base: QFont, pixels: int, weight: QFont.Weight) -> QFont:
    font = QFont(base)
    font.setPixelSize(pixels)
    font.setWeight(weight)
    return font


def _fitted_font(text: str, fonts: Fonts, room: float) -> QFont:
    """The largest that puts the text on one row, or else the usual one."""
    usual_pixels = fonts.words.pixelSize()
    usual_width = QFontMetricsF(fonts.words).horizontalAdvance(text)
    if usual_width > room:
        likely_pixels = int(usual_pixels * room / usual_width)
        for pixels in range(likely_pixels, ceil(usual_pixels * fonts.least_share) - 1, -1):
            font = sized_font(fonts.words, pixels, fonts.words.weight())
            if QFontMetricsF(font).horizontalAdvance(text) <= room:
                return font
    return fonts.words


def _broken_at_phrases(line: SungLine, font: QFont, room: float) -> list[str]:
    """The line's pieces, with a break ending each row but the last."""
    pieces = list(line.pieces)
    for start in line.row_starts(QFontMetricsF(font).horizontalAdvance, room)[1:]:
        pieces[start - 1] = pieces[start - 1].removesuffix(" ") + ROW_BREAK
    return pieces


def _chords_over(line: SungLine, chords: tuple[TimedChord, ...], sung_until: float) -> list[TimedChord]:
    """Those that fall within a line, after any that was struck in the rest before it and still holds."""
    first = bisect_left(chords, line.seconds - _SLACK_SECONDS, key=lambda chord: chord.seconds)
    end = bisect_left(chords, line.end_seconds - _SLACK_SECONDS, key=lambda chord: chord.seconds)
    struck_in_the_rest = first > 0 and chords[first - 1].seconds >= sung_until - _SLACK_SECONDS
    starts_with_its_own = first < end and chords[first].seconds <= line.seconds + _SLACK_SECONDS
    if struck_in_the_rest and not starts_with_its_own:
        first -= 1
    return list(chords[first:end])


def _chord_rect(box: Box, share: float, width: float, before: QRectF | None) -> QRectF:
    """Place a chord this share of the way through a syllable, or further on if the one before is in the way."""
    along = box.rect.width() * min(max(share, 0.0), 1.0)
    left = box.rect.right() - along - width if box.right_to_left else box.rect.left() + along
    if before and before.top() == box.rect.top():
        left = min(left, before.left() - width) if box.right_to_left else max(left, before.right())
    return QRectF(left, box.rect.top(), width, 1)
