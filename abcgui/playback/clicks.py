"""The beats of the metronome and the count-in."""

from collections.abc import Iterator
from itertools import accumulate, cycle
from typing import NamedTuple

from ..timeline import DRUM_CHANNEL, TimedBar, TimedNote, Timeline

CLICK_SECONDS = 0.05
_HIGH_WOOD_BLOCK, _LOW_WOOD_BLOCK = 76, 77
_SHORTEST_BEAT_SECONDS = 0.02
_LONGEST_COUNT_IN_SECONDS = 20


class Click(NamedTuple):
    seconds: float
    first_of_bar: bool

    @property
    def note(self) -> TimedNote:
        pitch, velocity = (_HIGH_WOOD_BLOCK, 120) if self.first_of_bar else (_LOW_WOOD_BLOCK, 96)
        return TimedNote(0, 0, 0, pitch, "%click", "accompaniment", velocity, 0, DRUM_CHANNEL, False, -1, self.seconds)


def beat_ticks(bar: TimedBar, ticks_per_beat: int) -> list[float]:
    """The length of each beat of a full bar. Free meter is counted in fours."""
    meter = bar.meter
    if len(meter.counts) > 1:
        return [4 * ticks_per_beat * count / meter.denominator for count in meter.counts]
    return [float(meter.pulse * ticks_per_beat)] * int((meter.bar_length or 4) / meter.pulse)


def metronome(timeline: Timeline, from_seconds: float) -> Iterator[Click]:
    tempo, from_tick = timeline.tempo, timeline.tempo.tick_at(from_seconds) - 0.5
    for bar in timeline.bars[timeline.bar_index_at(from_seconds) :]:
        beats = beat_ticks(bar, timeline.ticks_per_beat)
        if tempo.seconds_at(bar.tick + beats[0]) - bar.seconds < _SHORTEST_BEAT_SECONDS:
            continue
        origin: float = bar.tick - bar.missing_ticks
        origin += max(0, (from_tick - origin) // sum(beats)) * sum(beats)
        for index, tick in enumerate(accumulate(cycle(beats), initial=origin)):
            if tick >= bar.tick + bar.ticks - 0.5:
                break
            if tick >= max(bar.tick - 0.5, from_tick):
                yield Click(tempo.seconds_at(tick), bool(bar.meter.counts) and index % len(beats) == 0)


def count_in(timeline: Timeline, start_seconds: float) -> list[Click]:
    """Clicks before the start, at negative times. They lead through a bar up to a pickup, in its pulse."""
    bar = timeline.bars[timeline.bar_index_at(start_seconds)]
    tick = timeline.tempo.tick_at(start_seconds)
    seconds_per_tick = timeline.tempo.seconds_at(tick + 1) - start_seconds
    beats = beat_ticks(bar, timeline.ticks_per_beat)
    into_bar = (tick - bar.tick + bar.missing_ticks + 0.5) % sum(beats) - 0.5
    origin = -into_bar - (0 if into_bar > 2 * beats[0] else sum(beats))
    clicks = []
    for index, offset in enumerate(accumulate(cycle(beats), initial=origin)):
        if offset > -0.5:
            break
        clicks.append(Click(offset * seconds_per_tick, index % len(beats) == 0))
    return [click for click in clicks if click.seconds > -_LONGEST_COUNT_IN_SECONDS]
