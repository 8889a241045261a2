"""Where the notes of a part lie in a lane of some size."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QFont, QFontMetricsF

from ...singing.marking.part import LineToSing, Target
from .signs import sized_font

_NOW_AT = 0.36
"""As a share of the width."""
_FEWEST_SEMITONES = 12
_SPARE_SEMITONES = 1.8
_MOST_SECONDS_SHOWN = 9.0
_FEWEST_SECONDS_SHOWN = 2.5
_FITTING_SHARE = 0.9
_MEASURED_SYLLABLES = 300
_MOST_NOTES_DRAWN = 400


class LaneLayout:
    """Marks go along the top and syllables along the bottom. Time is spread so that nearly all syllables fit."""

    def __init__(self, lines: Sequence[LineToSing], size: QSize, base_font: QFont) -> None:
        self.notes = [note for line in lines for note in line.notes]
        self.seconds = 0.0
        """The place in the song that is at the line marking now."""
        self.text_pixels = min(max(13.0, min(size.height() / 13, size.width() / 34)), 40.0)
        self.font = sized_font(base_font, self.text_pixels)
        self.small_font = sized_font(base_font, max(11.0, 0.62 * self.text_pixels))
        self.metrics = QFontMetricsF(self.font)
        self.now_x = size.width() * _NOW_AT
        top = 1.2 * self.text_pixels + 14
        syllable_room = 2 * self.text_pixels if any(note.syllable for note in self.notes) else 1
        self.area = QRectF(0, top, size.width(), max(10.0, size.height() - top - syllable_room))

        pitches = [note.pitch for note in self.notes] or [60]
        self.middle_pitch = (min(pitches) + max(pitches)) / 2
        self.semitones = max(_FEWEST_SEMITONES, max(pitches) - min(pitches) + 2 * _SPARE_SEMITONES)
        self.semitone_pixels = self.area.height() / self.semitones
        self.bar_pixels = max(7.0, self.semitone_pixels)
        """A bar is as thick as being in tune is wide, where there is room."""
        self._middle_y = self.area.center().y()
        self._pixels_per_second = self._spread(size.width())

    def x(self, seconds: float) -> float:
        return self.now_x + (seconds - self.seconds) * self._pixels_per_second

    def y(self, pitch: float) -> float:
        return self._middle_y - (pitch - self.middle_pitch) * self.semitone_pixels

    def within(self, pitch: float) -> float:
        """The nearest pitch that has a place in the lane."""
        return min(max(pitch, self.middle_pitch - self.semitones / 2), self.middle_pitch + self.semitones / 2)

    def time_at(self, x: float) -> float:
        return self.seconds + (x - self.now_x) / self._pixels_per_second

    def bar(self, note: Target) -> QRectF:
        left = max(-100.0, self.x(note.seconds))
        right = min(self.area.width() + 100, self.x(note.end_seconds))
        return QRectF(left + 1, self.y(note.pitch) - self.bar_pixels / 2, max(3.0, right - left - 3), self.bar_pixels)

    def notes_in_view(self) -> list[Target]:
        first = bisect_left(self.notes, self.time_at(-6 * self.text_pixels), key=lambda note: note.end_seconds)
        end = bisect_left(self.notes, self.time_at(self.area.width()), key=lambda note: note.seconds)
        return self.notes[first : min(end, first + _MOST_NOTES_DRAWN)]

    def nearest_note(self, seconds: float) -> Target:
        """Return the note nearest to a time. There must be some notes."""
        after = bisect_right(self.notes, seconds, key=lambda note: note.seconds)
        around = self.notes[max(0, after - 1) : after + 1]
        return min(around, key=lambda note: max(note.seconds - seconds, seconds - note.end_seconds))

    def _spread(self, width: int) -> float:
        worded = [note for note in self.notes if note.syllable][:_MEASURED_SYLLABLES]
        needs = sorted(
            self.metrics.horizontalAdvance(f"{note.syllable}  ") / max(0.01, after.seconds - note.seconds)
            for note, after in pairwise(worded)
        )
        needed = needs[int(_FITTING_SHARE * len(needs))] if needs else 7 * self.text_pixels
        return min(max(needed, width / _MOST_SECONDS_SHOWN), max(1, width) / _FEWEST_SECONDS_SHOWN)
