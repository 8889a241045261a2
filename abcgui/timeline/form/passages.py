"""Cuts and joins passages."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from ..order.excerpts import PlacedSpan
from .model import Passage, Step, StepSyllable


def part_of(passage: Passage, start_tick: int, end_tick: int) -> Passage:
    """The music between two ticks, with the syllables that start there."""
    if start_tick == 0 and end_tick == passage.length_ticks:
        return passage
    return Passage(
        length_ticks=end_tick - start_tick,
        placements=tuple(_placements_within(own, start_tick, end_tick) for own in passage.placements),
        syllables=tuple(_syllables_within(own, start_tick, end_tick) for own in passage.syllables),
    )


def joined(passages: Iterable[Passage], track_count: int) -> Passage:
    """End to end. Music that runs on from one to the next is one span again, so that no bar stays cut in two."""
    placements: tuple[list[PlacedSpan], ...] = tuple([] for _ in range(track_count))
    syllables: tuple[list[StepSyllable], ...] = tuple([] for _ in range(track_count))
    tick = 0
    for passage in passages:
        for whole, own in zip(placements, passage.placements, strict=False):
            moved = [PlacedSpan(span, shift + tick) for span, shift in own]
            if whole and moved and _runs_on(whole[-1], moved[0]):
                first = whole.pop()
                moved[0] = first._replace(span=first.span._replace(end=moved[0].span.end))
            whole += moved
        for sung, own_syllables in zip(syllables, passage.syllables, strict=False):
            sung += _shifted(own_syllables, tick)
        tick += passage.length_ticks
    return Passage(tick, placements, syllables)


def whole_song(steps: Sequence[Step]) -> Passage:
    """Join the steps end to end, with the rests between them."""
    if len(steps) == 1:
        return steps[0].passage
    passages = (passage for step in steps for passage in (Passage(step.rest_ticks, (), ()), step.passage))
    return joined(passages, track_count=len(steps[0].passage.placements))


def _runs_on(before: PlacedSpan, after: PlacedSpan) -> bool:
    is_next = before.span.end == after.span.start and before.shift == after.shift
    return is_next and before.span.is_ending == after.span.is_ending


def _placements_within(placements: list[PlacedSpan], start_tick: int, end_tick: int) -> list[PlacedSpan]:
    first = bisect_right(placements, start_tick, key=lambda placed: placed.end_tick)
    after = bisect_left(placements, end_tick, key=lambda placed: placed.tick)
    return [
        PlacedSpan(
            span._replace(start=max(span.start, start_tick - shift), end=min(span.end, end_tick - shift)),
            shift - start_tick,
        )
        for span, shift in placements[first:after]
    ]


def _syllables_within(syllables: list[StepSyllable], start_tick: int, end_tick: int) -> list[StepSyllable]:
    first = bisect_left(syllables, start_tick, key=lambda syllable: syllable.tick)
    after = bisect_left(syllables, end_tick, key=lambda syllable: syllable.tick)
    return _shifted(syllables[first:after], -start_tick)


def _shifted(syllables: list[StepSyllable], ticks: int) -> list[StepSyllable]:
    return [
        StepSyllable(written, tick + ticks, end_tick + ticks, verse) for written, tick, end_tick, verse in syllables
    ]
