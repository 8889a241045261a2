"""Parts two sections that are written as chords on one staff, as hymn books write soprano and alto."""

from dataclasses import replace

from ....music import Annotation
from ..parts.written import PartEvent
from .lines import EventLine, overlapping


def is_mostly_chords(line: EventLine) -> bool:
    sounding = [event for _, event in line.events() if event.notes]
    return 2 * sum(len(event.notes) > 1 for event in sounding) > len(sounding)


def divided(lines: list[EventLine]) -> list[EventLine]:
    """Split a staff that two sections share into a line for each, and then any others.

    Wherever the second voice has nothing of its own, it takes the lower notes of the chord, or sings in unison.
    """
    upper, *others = lines
    has_chords = any(len(event.notes) > 1 for _, event in upper.events())
    if not has_chords and (not others or _is_written_out(others[0], upper)):
        return lines
    lower = others.pop(0) if others else EventLine(upper.staff, voice="")
    for index, events in upper.bars.items():
        own = [event for event in lower.bars.get(index, ()) if event.notes or event.visible]
        taken = [_take_lower(event) for event in events if not overlapping(event, own)]
        lower.bars[index] = sorted(own + taken, key=lambda event: event.start)
    return [upper, lower, *others]


def _is_written_out(lower: EventLine, upper: EventLine) -> bool:
    """Whether the lower section has all its notes written out.

    A second voice with words of its own in most bars is silent, and not in unison, where it has no notes.
    """
    worded_bars = {index for index, event in lower.events() if event.syllables}
    return 2 * len(worded_bars) > len(upper.sounding_bars())


def _take_lower(event: PartEvent) -> PartEvent:
    """Take the lower notes out of an event, as a new one.

    Leaves the event its top note. The words stay with it, so that the score shows them once.
    """
    falling = sorted(event.notes, key=lambda note: -note.pitch.midi)
    notes = [replace(note, length=event.length) for note in falling]
    event.notes = notes[:1]
    return replace(
        event,
        notes=notes[1:] or notes,
        graces=None,
        marks=[mark for mark in event.marks if not isinstance(mark, Annotation)],
        slur_starts=list(event.slur_starts),
        slur_stops=list(event.slur_stops),
        syllables={},
    )
