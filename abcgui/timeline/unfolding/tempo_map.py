"""Turns the written tempos and fermatas along a performance into a TempoMap."""

from bisect import bisect_left, bisect_right

from ..layout.written_track import Placed, Track
from ..model.performance import TempoMap

_FERMATA_STRETCH = 2.0


def tempo_map(tracks: list[Track], route: list[Placed], opening: float, ticks_per_beat: int) -> TempoMap:
    """Everything slows for a fermata in any voice, which keeps the voices together."""
    written = _written_tempos(tracks, opening)
    written_ticks = [tick for tick, _ in written]
    ticks, seconds, rates = [0], [0.0], [60 / (written[0][1] * ticks_per_beat)]
    for span, shift, _ in route if len(written) > 1 else ():
        first = bisect_right(written_ticks, span.start) - 1
        for tick, quarters_per_minute in written[first : bisect_left(written_ticks, span.end)]:
            tick, rate = max(tick, span.start) + shift, 60 / (quarters_per_minute * ticks_per_beat)
            if tick == ticks[-1]:
                rates[-1] = rate
            elif rate != rates[-1]:
                seconds.append(seconds[-1] + (tick - ticks[-1]) * rates[-1])
                ticks.append(tick)
                rates.append(rate)
    return TempoMap(tuple(ticks), tuple(seconds), tuple(rates))


def _written_tempos(tracks: list[Track], opening: float) -> list[tuple[int, float]]:
    """Quarter notes a minute from each written tick on. Where voices disagree, the upper one decides."""
    marked = {0: opening} | {tick: tempo for track in tracks[::-1] for tick, tempo in track.tempos}
    holds: list[tuple[int, int]] = []
    for start, end in sorted(hold for track in tracks for hold in track.fermatas if hold[1] > hold[0] >= 0):
        if holds and start < holds[-1][1]:  # Voices pause together, once the last of them has arrived.
            holds[-1] = (start, max(end, holds[-1][1]))
        else:
            holds.append((start, end))
    starts, ends = {start for start, _ in holds}, {end for _, end in holds}
    tempos, tempo, held = [], opening, False
    for tick in sorted({*marked, *starts, *ends}):
        tempo, held = marked.get(tick, tempo), tick in starts or (held and tick not in ends)
        tempos.append((tick, tempo / _FERMATA_STRETCH if held else tempo))
    return tempos
