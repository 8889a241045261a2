"""Cuts strokes at bar lines, and into lengths that one note can show, tied together."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from ....music.musicxml_terms import NOTE_TYPES, dotted
from .model import Stroke, Value

_VALUES = {
    dotted(length, dots): Value(name, dots)
    for name, length in NOTE_TYPES.items()
    for dots in range(3)
    if name not in ("maxima", "long")
} | {NOTE_TYPES["long"]: Value("long", 0)}
_MOST_TIED_NOTES = 16


def in_note_values(strokes: list[Stroke], bar_ends: list[Fraction]) -> list[Stroke]:
    """Still in order of time."""
    pieces = [piece for stroke in strokes for piece in _joined(list(_pieces(stroke, bar_ends)))]
    return sorted(pieces, key=lambda piece: piece.start)


def _pieces(stroke: Stroke, bar_ends: list[Fraction]) -> Iterator[Stroke]:
    end = stroke.end
    crossed = bar_ends[bisect_right(bar_ends, stroke.start) : bisect_left(bar_ends, end)]
    for time, cut in pairwise([stroke.start, *crossed, end]):
        ratio, lengths = _spelling(cut - time, stroke.ratio)
        if not stroke.heads and cut - time == _bar_length_from(time, bar_ends) and len(lengths) > 1:
            ratio, lengths = Fraction(1), [(cut - time, None)]  # A whole bar's rest needs no value.
        counts = stroke.tuplet_counts if ratio == stroke.ratio else None
        for length, value in lengths:
            yield replace(stroke, start=time, length=length, ratio=ratio, tuplet_counts=counts, value=value)
            time += length


def _bar_length_from(time: Fraction, bar_ends: list[Fraction]) -> Fraction | None:
    """The length of the bar that starts at this time, if one does."""
    index = bisect_right(bar_ends, time)
    start = bar_ends[index - 1] if index else 0
    return bar_ends[index] - time if start == time and index < len(bar_ends) else None


@lru_cache(maxsize=1024)
def _spelling(length: Fraction, ratio: Fraction) -> tuple[Fraction, list[tuple[Fraction, Value | None]]]:
    """A ratio under which the length can be drawn, and the lengths and values that make it up."""
    if _odd_part((length * ratio).denominator) > 1:  # As in `A/3`, a tuplet with no bracket.
        odd = _odd_part(length.denominator)
        ratio = Fraction(odd, 1 << (odd.bit_length() - 1))
    lengths: list[tuple[Fraction, Value | None]] = []
    left = length * ratio
    while left:
        longest = max((written for written in _VALUES if written <= left), default=None)
        if longest is None or len(lengths) == _MOST_TIED_NOTES:
            return ratio, [(length, None)]  # A duration needs no value to be valid.
        lengths.append((longest / ratio, _VALUES[longest]))
        left -= longest
    return ratio, lengths


def _odd_part(number: int) -> int:
    return number // (number & -number)


def _joined(pieces: list[Stroke]) -> list[Stroke]:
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
