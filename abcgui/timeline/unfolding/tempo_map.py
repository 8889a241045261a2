"""Turns the written tempos and fermatas along a performance into a TempoMap."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from ..layout.written_track import Track
from ..model.performance import TempoMap
from ..order.excerpts import PlacedSpan
from .tempo_marks import written_tempos

_FERMATA_TIMES_AS_LONG = 2.0

_Change = tuple[int, float]
"""A tick, and the quarter notes a minute from there on."""


def tempo_map(tracks: list[Track], placements: list[PlacedSpan], opening: float, ticks_per_beat: int) -> TempoMap:
    """Make the TempoMap of a performance.

    Everything slows for a fermata in any voice, which keeps the voices together.
    """
    written = _written_changes(tracks, written_tempos(tracks, opening, ticks_per_beat))
    _, first_tempo = written[0]
    ticks = [0]
    seconds = [0.0]
    seconds_per_tick = [60 / (first_tempo * ticks_per_beat)]
    for tick, quarters_per_minute in _performed_changes(written, placements):
        rate = 60 / (quarters_per_minute * ticks_per_beat)
        if tick == ticks[-1]:
            seconds_per_tick[-1] = rate
        elif rate != seconds_per_tick[-1]:
            seconds.append(seconds[-1] + (tick - ticks[-1]) * seconds_per_tick[-1])
            ticks.append(tick)
            seconds_per_tick.append(rate)
    return TempoMap(tuple(ticks), tuple(seconds), tuple(seconds_per_tick))


def _performed_changes(written: list[_Change], placements: list[PlacedSpan]) -> Iterator[_Change]:
    """Yield the changes of tempo in the order played.

    Each span starts at the tempo written there, wherever the song has come from.
    """
    if len(written) == 1:
        return
    written_ticks = [tick for tick, _ in written]
    for span, shift in placements:
        first = bisect_right(written_ticks, span.start) - 1
        for tick, quarters_per_minute in written[first : bisect_left(written_ticks, span.end)]:
            yield max(tick, span.start) + shift, quarters_per_minute


def _written_changes(tracks: list[Track], marked: dict[int, float]) -> list[_Change]:
    """The marked tempos, slowed wherever there is a fermata."""
    holds = _holds(tracks)
    starts = {start for start, _ in holds}
    ends = {end for _, end in holds}
    changes = []
    tempo = marked[0]
    held = False
    for tick in sorted({*marked, *starts, *ends}):
        tempo = marked.get(tick, tempo)
        held = tick in starts or (held and tick not in ends)
        changes.append((tick, tempo / _FERMATA_TIMES_AS_LONG if held else tempo))
    return changes


def _holds(tracks: list[Track]) -> list[tuple[int, int]]:
    """The start and end of each pause. Voices pause together, once the last of them has arrived."""
    holds: list[tuple[int, int]] = []
    for start, end in sorted(fermata for track in tracks for fermata in track.fermatas):
        if not 0 <= start < end:
            continue
        if holds and start < holds[-1][1]:
            holds[-1] = (start, max(end, holds[-1][1]))
        else:
            holds.append((start, end))
    return holds
