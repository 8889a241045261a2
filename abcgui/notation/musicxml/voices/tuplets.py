"""Finds the tuplets among events that only say by what ratio they are shortened."""

from fractions import Fraction

from ....music import Tuplet
from ..parts.written import Event


def tuplet_starts(events: list[Event]) -> dict[Event, Tuplet]:
    """The Tuplet that starts at each of some events, which have no gaps between them. Nested ones are flattened."""
    starts = {}
    group: list[Event] = []
    for event in events:
        if group and (event.ratio != group[0].ratio or event.starts_tuplet or _is_complete(group)):
            group = []
        if event.ratio:
            group.append(event)
            starts[group[0]] = Tuplet(*event.ratio, span=len(group))
    return starts


def _is_complete(group: list[Event]) -> bool:
    """With no bracket to go by, a tuplet ends once it has its count of some plain note value."""
    assert group[0].ratio
    _, in_time_of = group[0].ratio
    value: Fraction = (group[-1].end - group[0].start) / in_time_of
    is_plain = (value.numerator * value.denominator).bit_count() == 1
    return is_plain and len(group) > 1 and (not group[0].starts_tuplet or len(group) >= group[0].ratio[0])
