"""Repeat signs and endings: which stretches of a voice are played, and how often."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..layout.written_track import Span, WrittenBar

_LOOK_AHEAD_BARS = 256


class Ending(NamedTuple):
    passes: tuple[int, ...]
    span: Span


class Section(NamedTuple):
    body: Span
    passes: int = 1
    endings: tuple[Ending, ...] = ()
    opened: bool = False
    """It starts with a written `|:`."""

    def spans(self, number: int) -> Iterator[Span]:
        """What is played on one pass."""
        yield self.body
        yield from (ending.span for ending in self.endings if number in ending.passes)


def _span(bars: Sequence[WrittenBar], first: int, after: int, is_ending: bool = False) -> Span:
    end = bars[after - 1].tick + bars[after - 1].ticks if after > first else bars[first].tick
    return Span(bars[first].tick, end, is_ending)


def sections(bars: Sequence[WrittenBar]) -> list[Section]:
    found: list[Section] = []
    start = index = colons = 0
    while index < len(bars):
        measure = bars[index].measure
        if measure.repeat_start:
            if index > start:
                found.append(Section(_span(bars, start, index)))
            start, colons = index, measure.repeat_start
        if measure.endings:
            endings, after, closed = _endings(bars, index)
            passes = max(max(ending.passes) for ending in endings)
            if closed:
                passes = max(passes, 2, colons + 1 if len(endings) == 1 else 0)
            found.append(Section(_span(bars, start, index), passes, endings, bool(colons)))
            start, index, colons = after, after, 0
            continue
        index += 1
        if measure.repeat_end:
            found.append(Section(_span(bars, start, index), max(colons, measure.repeat_end) + 1, (), bool(colons)))
            start, colons = index, 0
        elif measure.ends_section and not colons and not (index < len(bars) and bars[index].measure.endings):
            found.append(Section(_span(bars, start, index)))
            start = index
    if start < len(bars):
        found.append(Section(_span(bars, start, len(bars))))
    return found


def _endings(bars: Sequence[WrittenBar], index: int) -> tuple[tuple[Ending, ...], int, bool]:
    """The endings that start at `index`, the index of the bar after them, and whether any has a `:|`."""
    endings: list[Ending] = []
    taken: set[int] = set()
    closed, first_length = False, 0
    while index < len(bars) and (passes := bars[index].measure.endings) and taken.isdisjoint(passes):
        taken.update(passes)
        after = _end_of_ending(bars, index, taken, first_length)
        endings.append(Ending(passes, _span(bars, index, after, is_ending=True)))
        closed |= bool(bars[after - 1].measure.repeat_end)
        first_length, index = first_length or after - index, after
    return tuple(endings), index, closed


def _end_of_ending(bars: Sequence[WrittenBar], first: int, taken: set[int], first_length: int) -> int:
    is_last = bool(first_length) and len(taken) == max(taken)
    double_bar = 0
    for after in range(first + 1, min(len(bars), first + _LOOK_AHEAD_BARS) + 1):
        measure = bars[after - 1].measure
        following = bars[after].measure if after < len(bars) else None
        if following and following.endings and taken.isdisjoint(following.endings):
            return after
        if measure.repeat_end and (not is_last or after - first <= first_length + 1):
            return after
        if measure.ends_section:
            double_bar = double_bar or after
        if (
            not following
            or following.repeat_start
            or following.endings
            or measure.repeat_end
            or (is_last and double_bar)
        ):
            break
    # Nothing marks where a last ending stops, so it is taken to be as long as the first.
    stop = double_bar or after
    return stop if not is_last or stop - first <= first_length + 1 else first + first_length
