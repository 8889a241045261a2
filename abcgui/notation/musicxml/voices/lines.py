"""Sorts a part's events into lines, and the lines into the voice drafts that become Voices.

    voice 1 in every bar, voice 2 in most      two VoiceDrafts
    voice 1 in every bar, voice 2 in one       one VoiceDraft, with voice 2 as an overlay

A *line* is one of MusicXML's voices: events that follow one another. A *voice draft* is a line with any that are
overlaid on it. A singer needs a voice draft, for a fader and a track; a passing split or a pianist's inner voice does
not.
"""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from operator import attrgetter

from ....music import SongError
from ..file.values import whole_number
from ..parts.written import PartEvent, ScorePart

_MAX_LINES = 64


@dataclass(eq=False)
class EventLine:
    """Events that do not overlap, in order, by the index of their bar."""

    staff: int
    voice: str
    bars: dict[int, list[PartEvent]] = field(default_factory=dict)

    def events(self) -> Iterator[tuple[int, PartEvent]]:
        """Yield each event with the index of its bar."""
        return ((index, event) for index in sorted(self.bars) for event in self.bars[index])

    def sounding_bars(self) -> set[int]:
        return {index for index, events in self.bars.items() if any(event.notes for event in events)}

    def has_words(self) -> bool:
        return any(event.syllables for _, event in self.events())


@dataclass(eq=False)
class VoiceDraft:
    """What becomes one Voice."""

    main: EventLine
    overlays: list[EventLine] = field(default_factory=list)

    @property
    def lines(self) -> list[EventLine]:
        return [self.main, *self.overlays]


def overlapping(event: PartEvent, others: list[PartEvent]) -> list[PartEvent]:
    """Those of another line's events in the same bar that sound during some of this one."""
    first = bisect_right(others, event.start, key=attrgetter("end"))
    return others[first : bisect_left(others, event.end, key=attrgetter("start"))]


def lines_by_staff(part: ScorePart) -> list[list[EventLine]]:
    """The lines of each staff that has any, top staff and first voice first."""
    homes = _home_staves(part)
    lines: dict[tuple[int, str, int], EventLine] = {}
    for index, bar in enumerate(part.bars):
        ends: dict[tuple[int, str], list[Fraction]] = defaultdict(list)
        for event in sorted(bar.events, key=attrgetter("start")):
            staff = homes[event.voice] or event.staff
            key = (staff, event.voice, _free_lane(ends[staff, event.voice], event))
            if key not in lines:
                lines[key] = EventLine(staff, event.voice)
            if len(lines) > _MAX_LINES:
                raise SongError(f"bar {bar.place.bar}: a part passes the limit of {_MAX_LINES} voices", event.position)
            lines[key].bars.setdefault(index, []).append(event)
    staves: dict[int, list[EventLine]] = defaultdict(list)
    for key in sorted(lines, key=lambda key: (key[0], key[2], whole_number(key[1]), key[1])):
        staves[key[0]].append(lines[key])
    if not staves:
        return [[EventLine(1, "1")]]
    return [[line for line in staff if line.sounding_bars()] or staff[:1] for staff in staves.values()]


def _free_lane(ends: list[Fraction], event: PartEvent) -> int:
    """Return the first lane that is free for an event.

    Some files give overlapping notes one voice, or none. `ends` has the time up to which each lane is taken.
    """
    for lane, end in enumerate(ends):
        if end is event.start or end <= event.start:
            ends[lane] = event.end
            return lane
    ends.append(event.end)
    return len(ends) - 1


def _home_staves(part: ScorePart) -> dict[str, int]:
    """The staff on which each voice has most notes; 0 where the number is used on several staves at once."""
    counts: dict[str, Counter[int]] = defaultdict(Counter)
    reused = set()
    for bar in part.bars:
        last: dict[str, PartEvent] = {}
        for event in bar.events:
            counts[event.voice][event.staff] += 1
            before = last.get(event.voice)
            if before and before.staff != event.staff and event.start < before.end:
                reused.add(event.voice)
            last[event.voice] = event
    return {voice: 0 if voice in reused else staves.most_common(1)[0][0] for voice, staves in counts.items()}


def drafts(lines: list[EventLine], is_keyboard: bool) -> list[VoiceDraft]:
    """Group the lines of one staff into voices.

    A further line stands alone if it has words, or if it is no keyboard's and sounds in most bars.
    """
    found = [VoiceDraft(lines[0])]
    bar_count = len(set().union(*(line.sounding_bars() for line in lines)))
    for line in lines[1:]:
        is_constant = not is_keyboard and 2 * len(line.sounding_bars()) > bar_count
        host = next((draft for draft in found if _is_tied_into(line, draft.main)), found[0])
        if is_constant or line.has_words() or any(_ties_clash(line, other) for other in host.lines):
            found.append(VoiceDraft(line))
        else:
            host.overlays.append(line)
    return found


def _is_tied_into(line: EventLine, other: EventLine) -> bool:
    """Whether a tie leaves a line at a bar line, where that falls silent, and ends in the other."""
    for index, events in line.bars.items():
        if events and index + 1 not in line.bars and (following := other.bars.get(index + 1)):
            tied = {note.pitch.midi for note in events[-1].notes if note.tied}
            if not tied.isdisjoint(following[0].tie_stops):
                return True
    return False


def _ties_clash(first: EventLine, second: EventLine) -> bool:
    """Whether two lines cannot share a Voice because of their ties.

    Within a Voice a tie leads to the next note of its pitch, so another line must keep off that pitch meanwhile.
    """
    for index in first.bars.keys() & second.bars.keys():
        if _crosses_tie(first.bars[index], second.bars[index]) or _crosses_tie(second.bars[index], first.bars[index]):
            return True
    return False


def _crosses_tie(events: list[PartEvent], others: list[PartEvent]) -> bool:
    for event in events:
        tied = {note.pitch.midi for note in event.notes if note.tied}
        during = overlapping(event, others) if tied else []
        if any(note.pitch.midi in tied for other in during if other.start >= event.start for note in other.notes):
            return True
    return False
