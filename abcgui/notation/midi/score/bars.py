"""Finds a MIDI file's bars, and the beats within them.

MIDI cannot say that a song starts on an upbeat. Some files give the pickup a meter of its own. In others every bar
line is out by that much, which shows in where the long notes fall.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ....music import Meter, SongError
from ..events import TIME_SIGNATURE, MidiTrack
from ..playing import MidiPart, Playing

_MOST_BARS = 10_000
_USUAL_METER = Meter((4,), 4)
_CLEARLY_BETTER = 1.2
_FEWEST_BARS_TO_JUDGE = 4
_LAST_NOTE_SHARE = 0.1
"""The last note is nearly always on a strong beat, and counts for this much of all the others."""


class Beat(NamedTuple):
    """The span that is divided evenly for its notes, and that their beams keep within."""

    tick: int
    ticks: int
    is_dotted: bool


class ScoreBar(NamedTuple):
    """One bar of the rounded copy."""

    tick: int
    ticks: int
    meter: Meter
    missing_ticks: int = 0
    """What a pickup lacks of a full bar."""

    @property
    def end_tick(self) -> int:
        return self.tick + self.ticks

    def beats(self, ticks_per_beat: int) -> Iterator[Beat]:
        meter = self.meter
        counted_ticks = 4 * ticks_per_beat // meter.denominator
        is_dotted = meter.denominator >= 8 and meter.numerator % 3 == 0
        ticks = 3 * counted_ticks if is_dotted else min(counted_ticks, ticks_per_beat)
        for tick in range(self.tick - self.missing_ticks, self.end_tick, ticks):
            start = max(tick, self.tick)
            end = min(tick + ticks, self.end_tick)
            if end - start == ticks:
                yield Beat(start, ticks, is_dotted)
            elif end > start:
                step = counted_ticks if is_dotted and not (end - start) % counted_ticks else ticks_per_beat // 4
                yield from (Beat(part, min(step, end - part), False) for part in range(start, end, step))


def bars_of(tracks: Sequence[MidiTrack], playing: Playing, last_onset_tick: int) -> list[ScoreBar]:
    """Return bars that hold every note, and all that starts by a tick. Raises SongError past the limit."""
    beat = playing.ticks_per_beat
    last_end_tick = max(note.tick + note.ticks for part in playing.parts for note in part.notes)
    end_tick = max(last_onset_tick + beat // 2, last_end_tick - beat // 8)
    meters = [(tick, meter) for tick, meter in _meters(tracks, playing) if tick < end_tick]
    pickup_ticks = _stated_pickup(meters, beat)
    if pickup_ticks:
        meters = [(0, meters[1][1]), *meters[2:]]
    elif not any(part.is_drums for part in playing.parts):  # Drums were played or drawn to the file's own bars.
        pickup_ticks = _implied_pickup(playing.parts, meters, beat, end_tick)
    bars: list[ScoreBar] = []
    for (tick, meter), (until_tick, _) in pairwise([*meters, (end_tick, _USUAL_METER)]):
        full_ticks = _bar_ticks(meter, beat)
        if len(bars) + (until_tick - tick) // full_ticks > _MOST_BARS:
            raise SongError(f"the MIDI file passes the limit of {_MOST_BARS:,} bars")
        while tick < until_tick:
            ticks = pickup_ticks if pickup_ticks and not bars else full_ticks
            missing_ticks = full_ticks - ticks
            ticks = ticks if until_tick == end_tick else min(ticks, until_tick - tick)
            bars.append(ScoreBar(tick, ticks, meter, missing_ticks))
            tick += ticks
    last = bars[-1]
    if len(bars) > 1 and last.end_tick - pickup_ticks >= end_tick:  # So that another verse comes in on time.
        bars[-1] = last._replace(ticks=last.ticks - pickup_ticks)
    return bars


def _bar_ticks(meter: Meter, ticks_per_beat: int) -> int:
    return 4 * ticks_per_beat * meter.numerator // meter.denominator


def _meters(tracks: Sequence[MidiTrack], playing: Playing) -> list[tuple[int, Meter]]:
    sixteenth = playing.ticks_per_beat // 4
    meters = {0: _USUAL_METER}
    for track in tracks:
        for meta in track.of_kind(TIME_SIGNATURE):
            message = meta.decoded()
            if message and message.denominator <= 32 and 0 < message.numerator <= 8 * message.denominator:
                tick = round(meta.tick * playing.scale / sixteenth) * sixteenth
                meters[tick] = Meter((message.numerator,), message.denominator)
    return sorted(meters.items())


def _stated_pickup(meters: list[tuple[int, Meter]], ticks_per_beat: int) -> int:
    """The ticks before a second meter that comes within its own first bar."""
    return meters[1][0] if len(meters) > 1 and meters[1][0] < _bar_ticks(meters[1][1], ticks_per_beat) else 0


def _implied_pickup(parts: list[MidiPart], meters: list[tuple[int, Meter]], ticks_per_beat: int, end_tick: int) -> int:
    """The place in the bar on which long notes start, if that is clearly not the file's first beat."""
    meter = meters[0][1]
    full_ticks = _bar_ticks(meter, ticks_per_beat)
    until_tick = meters[1][0] if len(meters) > 1 else end_tick
    if until_tick < _FEWEST_BARS_TO_JUDGE * full_ticks:
        return 0
    step = ticks_per_beat // 4
    weights: defaultdict[int, float] = defaultdict(float)
    last_tick = 0
    for part in parts:
        longest: dict[int, int] = {}
        for note in part.notes:
            if note.tick < until_tick:
                last_tick = max(last_tick, tick := round(note.tick / step) * step)
                longest[tick] = max(longest.get(tick, 0), min(note.ticks, full_ticks))
        for tick, ticks in longest.items():
            weights[tick % full_ticks] += ticks
    weights[last_tick % full_ticks] += _LAST_NOTE_SHARE * sum(weights.values())
    if len(meters) > 1:  # A new meter starts on a bar line.
        weights[until_tick % full_ticks] += sum(weights.values()) / 2

    def weight_of(place: int) -> float:
        """A bar of two halves has two strong beats, and a short pickup is the likelier."""
        halfway = (place + full_ticks // 2) % full_ticks
        weight = weights.get(place, 0) + (0.8 * weights.get(halfway, 0) if meter.numerator % 2 == 0 else 0)
        return weight * (0.88 if 2 * place > full_ticks else 1)

    best = max(sorted(weights), key=weight_of)
    return best if weight_of(best) > _CLEARLY_BETTER * weight_of(0) else 0
