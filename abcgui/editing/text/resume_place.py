"""Where to go on playing when the music changes under the singer."""

from operator import attrgetter

from ...music import Measure
from ...playback.choices import Performance
from ...timeline import Timeline
from .differences import Shift

_SAME_PLACE_SECONDS = 0.001
_stroke = attrgetter("tick", "ticks", "channel")


def place_to_go_to(before: Performance, seconds: float, after: Performance) -> float | None:
    """Return the second at which to go on playing after an edit.

    None where the scheduler can be left to carry on, which it does without a break if it can.
    """
    old = before.timeline
    new = after.timeline
    if plays_alike(old, new):
        return None
    place = place_after_edit(before, seconds, after)
    # With as many notes as before, it would take their timing to be the same.
    return None if abs(place - seconds) < _SAME_PLACE_SECONDS and len(old.notes) != len(new.notes) else place


def plays_alike(before: Timeline, after: Timeline) -> bool:
    """Whether only pitches, words or marks differ, so that the sound need not even break off."""
    if (before.tempo, before.length_ticks, before.parts) != (after.tempo, after.length_ticks, after.parts):
        return False
    return list(map(_stroke, before.notes)) == list(map(_stroke, after.notes))


def place_after_edit(before: Performance, seconds: float, after: Performance) -> float:
    """The same beat of the same bar on the same pass, however the bars above it or the tempo have changed."""
    old = before.timeline
    new = after.timeline
    if seconds <= 0 or not (old.bars and new.bars):
        return min(seconds, 0.0)
    index = old.bar_index_at(seconds)
    bar = old.bars[index]
    beats_into_bar = (old.tempo.tick_at(seconds) - bar.tick) / old.ticks_per_beat
    earlier_passes = sum(other.written_index == bar.written_index for other in old.bars[:index])

    written_index = Shift(_measures(before), _measures(after))(bar.written_index)
    nearest = min((other.written_index for other in new.bars), key=lambda other: abs(other - written_index))
    passes = [other for other in new.bars if other.written_index == nearest]
    same = passes[min(earlier_passes, len(passes) - 1)]
    return new.tempo.seconds_at(same.tick + min(beats_into_bar * new.ticks_per_beat, same.ticks))


def _measures(performance: Performance) -> tuple[Measure, ...]:
    """Those that the Timeline's bars stand for."""
    voices = performance.piece.voices
    return max(voices, key=lambda voice: sum(measure.length for measure in voice.measures)).measures
