"""Drops the ties and slurs that lead nowhere, which the model would otherwise carry on."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..faults import BarPlace, Faults
from ..parts.written import PartEvent
from .form import RepeatSigns
from .grid import GridBar
from .lines import EventLine, VoiceDraft


class _Tie(NamedTuple):
    """A tie that starts on one of an event's notes, and what it finds where that note ends."""

    bar_index: int
    event: PartEvent
    note_index: int
    finds_note: bool
    finds_stop: bool


def check_ties(drafts: list[VoiceDraft], grid: list[GridBar], signs: list[RepeatSigns], faults: Faults) -> None:
    """Drop the ties that lead nowhere.

    A tie needs a start and a stop, on one pitch, with no gap between.

    Old exporters for Sibelius leave the stops out, or put them on some later note. Where most are missing, the
    starts alone are believed.
    """
    ties = [tie for draft in drafts for tie in _ties(draft, grid, signs)]
    stops_are_kept = 2 * sum(tie.finds_stop for tie in ties) > sum(tie.finds_note for tie in ties)
    for tie in ties:
        if tie.finds_stop:
            continue
        note = tie.event.notes[tie.note_index]
        place = BarPlace(grid[tie.bar_index].place.bar, note.position)
        if tie.finds_note and not stops_are_kept:
            faults.warn(place, "the end of a tie is missing or misplaced; tied it to the next note")
        else:
            tie.event.notes[tie.note_index] = replace(note, tied=False)
            faults.warn(place, "a tie does not end on the next note of its voice; ignored it")


def _ties(draft: VoiceDraft, grid: list[GridBar], signs: list[RepeatSigns]) -> Iterator[_Tie]:
    """Yield a voice's ties, but for those at a repeat sign or before an ending, where the next note played is not the
    next one written.
    """
    events = [entry for line in draft.lines for entry in line.events()]
    tied = [(index, event) for index, event in events if any(note.tied for note in event.notes)]
    near_ties = {index + step for index, _ in tied for step in (0, 1)}
    starting: dict[tuple[int, Fraction], list[PartEvent]] = defaultdict(list)
    for index, event in events:
        if index in near_ties:
            starting[index, event.start].append(event)
    for index, event in tied:
        for note_index, note in enumerate(event.notes):
            end = event.start + note.length
            at_bar_line = end >= grid[index].length
            if not note.tied or (at_bar_line and _may_jump(signs, index)):
                continue
            following = starting[(index + 1, end - grid[index].length) if at_bar_line else (index, end)]
            pitch = note.pitch.midi
            yield _Tie(
                bar_index=index,
                event=event,
                note_index=note_index,
                finds_note=any(other.pitch.midi == pitch for after in following for other in after.notes),
                finds_stop=any(pitch in after.tie_stops for after in following),
            )


def _may_jump(signs: list[RepeatSigns], index: int) -> bool:
    return bool(signs[index].repeat_end or (index + 1 < len(signs) and signs[index + 1].endings))


def pair_slurs(line: EventLine) -> None:
    """Keep the slurs that start and stop in this line."""
    open_slurs: dict[str, PartEvent] = {}
    for _, event in line.events():
        if not (event.slur_starts or event.slur_stops):
            continue
        starts = event.slur_starts
        event.slur_starts = []
        event.slur_stops = [number for number in dict.fromkeys(event.slur_stops) if number in open_slurs]
        for number in event.slur_stops:
            open_slurs.pop(number).slur_starts.append(number)
        open_slurs.update(dict.fromkeys(starts, event))
