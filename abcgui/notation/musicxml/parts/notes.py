"""`note` elements as PartEvents: pitches, rests, chords and grace notes."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from xml.etree.ElementTree import Element

from ....music import Decoration, Graces, Item, Note, Pitch, Position
from ....music.pitch import STEP_SEMITONES, spelled
from ....music.terms.musicxml import NOTE_MARKS, NOTE_TYPES, dotted
from ..file.values import decimal, whole_number, words_of
from ..part_list import PartListing
from .clock import BarClock
from .directions import dynamic_marks
from .syllables import note_syllables
from .written import PartBar, PartEvent, PartSyllable

_GRACE_LENGTH = Fraction(1, 2)
_NATURAL = Fraction(0)
_SNARE_DRUM = 38
_MAX_CHORD_NOTES = 128
_MAX_DOTS = 8
_MAX_TUPLET_NOTES = 999
_LONGEST_QUARTERS = 4096
_UNPLAYED = {
    "tremolo": "a tremolo is played as plain notes",
    "glissando": "a glissando is played as its two notes",
    "slide": "a slide is played as its two notes",
    **dict.fromkeys(("plop", "doit", "falloff", "bend"), "a bend in pitch is not played"),
    **dict.fromkeys(("vertical-turn", "inverted-vertical-turn", "haydn", "other-ornament"), "an ornament is left out"),
}
_FINGERS = frozenset("012345")


@dataclass
class _WaitingGraces:
    """Grace notes whose main note is still to come. A syllable that starts on them is handed to it."""

    notes: list[Note] = field(default_factory=list)
    slashed: bool = False
    syllables: dict[str, PartSyllable] = field(default_factory=dict)


class NoteReader:
    """Reads the notes of one part, in the order of the file."""

    def __init__(self, listing: PartListing, clock: BarClock, warn: Callable[[str], None]) -> None:
        self.has_unpitched_notes = False
        self._drum_keys = listing.drum_keys
        self._clock = clock
        self._warn = warn
        self._graces: dict[str, _WaitingGraces] = defaultdict(_WaitingGraces)

    def read(self, element: Element, bar: PartBar, position: Position) -> None:
        """Add a note to its bar, and move the clock on."""
        voice = (element.findtext("voice") or "1").strip()
        if element.find("grace") is not None:
            self._grace(element, voice, position)
            return
        ratio = _tuplet_ratio(element)
        counted, length = self._lengths(element, ratio)
        if not 0 < length <= _LONGEST_QUARTERS:
            self._warn("a note has no usable duration; left it out")
            return
        joins_chord = element.find("chord") is not None and bool(bar.events)
        if joins_chord and len(bar.events[-1].notes) == _MAX_CHORD_NOTES:
            self._warn(f"a chord passes the limit of {_MAX_CHORD_NOTES} notes; left the rest out")
            return
        if not joins_chord:
            start = self._clock.time
            self._clock.pass_note(counted, length)
            event = PartEvent(
                start=start, length=length, end=self._clock.time, position=position, voice=voice, ratio=ratio
            )
            _set_layout(event, element)
            bar.events.append(event)
        self._fill(bar.events[-1], element, length, position)

    def finish(self) -> None:
        """Call it at the end of the part."""
        if any(waiting.notes for waiting in self._graces.values()):
            self._warn("grace notes lead to no note; left them out")

    def _lengths(self, element: Element, ratio: tuple[int, int] | None) -> tuple[Fraction, Fraction]:
        """The length as the file counts it, and as it is meant."""
        written = _written_length(element.findtext("type"), len(element.findall("dot")), ratio)
        duration = decimal(element.findtext("duration"))
        counted = self._clock.quarters(duration) if duration else written or Fraction(0)
        return counted, self._clock.true_length(counted, written)

    def _fill(self, event: PartEvent, element: Element, length: Fraction, position: Position) -> None:
        if element.find("cue") is not None:
            self._warn("cue notes are silent, and are left out of the score")
            event.visible = False
            return
        if note := self._note(element, length, position):
            event.notes.append(note)
            if _has_tie(element, "stop"):
                event.tie_stops.append(note.pitch.midi)
        for notations in element.findall("notations"):
            add_notations(event, notations, self._warn)
        syllables = note_syllables(element)
        if not event.notes:
            if any(syllable.text for syllable in syllables.values()):
                self._warn("a syllable under a rest is not sung")
            return
        if waiting := self._graces.pop(event.voice, None):
            event.graces = Graces(tuple(waiting.notes), waiting.slashed) if waiting.notes else None
            self._add_syllables(event, waiting.syllables)
        self._add_syllables(event, syllables)

    def _add_syllables(self, event: PartEvent, syllables: dict[str, PartSyllable]) -> None:
        """Put syllables on an event.

        Two syllables of one verse, as on a grace note and its main note, are sung together.
        """
        for verse, syllable in syllables.items():
            before = event.syllables.get(verse)
            if before and before.text and syllable.text not in ("", before.text):
                syllable.text = before.text + " " * before.ends_word + syllable.text
            if syllable.text or not before:
                event.syllables[verse] = syllable

    def _grace(self, element: Element, voice: str, position: Position) -> None:
        note = self._note(element, _GRACE_LENGTH, position, may_tie=False)
        if not note or element.find("cue") is not None:
            return
        waiting = self._graces[voice]
        if element.find("chord") is not None and waiting.notes:
            self._warn("of a chord of grace notes, only the top note is kept")
            waiting.notes[-1] = max(waiting.notes[-1], note, key=lambda grace: grace.pitch.midi)
            return
        waiting.notes.append(note)
        waiting.slashed |= element.find("grace[@slash='yes']") is not None
        waiting.syllables = note_syllables(element) | waiting.syllables

    def _note(self, element: Element, length: Fraction, position: Position, may_tie: bool = True) -> Note | None:
        pitch = self._pitch(element)
        if not pitch:
            return None
        return Note(
            pitch=pitch,
            length=length,
            tied=may_tie and _has_tie(element, "start"),
            accidental_shown=element.find("accidental") is not None,
            position=position,
        )

    def _pitch(self, element: Element) -> Pitch | None:
        """Read a note's pitch. None for a rest."""
        pitch = element.find("pitch")
        if pitch is None:
            return None if element.find("unpitched") is None else self._drum(element)
        step = (pitch.findtext("step") or "").strip().upper()
        octave = whole_number(pitch.findtext("octave"), -1)
        alter = decimal(pitch.findtext("alter")) or _NATURAL
        if step not in STEP_SEMITONES or not 0 <= octave <= 9 or abs(alter.numerator) > 12 * alter.denominator:
            self._warn("a note has no usable pitch; played a rest instead")
            return None
        if alter.denominator != 1:
            self._warn("a microtone is played as the nearest semitone")
        semitones = round(alter) if alter else 0
        if abs(semitones) > 2:  # The model has no triple sharps or flats.
            return Pitch.from_midi(spelled(step, 0, octave).midi + semitones)
        return spelled(step, semitones, octave)

    def _drum(self, element: Element) -> Pitch:
        self.has_unpitched_notes = True
        instrument = element.find("instrument")
        name = next(iter(self._drum_keys), "") if instrument is None else instrument.get("id", "")
        if name not in self._drum_keys:
            self._warn("an unpitched note names no MIDI sound; played a snare drum")
        return Pitch.from_midi(self._drum_keys.get(name, _SNARE_DRUM))


def _set_layout(event: PartEvent, element: Element) -> None:
    event.staff = max(1, whole_number(element.findtext("staff"), 1))
    event.visible = element.get("print-object") != "no"
    event.beamed = (element.findtext("beam") or "").strip() in ("continue", "end")
    rest = element.find("rest")
    if rest is not None:
        note_type = element.findtext("type")
        event.fills_bar = rest.get("measure") == "yes" or not note_type or (note_type == "whole" and not event.start)


def _has_tie(element: Element, end: str) -> bool:
    """Whether a note has this end of a tie.

    `tie` is the sound and `tied` the sign. Some programs write only one of them.
    """
    if any(tie.get("type") == end for tie in element.findall("tie")):
        return True
    return any(tied.get("type") in (end, "continue") for tied in element.iter("tied"))


def _tuplet_ratio(element: Element) -> tuple[int, int] | None:
    modification = element.find("time-modification")
    if modification is None:
        return None
    actual = whole_number(modification.findtext("actual-notes"))
    normal = whole_number(modification.findtext("normal-notes"))
    is_usable = 0 < actual <= _MAX_TUPLET_NOTES and 0 < normal <= _MAX_TUPLET_NOTES and actual != normal
    return (actual, normal) if is_usable else None


@lru_cache(maxsize=256)
def _written_length(note_type: str | None, dots: int, ratio: tuple[int, int] | None) -> Fraction | None:
    value = NOTE_TYPES.get((note_type or "").strip())
    if value is None:
        return None
    actual, normal = ratio or (1, 1)
    return dotted(value, min(dots, _MAX_DOTS)) * normal / actual


def add_notations(event: PartEvent, notations: Element, warn: Callable[[str], None]) -> None:
    """Put on an event what one of its notes carries. A mark that each note of a chord repeats counts once."""
    for child in notations:
        if child.tag == "slur" and child.get("type") == "start":
            event.slur_starts.append(child.get("number", "1"))
        elif child.tag == "slur" and child.get("type") == "stop":
            event.slur_stops.append(child.get("number", "1"))
        elif child.tag == "tuplet":
            event.starts_tuplet |= child.get("type") == "start" and child.get("number", "1") == "1"
        else:
            event.marks += [mark for mark in _marks(child, warn) if mark not in event.marks]


def _marks(notation: Element, warn: Callable[[str], None]) -> Iterator[Item]:
    if notation.tag == "fermata":
        yield Decoration("invertedfermata" if notation.get("type") == "inverted" else "fermata")
    elif notation.tag == "arpeggiate":
        yield Decoration("arpeggio")
    elif notation.tag == "dynamics":
        yield from dynamic_marks(notation)
    elif notation.tag in _UNPLAYED:
        warn(_UNPLAYED[notation.tag])
    elif names := NOTE_MARKS.get(notation.tag):
        for mark in notation:
            if mark.tag in names:
                yield Decoration(names[mark.tag])
            elif mark.tag == "fingering" and words_of(mark, ".") in _FINGERS:
                yield Decoration(words_of(mark, "."))
            elif mark.tag in _UNPLAYED:
                warn(_UNPLAYED[mark.tag])
