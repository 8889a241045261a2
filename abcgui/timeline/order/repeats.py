"""Finds the strains of a voice by its repeat signs and endings (voltas), and how often each is played.

|: A |[1 B :|[2 C || D |]      Strain(body=A, passes=2, endings=[1: B, 2: C]), Strain(body=D)
                               played as A B A C D
"""

from collections.abc import Iterator, Sequence
from itertools import cycle, islice
from typing import NamedTuple

from ...music import Annotation, Decoration, Measure
from ..layout.jump_signs import FINE, sign_named
from ..layout.written_track import WrittenBar

_LOOK_AHEAD_BARS = 256


class Span(NamedTuple):
    """A span of written ticks that is played straight through."""

    start: int
    end: int
    is_ending: bool = False


class Ending(NamedTuple):
    """The bars under a bracket such as `[1,3`, and the passes that take them."""

    passes: tuple[int, ...]
    span: Span


class Strain(NamedTuple):
    """Music that is repeated as a whole, or that lies between repeats."""

    body: Span
    passes: int = 1
    endings: tuple[Ending, ...] = ()
    is_upbeat: bool = False
    """It is no more than the pickup before a `|:`."""
    lacks_repeat_sign: bool = False
    """It has endings, and neither `|:` nor `:|`."""

    @property
    def end(self) -> int:
        """The tick after it and all its endings."""
        return self.endings[-1].span.end if self.endings else self.body.end

    def pass_numbers(self, count: int) -> list[int]:
        """The numbers that choose the endings when it is played so often: the last ending is kept for last."""
        leading_back = range(1, max(2, self.passes))
        return [*islice(cycle(leading_back), count - 1), self.passes]

    def spans(self, number: int) -> Iterator[Span]:
        """What is played on one pass, counted from 1."""
        yield self.body
        for ending in self.endings:
            if number in ending.passes:
                yield ending.span


class _Endings(NamedTuple):
    """A run of endings."""

    endings: tuple[Ending, ...]
    next_bar: int
    has_repeat_sign: bool

    def passes(self, opening_colons: int) -> int:
        passes = max(max(ending.passes) for ending in self.endings)
        if not self.has_repeat_sign:
            return passes
        if len(self.endings) == 1:
            passes = max(passes, opening_colons + 1)
        return max(passes, 2)


def strains(bars: Sequence[WrittenBar]) -> list[Strain]:
    """Parts the bars at repeat signs, and at double bars outside an open `|:`."""
    found: list[Strain] = []
    start = 0
    index = 0
    opening_colons = 0
    while index < len(bars):
        measure = bars[index].measure
        if measure.repeat_start:
            if index > start:
                is_upbeat = index == start + 1 and bars[start].missing_ticks > 0
                found.append(Strain(_span(bars, start, index), is_upbeat=is_upbeat))
            start = index
            opening_colons = measure.repeat_start
        after = index + 1
        strain = None
        if measure.endings:
            run = _endings(bars, index)
            strain = Strain(
                _span(bars, start, index),
                run.passes(opening_colons),
                run.endings,
                lacks_repeat_sign=not (run.has_repeat_sign or opening_colons),
            )
            after = run.next_bar
        elif measure.repeat_end:
            strain = Strain(_span(bars, start, after), passes=max(opening_colons, measure.repeat_end) + 1)
        elif measure.ends_section and not opening_colons and not _starts_ending(bars, after):
            strain = Strain(_span(bars, start, after))
        if strain:
            found.append(strain)
            start = after
            opening_colons = 0
        index = after
    if start < len(bars):
        found.append(Strain(_span(bars, start, len(bars))))
    return found


def _span(bars: Sequence[WrittenBar], first: int, after: int, is_ending: bool = False) -> Span:
    end = bars[after - 1].end_tick if after > first else bars[first].tick
    return Span(bars[first].tick, end, is_ending)


def _starts_ending(bars: Sequence[WrittenBar], index: int) -> bool:
    return index < len(bars) and bool(bars[index].measure.endings)


def _endings(bars: Sequence[WrittenBar], index: int) -> _Endings:
    """The endings that start at a bar. A pass that is named again belongs to another strain."""
    endings: list[Ending] = []
    taken: set[int] = set()
    has_repeat_sign = False
    bars_in_first = 0
    while _starts_ending(bars, index) and taken.isdisjoint(bars[index].measure.endings):
        passes = bars[index].measure.endings
        taken.update(passes)
        after = _end_of_ending(bars, index, taken, bars_in_first)
        endings.append(Ending(passes, _span(bars, index, after, is_ending=True)))
        has_repeat_sign |= bool(bars[after - 1].measure.repeat_end)
        bars_in_first = bars_in_first or after - index
        index = after
    return _Endings(tuple(endings), next_bar=index, has_repeat_sign=has_repeat_sign)


def _has_fine(measure: Measure) -> bool:
    marks = (item for item in measure.items if isinstance(item, Annotation | Decoration))
    return any(sign_named(mark.text if isinstance(mark, Annotation) else mark.name) == FINE for mark in marks)


def _end_of_ending(bars: Sequence[WrittenBar], first: int, taken: set[int], bars_in_first: int) -> int:
    """The index of the bar after an ending. `taken` has its passes and those of the endings before it."""
    is_last = bars_in_first > 0 and len(taken) == max(taken)

    leads_back = len(bars[first].measure.endings) > 1  # As `[2-4` does, which so runs to a repeat or double bar.

    def may_end_at(after: int) -> bool:
        return not is_last or leads_back or after - first <= bars_in_first + 1

    double_bar = 0
    for after in range(first + 1, min(len(bars), first + _LOOK_AHEAD_BARS) + 1):
        measure = bars[after - 1].measure
        if _starts_ending(bars, after) and taken.isdisjoint(bars[after].measure.endings):
            return after
        if measure.repeat_end and may_end_at(after):
            return after
        if measure.ends_section or (is_last and _has_fine(measure)):
            double_bar = double_bar or after
        next_strain_opens = after == len(bars) or bars[after].measure.repeat_start or _starts_ending(bars, after)
        if next_strain_opens or measure.repeat_end or (is_last and double_bar):
            break
    # Where nothing near marks the end of a last ending, it is taken to be as long as the first.
    stop = double_bar or after
    return stop if may_end_at(stop) else first + bars_in_first
