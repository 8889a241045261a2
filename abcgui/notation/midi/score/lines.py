"""Draws a line of single notes out of a part: its top, as a singer would take it.

    part    G       A  B  C          top    G       A  B  C
            E   F   F     E          rest   E   F   F     E

Short gaps are closed, since a player lifts each note before the next.
"""

from collections.abc import Sequence
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from ....music.timed_source import SourceNote
from .rounding import Grid

_LONGEST_LIFT_SHARE = 0.3
_FURTHEST_BELOW_THE_TUNE = 9
_TUNE_REACH_NOTES = 6


class LineNote(NamedTuple):
    """A note of a part, by its index there, at its written ticks."""

    index_in_part: int
    tick: int
    end_tick: int
    pitch: int


def top_line(notes: Sequence[SourceNote], among: Sequence[int], grid: Grid, ticks_per_beat: int) -> list[LineNote]:
    """Return the top line of the notes that have these indexes."""
    last_tick = grid.beats[-1].tick + grid.beats[-1].ticks
    rounded = sorted((grid.onset(notes[index].tick), index) for index in among)
    tops: list[tuple[int, int]] = []
    for tick, together in groupby(rounded, key=lambda pair: pair[0]):
        indexes = [index for _, index in together]
        longest_ticks = max(notes[index].ticks for index in indexes)
        # A grace note gives way to the note that it leads to.
        main = (index for index in indexes if 4 * notes[index].ticks >= min(longest_ticks, ticks_per_beat // 2))
        top = max(main, key=lambda index: notes[index].pitch)
        if tick < last_tick and not (tops and _is_under(notes[top], notes[tops[-1][1]], ticks_per_beat)):
            tops.append((tick, top))
    return _with_ends(notes, tops, grid, ticks_per_beat, last_tick)


def without_leaps_down(line: list[LineNote]) -> list[LineNote]:
    """Leave out the bass notes that show in a keyboard's top line wherever its tune rests."""
    kept = []
    for place, note in enumerate(line):
        near = sorted(each.pitch for each in line[max(0, place - _TUNE_REACH_NOTES) : place + _TUNE_REACH_NOTES + 1])
        if note.pitch >= median(near[len(near) // 3 :]) - _FURTHEST_BELOW_THE_TUNE:
            kept.append(note)
    return kept


def _is_under(note: SourceNote, held: SourceNote, ticks_per_beat: int) -> bool:
    """Whether a note is played below one that goes on, and not merely before that has been let go."""
    overlap_ticks = held.tick + held.ticks - note.tick
    return note.pitch < held.pitch and overlap_ticks > min(0.7 * note.ticks, 0.45 * ticks_per_beat)


def _with_ends(
    notes: Sequence[SourceNote], tops: list[tuple[int, int]], grid: Grid, ticks_per_beat: int, last_tick: int
) -> list[LineNote]:
    line = []
    for (tick, index), (next_tick, _) in pairwise([*tops, (last_tick, 0)]):
        note = notes[index]
        room_ticks = next_tick - tick
        gap_ticks = room_ticks - note.ticks
        is_lifted = gap_ticks <= min(_LONGEST_LIFT_SHARE * room_ticks, max(0.4 * ticks_per_beat, 0.12 * room_ticks))
        if is_lifted or 2 * room_ticks <= ticks_per_beat:
            end_tick = next_tick
        else:
            end_tick = min(next_tick, max(grid.end(note.tick + note.ticks), grid.after(tick)))
        line.append(LineNote(index, tick, end_tick, note.pitch))
    return line
