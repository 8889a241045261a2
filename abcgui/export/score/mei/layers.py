"""One voice's notes as MEI layers, with their beams, tuplets, ties and accidentals."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import count, groupby
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from ....music import Chord, Clef, Graces, Item, Key, Meter, Note, Pitch, Rest, Tuplet, Voice
from ....music.symbols import OpenTuplets, Timed
from ....painting.score.engraved import note_id
from ..preparing.spelling import (
    NoteHead,
    NoteValue,
    PrintedAccidentals,
    StaffLine,
    beam_groups,
    notes_of,
    paired_ties,
    tied_values,
)
from .marks import Marks
from .staves import ACCIDENTALS, Staff, clef_element, engraved_octaves
from .words import verse_elements
from .xml import XML_ID, element

_LONG_VALUES = {Fraction(16): "long", Fraction(8): "breve"}
_LARGEST_RATIO_TERM = 1000
_ENGRAVABLE_OCTAVES = range(10)


class _TieStart(NamedTuple):
    measure: Element
    head_id: str


class _Bracket(NamedTuple):
    """An outermost tuplet. Its first entry's index tells it from a like one next to it."""

    first_entry: int
    tuplet: Tuplet


class _Entry(NamedTuple):
    """A note, chord or rest."""

    before: list[Element]
    """Grace notes and clefs."""
    main: Element
    bracket: _Bracket | None
    beamable: bool = False
    beamed: bool = False


@lru_cache(maxsize=1024)
def _duration(value: NoteValue, taken: Fraction) -> dict[str, Any]:
    """A value's attributes, with a hidden ratio where it does not take just the time that it shows."""
    ratio = min(max(taken / value.quarters, Fraction(1, 64)), Fraction(64)).limit_denominator(_LARGEST_RATIO_TERM)
    hidden = {} if ratio == 1 else {"num": ratio.denominator, "numbase": ratio.numerator}
    name = _LONG_VALUES.get(value.undotted_quarters) or str(4 / value.undotted_quarters)
    return {"dur": name, "dots": value.dots or None, **hidden}


class VoiceWriter:
    """Writes one voice a bar at a time, and keeps what lasts from bar to bar: ties, tuplets and note numbers."""

    def __init__(self, voice: Voice, index: int, staff: Staff) -> None:
        self.marks = Marks(staff.number)
        self.key = staff.key
        self.meter = staff.meter
        """This and the key are as they stand after the layers written so far."""
        self._index = index
        self._staff = staff
        self._verses = verse_elements(voice, index)
        self._note_numbers = count()
        self._other_numbers = count()
        self._tuplets: dict[int, OpenTuplets] = defaultdict(OpenTuplets)
        """By the depth of their layer."""
        self._ties = paired_ties(voice)
        self._open_ties: dict[NoteHead, _TieStart] = {}
        self._accidentals = PrintedAccidentals(staff.key)

    def layer(self, items: tuple[Item, ...], depth: int, disputed: set[StaffLine], alone: bool) -> list[Element]:
        """Return the elements of one layer of a bar.

        `depth` is 0 but for overlays. Lines are `disputed` where voices on the staff alter them differently.
        """
        self._accidentals = PrintedAccidentals(self._staff.key, disputed)
        tuplets = self._tuplets[depth]
        entries: list[_Entry] = []
        before: list[Element] = []
        bracket: _Bracket | None = None
        for item in items:
            if isinstance(item, Note | Chord | Rest):
                entries += self._entries(item, before, bracket, depth)
                before = []
                if not tuplets.open:
                    bracket = None
            elif isinstance(item, Tuplet):
                tuplets.begin(item)
                if len(tuplets.open) == 1:
                    bracket = _Bracket(len(entries), item)
            elif isinstance(item, Graces):
                before += self._graces(item)
            elif isinstance(item, Key):
                self.key = item
            elif isinstance(item, Meter):
                self.meter = item
            elif isinstance(item, Clef):
                before += self._change_clef(item)
            else:
                self.marks.add(item)
        timed = [item for item in items if isinstance(item, Note | Chord | Rest)]
        length = sum(item.length for item in timed)
        self.marks.attach_to_bar_line(float(length) * self._staff.meter.denominator / 4)
        is_one_rest = len(timed) == 1 and entries[0].main.tag == "rest"
        if alone and is_one_rest and length == self._staff.meter.bar_length:
            return [*entries[0].before, element("mRest", id=entries[0].main.get(XML_ID)), *before]
        return _bracketed(entries) + before

    def _change_clef(self, clef: Clef) -> list[Element]:
        if not clef.name or self._staff.voices[0] != self._index:
            return []
        shown = clef_element(self._staff.clef)
        wanted = clef_element(clef)
        self._staff.clef = clef
        return [wanted] if wanted.attrib != shown.attrib else []

    def _entries(self, item: Timed, before: list[Element], bracket: _Bracket | None, depth: int) -> Iterator[_Entry]:
        """An entry for each value that the item is drawn with. The first has its id, marks and words."""
        in_time_of, notes = self._tuplets[depth].take()
        sounding = item.notes[0].length if isinstance(item, Chord) else item.length
        taken = item.length * bracket.tuplet.count / bracket.tuplet.in_time_of if bracket else item.length
        values = tied_values(sounding, Fraction(notes, in_time_of))[1] or (NoteValue(Fraction(1), 0),)
        shown = sum(value.quarters for value in values)
        number = 0 if isinstance(item, Rest) else next(self._note_numbers)
        for index, value in enumerate(values):
            duration = _duration(value, taken * value.quarters / shown)
            if isinstance(item, Rest):
                yield _Entry(before, self._rest(item, duration), bracket)
            else:
                main = self._note_or_chord(item, number, duration, is_tied_into=index > 0)
                yield _Entry(before, main, bracket, beamable=value.has_flag, beamed=item.beamed)
            before = []

    def _rest(self, rest: Rest, duration: dict[str, Any]) -> Element:
        name = f"rest-{self._index}-{next(self._other_numbers)}"
        self.marks.attach(name)
        return element("rest" if rest.visible else "space", id=name, **duration)

    def _note_or_chord(self, item: Note | Chord, number: int, duration: dict[str, Any], is_tied_into: bool) -> Element:
        """Return the element for one value of a note or chord.

        `is_tied_into` is for the further values of a long note.
        """
        name = f"tied-{self._index}-{next(self._other_numbers)}" if is_tied_into else note_id(self._index, number)
        heads = []
        for order, note in enumerate(notes_of(item)):
            head_id = name if isinstance(item, Note) else f"{name}-{order}"
            head = NoteHead(number, note.pitch.midi)
            start = head if is_tied_into else self._ties.start_of.get(head)
            if start and (tie := self._open_ties.pop(start, None)):
                tie.measure.append(element("tie", startid=f"#{tie.head_id}", endid=f"#{head_id}"))
            self._open_ties[head] = _TieStart(self.marks.measure, head_id)
            heads.append(self._head(note.pitch, head_id, note.accidental_shown and not is_tied_into, bool(start)))
        main = heads[0] if isinstance(item, Note) else element("chord", *heads, id=name)
        main.attrib.update({key: str(value) for key, value in duration.items() if value})
        main.extend(element("artic", artic=kind) for kind in self.marks.attach(name))
        heads[0].extend(() if is_tied_into else self._verses.get(number, ()))
        return main

    def _head(self, pitch: Pitch, name: str, asks_for_accidental: bool, ends_tie: bool = False) -> Element:
        is_printed = self._accidentals.is_printed(pitch, asks_for_accidental, ends_tie)
        accidental = ACCIDENTALS[pitch.alter] if is_printed else None
        octave = pitch.octave + engraved_octaves(self._staff.clef)
        octave = min(max(octave, _ENGRAVABLE_OCTAVES[0]), _ENGRAVABLE_OCTAVES[-1])
        return element("note", id=name, pname=pitch.step.lower(), oct=octave, accid=accidental)

    def _graces(self, graces: Graces) -> list[Element]:
        names = (f"grace-{self._index}-{next(self._other_numbers)}" for _ in graces.notes)
        heads = [self._head(note.pitch, next(names), note.accidental_shown) for note in graces.notes]
        for head in heads:
            head.attrib.update(grace="unacc" if graces.slashed else "acc", dur="8" if len(heads) == 1 else "16")
        return heads


def _bracketed(entries: list[_Entry]) -> list[Element]:
    made: list[Element] = []
    for bracket, run in groupby(entries, key=lambda entry: entry.bracket):
        inside = _beamed(list(run))
        if bracket:
            made.append(element("tuplet", *inside, num=bracket.tuplet.count, numbase=bracket.tuplet.in_time_of))
        else:
            made += inside
    return made


def _beamed(entries: list[_Entry]) -> list[Element]:
    made: list[Element] = []
    for group in beam_groups([entry.beamable for entry in entries], [entry.beamed for entry in entries]):
        first, *rest = entries[group.start : group.stop]
        all_graces = len(first.before) > 1 and all(part.tag == "note" for part in first.before)
        made += [element("beam", *first.before)] if all_graces else first.before
        others = [part for entry in rest for part in (*entry.before, entry.main)]
        made.append(element("beam", first.main, *others) if others else first.main)
    return made
