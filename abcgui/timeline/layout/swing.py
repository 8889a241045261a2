"""Swing: plays even notes long and short, as in a hornpipe, a jig or a jazz tune."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from typing import TypeVar

from ...music import Piece
from .written_track import NoteEvent, SungNote, Track, WrittenBar

_Note = TypeVar("_Note", NoteEvent, SungNote)


def swings(piece: Piece) -> bool:
    """Whether a tune swings unasked."""
    return "hornpipe" in piece.signature.credit("R").lower() and not piece.signature.meter.compound


def swing(tracks: list[Track], ticks_per_beat: int) -> None:
    """Make each pair of even notes two to one, and lean on the first of three. Syllables and chords move too."""
    lengths = Counter(event.ticks for track in tracks for event in track.events)
    for track in tracks:
        later = dict(_delays(track, lengths, ticks_per_beat))
        track.events[:] = [_moved(event, later) for event in track.events]
        track.sung[:] = [_moved(note, later) for note in track.sung]
        track.chords[:] = [chord._replace(tick=later.get(chord.tick, chord.tick)) for chord in track.chords]


def _moved(note: _Note, later: dict[int, int]) -> _Note:
    start = later.get(note.tick, note.tick)
    end = later.get(note.tick + note.ticks, note.tick + note.ticks)
    return note._replace(tick=start, ticks=end - start) if end > start else note


def _delays(track: Track, lengths: Counter[int], ticks_per_beat: int) -> Iterator[tuple[int, int]]:
    """Yield each offbeat's tick and the tick that it moves to.

    A group with dotted or quicker notes is left as written.
    """
    edges = sorted({edge for event in track.events for edge in (event.tick, event.tick + event.ticks)})
    for bar in track.bars:
        count, even_ticks = _group(bar, lengths, ticks_per_beat)
        if not even_ticks:
            continue
        origin = bar.tick - bar.missing_ticks
        inside = edges[bisect_left(edges, bar.tick + 1) : bisect_left(edges, bar.end_tick)]
        uneven = {(edge - origin) // (count * even_ticks) for edge in inside if (edge - origin) % even_ticks}
        for edge in inside:
            group, into_group = divmod(edge - origin, count * even_ticks)
            if into_group == even_ticks and group not in uneven:
                yield edge, edge + even_ticks // (count + 1)


def _group(bar: WrittenBar, lengths: Counter[int], ticks_per_beat: int) -> tuple[int, int]:
    """How many even notes swing together in a bar, and the ticks of each."""
    counted_ticks = 4 * ticks_per_beat // bar.meter.denominator
    if bar.meter.denominator >= 8 and bar.meter.numerator % 3 == 0:
        return 3, counted_ticks
    return 2, max(counted_ticks // 2, counted_ticks // 4, key=lambda ticks: lengths[ticks])
