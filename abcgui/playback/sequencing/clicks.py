"""The beats of the metronome and the count-in."""

from collections.abc import Iterator
from itertools import accumulate, cycle
from typing import NamedTuple

from ...timeline import DRUM_CHANNEL, TimedBar, TimedNote, Timeline

CLICK_SECONDS = 0.05
_HIGH_WOOD_BLOCK = 76
_LOW_WOOD_BLOCK = 77
_SHORTEST_BEAT_SECONDS = 0.02
_LONGEST_COUNT_IN_SECONDS = 20


class Click(NamedTuple):
    """One beat, on a wood block. The first of a bar is higher and louder."""

    seconds: float
    first_of_bar: bool

    @property
    def note(self) -> TimedNote:
        return TimedNote(
            tick=0,
            ticks=0,
            held_ticks=0,
            pitch=_HIGH_WOOD_BLOCK if self.first_of_bar else _LOW_WOOD_BLOCK,
            voice="%click",
            kind="accompaniment",
            velocity=120 if self.first_of_bar else 96,
            program=0,
            channel=DRUM_CHANNEL,
            legato=False,
            written_note=-1,
            seconds=self.seconds,
        )


def beat_ticks(bar: TimedBar, ticks_per_beat: int) -> list[float]:
    """The length of each beat of a full bar. Free meter is counted in fours."""
    meter = bar.meter
    if len(meter.counts) > 1:
        return [4 * ticks_per_beat * count / meter.denominator for count in meter.counts]
    return [float(meter.pulse * ticks_per_beat)] * int((meter.bar_length or 4) / meter.pulse)


def metronome(timeline: Timeline, from_seconds: float) -> Iterator[Click]:
    tempo = timeline.tempo
    from_tick = tempo.tick_at(from_seconds) - 0.5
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
    """Return the clicks before the start, at negative times. They lead through a bar up to a pickup, in its pulse."""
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
