"""Strokes as `note` elements."""

from collections.abc import Iterator
from fractions import Fraction
from xml.etree.ElementTree import Element

from ....music import Graces, Key, Pitch
from ....music.terms.musicxml import NOTE_TYPES
from ...score.preparing.spelling import PrintedAccidentals, beam_groups
from ..plan.model import Head, Stroke, Syllable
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

    def elements(self, stroke: Stroke, beam: str, fills_bar: bool) -> Iterator[Element]:
        if stroke.graces:
            yield from self._graces(stroke.graces)
        if not stroke.heads:
            yield self._rest(stroke, fills_bar)
        for index, head in enumerate(stroke.heads):
            is_first = index == 0
            ties = ["stop"] * head.stops_tie + ["start"] * head.starts_tie
            notations = [element("tied", type=end) for end in ties] + self._notations(stroke, is_first)
            yield element(
                "note",
                None if is_first else element("chord"),
                self._pitch(head.pitch),
                self._duration(stroke.length),
                *(element("tie", type=end) for end in ties),
                self._instrument(head.pitch),
                element("voice", self._voice),
                *_value(stroke),
                self._accidental(head),
                _time_modification(stroke),
                element("beam", beam, number=1) if beam and is_first else None,
                element("notations", *notations) if notations else None,
                *(map(_lyric, sorted(stroke.syllables)) if is_first else ()),
            )

    def _duration(self, length: Fraction) -> Element:
        return element("duration", int(length * self._divisions))

    def _rest(self, stroke: Stroke, fills_bar: bool) -> Element:
        notations = self._notations(stroke, is_first_head=True)
        return element(
            "note",
            element("rest", measure="yes" if fills_bar else None),
            self._duration(stroke.length),
            element("voice", self._voice),
            *(() if fills_bar else _value(stroke)),
            _time_modification(stroke),
            element("notations", *notations) if notations else None,
            print_object=None if stroke.visible else "no",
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

    def _notations(self, stroke: Stroke, is_first_head: bool) -> list[Element]:
        found = []
        if is_first_head:
            for end, levels in (("stop", stroke.slur_stops), ("start", stroke.slur_starts)):
                numbers = ((self._first_slur + level) % _SLUR_NUMBERS + 1 for level in levels)
                found += [element("slur", type=end, number=number) for number in numbers]
            for end, is_there in (("start", stroke.opens_tuplet), ("stop", stroke.closes_tuplet)):
                if is_there and stroke.ratio != 1:
                    found.append(element("tuplet", type=end))
        return [*found, *mark_elements(stroke.marks, is_first_head)]


def beams(strokes: list[Stroke]) -> list[str]:
    """For each of one voice's strokes in a bar: `begin`, `continue`, `end` or empty."""
    has_flag = [bool(stroke.heads and stroke.value and stroke.value.has_flag) for stroke in strokes]
    names = []
    for group in beam_groups(has_flag, [stroke.beamed for stroke in strokes]):
        names += ["begin", *["continue"] * (len(group) - 2), "end"] if len(group) > 1 else [""]
    return names


def _value(stroke: Stroke) -> list[Element]:
    if not stroke.value:
        return []
    return [
        element("type", _TYPE_NAMES[stroke.value.undotted_quarters]),
        *(element("dot") for _ in range(stroke.value.dots)),
    ]


def _time_modification(stroke: Stroke) -> Element | None:
    if stroke.ratio == 1:
        return None
    actual, normal = stroke.tuplet_counts or stroke.ratio.as_integer_ratio()
    return element("time-modification", element("actual-notes", actual), element("normal-notes", normal))


def _lyric(syllable: Syllable) -> Element:
    """A verse's label is its `name`. In the text, other programs would take it for part of a word."""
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
