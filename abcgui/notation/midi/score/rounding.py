"""Rounds played ticks to written ones. Each beat takes the simplest division that its notes fit.

played    0   251   470         0   170   310
written   0   240   480         0   160   320       two eighths, and then a triplet
"""

from bisect import bisect_right
from cmath import phase, rect
from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import tau

from ..playing import Playing
from .bars import Beat, ScoreBar

_PLAIN_COSTS = {1: 0.0, 2: 0.02, 4: 0.07, 3: 0.08, 6: 0.2, 8: 0.22}
_DOTTED_COSTS = {1: 0.0, 3: 0.02, 6: 0.08, 2: 0.12, 12: 0.22}
"""By the number of divisions, in beats that the notes may be moved in all to avoid it."""
_MERGING_COST = 0.2
_CAUTION_IF_PLAYED_IN = 2.5
"""A player is often out by more than a fine division, so those cost this much more."""
_EXACT_SHARE = 0.1
_TOGETHER_BEATS = 1 / 20
_EARLY_BEATS = 1 / 10
_FEWEST_NOTES_TO_JUDGE = 24
_MOST_NOTES_JUDGED = 4000
_LEAST_STEADINESS = 0.3


def steadiness_and_lag(playing: Playing) -> tuple[float, int]:
    """Return how well the notes keep to the file's beats, from 0 to 1, and by how many ticks they all come late."""
    onsets = [note.tick for part in playing.parts for note in part.notes]
    onsets = sorted(set(onsets[:: 1 + len(onsets) // _MOST_NOTES_JUDGED]))
    if len(onsets) < _FEWEST_NOTES_TO_JUDGE:
        return 1.0, 0
    pulls = []
    for division in (2, 3, 4, 6, 8):
        period = playing.ticks_per_beat / division
        pull = sum(rect(1, tau * tick / period) for tick in onsets) / len(onsets)
        pulls.append((abs(pull), round(phase(pull) / tau * period)))
    steadiness, lag_ticks = max(pulls)
    return steadiness, lag_ticks if steadiness >= _LEAST_STEADINESS else 0


def is_steady(steadiness: float) -> bool:
    return steadiness >= _LEAST_STEADINESS


class Grid:
    """The ticks on which one part's notes may be written."""

    def __init__(self, bars: Sequence[ScoreBar], ticks_per_beat: int, onsets: Iterable[int], lag_ticks: int) -> None:
        self.beats = [beat for bar in bars for beat in bar.beats(ticks_per_beat)]
        self._starts = [beat.tick for beat in self.beats]
        self._lag_ticks = lag_ticks
        self._early_ticks = round(_EARLY_BEATS * ticks_per_beat)
        self._finest_ticks = ticks_per_beat // 16
        places: defaultdict[int, list[float]] = defaultdict(list)
        last_tick = -ticks_per_beat
        for tick in onsets:
            if tick - last_tick > _TOGETHER_BEATS * ticks_per_beat:
                index = self._index(tick - lag_ticks + self._early_ticks)
                places[index].append((tick - lag_ticks - self.beats[index].tick) / self.beats[index].ticks)
                last_tick = tick
        all_places = [place for own in places.values() for place in own]
        exact_count = sum(abs(24 * place - round(24 * place)) < _EXACT_SHARE for place in all_places)
        self._caution = 1.0 if 4 * exact_count >= 3 * len(all_places) else _CAUTION_IF_PLAYED_IN
        self._divisions = {index: self._best_division(self.beats[index], own) for index, own in places.items()}

    def onset(self, tick: int) -> int:
        tick -= self._lag_ticks
        index = self._index(tick + self._early_ticks)
        return self._nearest(index, tick, self._divisions.get(index, 1))

    def end(self, tick: int) -> int:
        """Round the end of a note that a rest follows. It leans to the later tick, since players let go early."""
        tick -= self._lag_ticks
        index = self._index(tick)
        beat = self.beats[index]
        division = self._divisions.get(index, 1)
        if division == 1 and beat.ticks >= 8 * self._finest_ticks:
            division = 3 if beat.is_dotted else 2
        return self._nearest(index, tick + beat.ticks // division // 4, division)

    def after(self, written_tick: int) -> int:
        """The first tick after this one on which a note may end."""
        index = self._index(written_tick)
        beat = self.beats[index]
        division = self._divisions.get(index, 1)
        return written_tick + beat.ticks // (division if division > 1 or beat.is_dotted else 2)

    def is_triplet(self, beat: Beat) -> bool:
        return not beat.is_dotted and self._divisions.get(self._index(beat.tick), 1) % 3 == 0

    def _index(self, tick: int) -> int:
        return max(0, bisect_right(self._starts, tick) - 1)

    def _nearest(self, index: int, tick: int, division: int) -> int:
        beat = self.beats[index]
        step = beat.ticks // division
        return beat.tick + step * min(max(round((tick - beat.tick) / step), 0), division)

    def _best_division(self, beat: Beat, places: list[float]) -> int:
        costs = _DOTTED_COSTS if beat.is_dotted else _PLAIN_COSTS

        def cost(division: int) -> float:
            steps = [round(place * division) for place in places]
            moved = sum(abs(place - step / division) for place, step in zip(places, steps, strict=True))
            return moved + self._caution * (costs[division] + _MERGING_COST * (len(steps) - len(set(steps))))

        fine_enough = (each for each in costs if each == 1 or beat.ticks // each >= self._finest_ticks)
        return min((each for each in fine_enough if not beat.ticks % each), key=cost)
