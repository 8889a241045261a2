"""Events as `note` elements."""

from collections.abc import Iterator
from fractions import Fraction
from xml.etree.ElementTree import Element

from ....music import Graces, Key, Pitch
from ....music.terms.musicxml import NOTE_TYPES
from ...score.preparing.spelling import PrintedAccidentals, beam_groups
from ..plan.model import Head, PrintedEvent, PrintedSyllable
from .note_marks import mark_elements
from .xml import element, optional

_ACCIDENTALS = {-2: "flat-flat", -1: "flat", 0: "natural", 1: "sharp", 2: "double-sharp"}
_TYPE_NAMES = {quarters: name for name, quarters in NOTE_TYPES.items()}
_SLUR_NUMBERS = 16
_SLURS_PER_LINE = 4


def drum_id(part_id: str, pitch: Pitch) -> str:
    return f"{part_id}-D{pitch.midi}"


class NoteWriter:
    """Writes one voice of one bar, and knows which accidentals are in force in it."""

    def __init__(self, voice: int, line_index: int, divisions: int, key: Key, drum_part: str) -> None:
        """`drum_part` is the id of the part if its notes are drums, else empty."""
        self._voice = voice
        self._first_slur = line_index * _SLURS_PER_LINE
        self._divisions = divisions
        self._drum_part = drum_part
        self._accidentals = PrintedAccidentals(key)

    def set_key(self, key: Key) -> None:
        self._accidentals = PrintedAccidentals(key)

    def elements(self, event: PrintedEvent, beam: str, fills_bar: bool) -> Iterator[Element]:
        if event.graces:
            yield from self._graces(event.graces)
        if not event.heads:
            yield self._rest(event, fills_bar)
        for index, head in enumerate(event.heads):
            is_first = index == 0
            ties = ["stop"] * head.stops_tie + ["start"] * head.starts_tie
            notations = [element("tied", type=end) for end in ties] + self._notations(event, is_first)
            yield element(
                "note",
                None if is_first else element("chord"),
                self._pitch(head.pitch),
                self._duration(event.length),
                *(element("tie", type=end) for end in ties),
                self._instrument(head.pitch),
                element("voice", self._voice),
                *_value(event),
                self._accidental(head),
                _time_modification(event),
                element("beam", beam, number=1) if beam and is_first else None,
                element("notations", *notations) if notations else None,
                *(map(_lyric, sorted(event.syllables)) if is_first else ()),
            )

    def _duration(self, length: Fraction) -> Element:
        return element("duration", int(length * self._divisions))

    def _rest(self, event: PrintedEvent, fills_bar: bool) -> Element:
        notations = self._notations(event, is_first_head=True)
        return element(
            "note",
            element("rest", measure="yes" if fills_bar else None),
            self._duration(event.length),
            element("voice", self._voice),
            *(() if fills_bar else _value(event)),
            _time_modification(event),
            element("notations", *notations) if notations else None,
            print_object=None if event.visible else "no",
        )

    def _graces(self, graces: Graces) -> Iterator[Element]:
        for note in graces.notes:
            yield element(
                "note",
                element("grace", slash="yes" if graces.slashed else None),
                self._pitch(note.pitch),
                self._instrument(note.pitch),
                element("voice", self._voice),
                element("type", "eighth" if len(graces.notes) == 1 else "16th"),
                self._accidental(Head(note.pitch, note.accidental_shown)),
            )

    def _pitch(self, pitch: Pitch) -> Element:
        if self._drum_part:
            return element("unpitched", element("display-step", pitch.step), element("display-octave", pitch.octave))
        return element(
            "pitch", element("step", pitch.step), optional("alter", pitch.alter), element("octave", pitch.octave)
        )

    def _instrument(self, pitch: Pitch) -> Element | None:
        return element("instrument", id=drum_id(self._drum_part, pitch)) if self._drum_part else None

    def _accidental(self, head: Head) -> Element | None:
        if self._drum_part or not self._accidentals.is_printed(head.pitch, head.accidental_shown, head.stops_tie):
            return None
        return element("accidental", _ACCIDENTALS[head.pitch.alter])

    def _notations(self, event: PrintedEvent, is_first_head: bool) -> list[Element]:
        found = []
        if is_first_head:
            for end, levels in (("stop", event.slur_stops), ("start", event.slur_starts)):
                numbers = ((self._first_slur + level) % _SLUR_NUMBERS + 1 for level in levels)
                found += [element("slur", type=end, number=number) for number in numbers]
            for end, is_there in (("start", event.opens_tuplet), ("stop", event.closes_tuplet)):
                if is_there and event.ratio != 1:
                    found.append(element("tuplet", type=end))
        return [*found, *mark_elements(event.marks, is_first_head)]


def beams(events: list[PrintedEvent]) -> list[str]:
    """Name each event's place in its beam: `begin`, `continue`, `end` or empty. They are one voice's, in one bar."""
    has_flag = [bool(event.heads and event.value and event.value.has_flag) for event in events]
    names = []
    for group in beam_groups(has_flag, [event.beamed for event in events]):
        names += ["begin", *["continue"] * (len(group) - 2), "end"] if len(group) > 1 else [""]
    return names


def _value(event: PrintedEvent) -> list[Element]:
    if not event.value:
        return []
    return [
        element("type", _TYPE_NAMES[event.value.undotted_quarters]),
        *(element("dot") for _ in range(event.value.dots)),
    ]


def _time_modification(event: PrintedEvent) -> Element | None:
    if event.ratio == 1:
        return None
    actual, normal = event.tuplet_counts or event.ratio.as_integer_ratio()
    return element("time-modification", element("actual-notes", actual), element("normal-notes", normal))


def _lyric(syllable: PrintedSyllable) -> Element:
    """Return a `lyric` element.

    A verse's label is its `name`. In the text, other programs would take it for part of a word.
    """
    number = syllable.row + 1
    if syllable.ends_extender:
        return element("lyric", element("extend", type="stop"), number=number)
    return element(
        "lyric",
        optional("syllabic", syllable.syllabic),
        element("text", syllable.text),
        element("extend", type="start") if syllable.is_extended else None,
        element("end-line") if syllable.ends_line else None,
        number=number,
        name=syllable.label + "." * syllable.label[-1].isdigit() if syllable.label else None,
    )
