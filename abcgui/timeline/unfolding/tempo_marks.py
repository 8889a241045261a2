"""Follows a piece's tempo marks in written order, to the tempo at each tick.

    marks    ♩=100     rit.                  a tempo     ♩ = ♩.
    tempos   100       96  88  81  74        100         150

A gradual change is a staircase, since a TempoMap and a MIDI file hold steady tempos only.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from ...music.terms.tempo_words import Bend, Return
from ..layout.written_track import BeatRatio, Speed, TempoMark, Track

_FURTHEST_GOAL_BARS = 8
_BARS_WITH_NO_GOAL = 2
_MOST_STEPS = 32
_SLOWEST = 1.0
_FASTEST = 10_000.0


def written_tempos(tracks: list[Track], opening: float, ticks_per_beat: int) -> dict[int, float]:
    """Return, by written tick, the quarter notes a minute from there on."""
    if not any(track.tempos for track in tracks):
        return {0: opening}
    return _Conductor(tracks, opening, ticks_per_beat).tempos


def _merged(tracks: list[Track]) -> list[tuple[int, TempoMark]]:
    """The marks of all voices. Where they disagree the upper voice decides, and a number overrules words."""
    steady: dict[int, TempoMark] = {}
    gradual: dict[int, TempoMark] = {}
    for track in reversed(tracks):
        for tick, mark in track.tempos:
            if isinstance(mark, Bend) and mark.is_gradual:
                gradual[tick] = mark
            elif isinstance(mark, Speed) or not isinstance(steady.get(tick), Speed):
                steady[tick] = mark
    return sorted([*steady.items(), *gradual.items()], key=lambda entry: entry[0])


class _Conductor:
    """Goes through the marks, knowing which tempo an "a tempo" would return to."""

    def __init__(self, tracks: list[Track], opening: float, ticks_per_beat: int) -> None:
        self.tempos = {0: opening}
        self._tempo = opening
        self._home = opening
        self._bend: Bend | None = None
        """The gradual change that no mark has yet ended."""
        self._unexplained_since: int | None = None
        """The tick of a bare number, which may be a passing change or a new tempo."""
        self._step_ticks = ticks_per_beat // 2
        self._bars = max(tracks, key=lambda track: track.length_ticks).bars
        self._section_ends = [bar.end_tick for bar in self._bars if bar.measure.ends_section or bar is self._bars[-1]]
        self._fermatas = sorted(start for track in tracks for start, _ in track.fermatas)
        marks = list(self._without_echoes(_merged(tracks)))
        for index, (tick, mark) in enumerate(marks):
            if isinstance(mark, Bend) and mark.is_gradual:
                self._change_gradually(tick, mark, marks[index + 1] if index + 1 < len(marks) else None)
            else:
                self._change_at_once(tick, mark)

    def _bars_on(self, tick: int, count: int) -> int:
        """The tick at which so many bars have ended, counting the one that holds `tick`."""
        index = bisect_right(self._bars, tick, key=lambda bar: bar.tick) - 1
        return self._bars[min(index + count, len(self._bars)) - 1].end_tick

    def _without_echoes(self, marks: list[tuple[int, TempoMark]]) -> Iterator[tuple[int, TempoMark]]:
        """Drop the marks that repeat one just before.

        Voices have the same "rit." a beat or two apart, and it is meant once.
        """
        last: TempoMark | None = None
        echoes_end = 0
        for tick, mark in marks:
            is_alike = isinstance(mark, Bend) and isinstance(last, Bend) and (mark.factor < 1) == (last.factor < 1)
            if not (is_alike and tick < echoes_end):
                yield tick, mark
                last = mark
                echoes_end = self._bars_on(tick, _BARS_WITH_NO_GOAL)

    def _change_at_once(self, tick: int, mark: TempoMark) -> None:
        before = self._tempo
        if isinstance(mark, Speed):
            self._tempo = mark.quarters_per_minute
            if self._bend and not mark.is_new_tempo and (self._tempo < self._home) == (self._bend.factor < 1):
                self._set(tick)  # One of the steps by which the file itself plays the change.
                return
            self._home = self._tempo if mark.is_new_tempo or not tick or self._bend else before
        elif isinstance(mark, BeatRatio):
            self._tempo = self._home = (self._home if self._bend else before) * mark.new_to_old
        elif isinstance(mark, Bend):
            self._home = self._home if self._bend else before
            self._tempo = before * mark.factor
        elif mark is Return.FIRST_TEMPO:
            self._tempo = self._home = self.tempos[0]
        elif mark is Return.FREELY:
            self._home = self._home if self._bend else before
            return
        elif self._has_paused_since_a_number(tick):
            self._home = before
        else:
            self._tempo = self._home
        self._bend = None
        self._unexplained_since = tick if isinstance(mark, Speed) and not mark.is_passing else None
        self._set(tick)

    def _has_paused_since_a_number(self, tick: int) -> bool:
        """Whether there has been a fermata since the last bare number.

        Then "a tempo" is the end of that pause, and no reason to leave the number.
        """
        since = self._unexplained_since
        return since is not None and bisect_left(self._fermatas, since) < bisect_left(self._fermatas, tick)

    def _change_gradually(self, start: int, bend: Bend, following: tuple[int, TempoMark] | None) -> None:
        """Follow a rit. or an accel. It runs to the next mark or the end of its section, if that is near."""
        if not self._bend:
            self._home = self._tempo
        self._bend = bend
        self._unexplained_since = None
        furthest = self._bars_on(start, _FURTHEST_GOAL_BARS)
        section_end = next(iter(self._section_ends[bisect_right(self._section_ends, start) :]), start)
        next_tick, next_mark = following or (section_end + 1, None)
        end = min(next_tick, section_end)
        if end > furthest:
            end = self._bars_on(start, _BARS_WITH_NO_GOAL)
        goal = self._tempo * bend.factor
        if isinstance(next_mark, Speed) and next_tick == end:
            arrival = next_mark.quarters_per_minute
            is_on_the_way = (arrival < self._tempo) == (bend.factor < 1) and arrival != self._tempo
            goal = arrival if is_on_the_way and (goal < arrival) == (bend.factor < 1) else goal
        first = self._tempo
        steps = max(1, min(_MOST_STEPS, (end - start) // self._step_ticks))
        for step in range(steps):
            self._tempo = first + (goal - first) * (step + 1) / steps
            self._set(start + (end - start) * step // steps)
        is_called_back = next_mark in (Return.A_TEMPO, Return.FIRST_TEMPO) and next_tick <= max(section_end, furthest)
        if end < next_tick and not is_called_back:
            if bend.factor < 1:  # With no word on it, musicians take up the tempo again after slowing.
                self._tempo = self._home
                self._set(end)
            self._bend = None

    def _set(self, tick: int) -> None:
        self._tempo = min(max(self._tempo, _SLOWEST), _FASTEST)
        self.tempos[tick] = self._tempo
