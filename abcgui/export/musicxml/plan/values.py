"""Cuts events at bar lines, and into lengths that one note can show, tied together."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from ...score.preparing.spelling import tied_values
from .model import PrintedEvent


def in_note_values(events: list[PrintedEvent], bar_ends: list[Fraction]) -> list[PrintedEvent]:
    """Cut events at bar lines and into note values. Still in order of time."""
    pieces = [piece for event in events for piece in _joined(list(_pieces(event, bar_ends)))]
    return sorted(pieces, key=lambda piece: piece.start)


def _pieces(event: PrintedEvent, bar_ends: list[Fraction]) -> Iterator[PrintedEvent]:
    end = event.end
    crossed = bar_ends[bisect_right(bar_ends, event.start) : bisect_left(bar_ends, end)]
    for time, cut in pairwise([event.start, *crossed, end]):
        ratio, values = tied_values(cut - time, event.ratio)
        if not event.heads and cut - time == _bar_length_from(time, bar_ends) and len(values) > 1:
            ratio, values = Fraction(1), ()  # A whole bar's rest is one sign.
        counts = event.tuplet_counts if ratio == event.ratio else None
        for value in values or [None]:  # A duration needs no value to be valid.
            length = value.quarters / ratio if value else cut - time
            yield replace(event, start=time, length=length, ratio=ratio, tuplet_counts=counts, value=value)
            time += length


def _bar_length_from(time: Fraction, bar_ends: list[Fraction]) -> Fraction | None:
    """The length of the bar that starts at this time, if one does."""
    index = bisect_right(bar_ends, time)
    start = bar_ends[index - 1] if index else 0
    return bar_ends[index] - time if start == time and index < len(bar_ends) else None


def _joined(pieces: list[PrintedEvent]) -> list[PrintedEvent]:
    """What starts on the note stays on the first piece, and what ends on it goes to the last."""
    for piece in pieces[1:]:
        piece.heads = tuple(head._replace(stops_tie=True, accidental_shown=False) for head in piece.heads)
        piece.opens_tuplet = False
        piece.graces = None
        piece.marks = tuple(mark for mark in piece.marks if "fermata" in mark)  # It holds the whole note.
        piece.slur_starts = ()
        piece.syllables = ()
    for piece in pieces[:-1]:
        piece.heads = tuple(head._replace(starts_tie=True) for head in piece.heads)
        piece.closes_tuplet = False
        piece.slur_stops = ()
    return pieces
