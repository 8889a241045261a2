"""Rhythms that fill a bar, written as `%%MIDI gchord` and `%%MIDI drum` write them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...music import Meter
from ..layout.written_track import WrittenBar

BASS = "f"
ALTERNATE_BASS = "F"
CHORD = "c"
BASS_AND_CHORD = "b"
MAX_PATTERN_CHARACTERS = 128

Pattern = tuple[tuple[str, int], ...]
"""The letter of each stroke, and its length in proportion to the others."""


class Stroke(NamedTuple):
    """One stroke of a pattern, in written ticks."""

    index_in_pattern: int
    start: int
    end: int


def read_pattern(text: str, letters: str) -> Pattern:
    """Reads a text such as `f2c`. `letters` is the inside of a character class; all else is skipped."""
    return tuple((letter, int(length or 1)) for letter, length in re.findall(rf"([{letters}])([1-9][0-9]?)?", text))


@lru_cache(maxsize=64)
def usual_pattern(meter: Meter) -> Pattern:
    """An alternating bass on the strong beats, and chords between."""
    text = ""
    for index, chords in enumerate(_after_each_bass(meter)):
        text += (ALTERNATE_BASS if index % 2 else BASS) + chords
    return read_pattern(text, BASS + ALTERNATE_BASS + CHORD)


def _after_each_bass(meter: Meter) -> list[str]:
    if meter.compound:
        return ["2" + CHORD] * (meter.numerator // 3)
    if len(meter.counts) > 1:
        return [CHORD * (count - 1) for count in meter.counts]
    if meter.numerator == 2 and meter.denominator <= 2:
        return [CHORD, CHORD]
    if meter.numerator < 2:
        return [""]
    pairs, odd = divmod(meter.numerator, 2)
    return [CHORD * 2] * odd + [CHORD] * (pairs - odd)


def strokes_in_bar(pattern: Pattern, bar: WrittenBar, cycle_ticks: int, into_cycle_ticks: int) -> Iterator[Stroke]:
    """The strokes that start in a bar, which itself begins some way into the pattern's cycle."""
    total = sum(length for _, length in pattern)
    bar_end = bar.end_tick
    for origin in range(bar.tick - into_cycle_ticks, bar_end, max(1, cycle_ticks)):
        done = 0
        for index, (_, length) in enumerate(pattern):
            start = origin + cycle_ticks * done // total
            done += length
            end = origin + cycle_ticks * done // total
            if bar.tick <= start < bar_end and end > start:
                yield Stroke(index, start, min(end, bar_end))
