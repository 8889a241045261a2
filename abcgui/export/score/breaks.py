"""Gives Verovio somewhere to break a line in music that has few bar lines or none."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise, zip_longest

from ...music import Barline, Item, Measure, Piece, Tuplet
from ...music.symbols import TIMED_TYPES, OpenTuplets

_MOST_NOTES_IN_A_BAR = 20
_NOTES_IN_A_PIECE_OF_BAR = 6


def with_long_bars_split(piece: Piece) -> Piece:
    """Long bars become several, parted by invisible bar lines where every voice can be parted."""
    rows: list[list[Measure]] = [[] for _ in piece.voices]
    for column in zip_longest(*(voice.measures for voice in piece.voices)):
        cuts = _cuts([measure for measure in column if measure])
        for row, measure in zip(rows, column, strict=True):
            row += _split(measure, cuts) if measure else []
    return replace(
        piece, voices=tuple(replace(v, measures=tuple(row)) for v, row in zip(piece.voices, rows, strict=True))
    )


def _partings(measure: Measure) -> dict[Fraction, int]:
    """The times at which a bar can be parted, outside beams and tuplets, and the index of the item there."""
    tuplets, partings = OpenTuplets(), {}
    time, after_last, free = Fraction(0), 0, False
    for index, item in enumerate(measure.items):
        if isinstance(item, Tuplet):
            tuplets.begin(item)
        elif isinstance(item, TIMED_TYPES):
            if free and (item.length >= 1 or not getattr(item, "beamed", False)):
                partings[time] = after_last
            tuplets.take()
            time, after_last, free = time + item.length, index + 1, not tuplets.open
    return partings


def _cuts(column: list[Measure]) -> list[Fraction]:
    fullest = max(column, key=lambda measure: len(measure.items))
    lengths = [item.length for item in fullest.items if isinstance(item, TIMED_TYPES)]
    ordinary = len(lengths) <= _MOST_NOTES_IN_A_BAR or (fullest.length <= 6 and len(lengths) <= 48)
    if ordinary or any(measure.overlays for measure in column):
        return []
    shared = set.intersection(*(set(_partings(measure)) for measure in column))
    cuts, since = [], 0
    for time in accumulate(lengths):
        since += 1
        if since >= _NOTES_IN_A_PIECE_OF_BAR and time in shared:
            cuts.append(time)
            since = 0
    return cuts


def _split(measure: Measure, cuts: list[Fraction]) -> list[Measure]:
    if not cuts:
        return [measure]
    partings = _partings(measure)
    pieces: list[tuple[Item, ...]] = [
        measure.items[a:b] for a, b in pairwise([0, *map(partings.__getitem__, cuts), None])
    ]
    return [
        Measure(
            pieces[0],
            Barline.INVISIBLE,
            repeat_start=measure.repeat_start,
            endings=measure.endings,
            ending_text=measure.ending_text,
        ),
        *(Measure(items, Barline.INVISIBLE) for items in pieces[1:-1]),
        Measure(pieces[-1], measure.barline, repeat_end=measure.repeat_end),
    ]
