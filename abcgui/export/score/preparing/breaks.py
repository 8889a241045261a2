"""Gives Verovio somewhere to break a line in music that has few bar lines or none."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise, zip_longest

from ....music import Barline, Measure, Piece, Tuplet
from ....music.symbols import TIMED_TYPES, OpenTuplets

_MOST_NOTES_IN_A_BAR = 20
_NOTES_IN_A_PIECE_OF_BAR = 6


def with_long_bars_split(piece: Piece) -> Piece:
    """Split the bars that are too long for a line.

    Long bars become several, parted by invisible bar lines where every voice can be parted.
    """
    rows: list[list[Measure]] = [[] for _ in piece.voices]
    for column in zip_longest(*(voice.measures for voice in piece.voices)):
        cuts = _cuts([measure for measure in column if measure])
        for row, measure in zip(rows, column, strict=True):
            row += _split(measure, cuts) if measure else []
    voices = (replace(voice, measures=tuple(row)) for voice, row in zip(piece.voices, rows, strict=True))
    return replace(piece, voices=tuple(voices))


def _partings(measure: Measure) -> dict[Fraction, int]:
    """The times at which a bar can be parted, outside beams and tuplets, and the index of the item there."""
    partings = {}
    tuplets = OpenTuplets()
    time = Fraction(0)
    after_last = 0
    may_part = False
    for index, item in enumerate(measure.items):
        if isinstance(item, Tuplet):
            tuplets.begin(item)
        elif isinstance(item, TIMED_TYPES):
            if may_part and (item.length >= 1 or not getattr(item, "beamed", False)):
                partings[time] = after_last
            tuplets.take()
            time += item.length
            after_last = index + 1
            may_part = not tuplets.open
    return partings


def _cuts(column: list[Measure]) -> list[Fraction]:
    """The times at which to part a bar, given as it is in each voice."""
    fullest = max(column, key=lambda measure: len(measure.items))
    lengths = [item.length for item in fullest.items if isinstance(item, TIMED_TYPES)]
    ordinary = len(lengths) <= _MOST_NOTES_IN_A_BAR or (fullest.length <= 6 and len(lengths) <= 48)
    if ordinary or any(measure.overlays for measure in column):
        return []
    shared = set.intersection(*(set(_partings(measure)) for measure in column))
    cuts = []
    notes_since_cut = 0
    for time in accumulate(lengths):
        notes_since_cut += 1
        if notes_since_cut >= _NOTES_IN_A_PIECE_OF_BAR and time in shared:
            cuts.append(time)
            notes_since_cut = 0
    return cuts


def _split(measure: Measure, cuts: list[Fraction]) -> list[Measure]:
    if not cuts:
        return [measure]
    partings = _partings(measure)
    edges = [0, *(partings[time] for time in cuts), len(measure.items)]
    pieces = [measure.items[start:end] for start, end in pairwise(edges)]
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
