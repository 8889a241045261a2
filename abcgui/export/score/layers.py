"""One voice's notes as MEI layers, with their beams, tuplets, ties and accidentals."""

from collections import defaultdict
from fractions import Fraction
from functools import lru_cache
from itertools import count, groupby
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from ...music import Chord, Clef, Graces, Item, Key, Meter, Note, Pitch, Rest, Tuplet, Voice
from ...music.symbols import OpenTuplets, Timed
from .marks import Marks
from .staves import ACCIDENTALS, Staff, clef_element, engraved_octaves, notes_of
from .words import verse_elements
from .xml import XML_ID, element, note_id

_VALUES = {Fraction(16): "long", Fraction(8): "breve"} | {Fraction(4, 2**power): str(2**power) for power in range(9)}
_LARGEST_RATIO_TERM = 1000
_ENGRAVABLE_OCTAVES = range(10)

StaffLine = tuple[str, int]
"""A letter and an octave."""


class _Shape(NamedTuple):
    length: Fraction
    name: str
    dots: int


_SHAPES = sorted(
    _Shape(value * (2 - Fraction(1, 2**dots)), name, dots) for value, name in _VALUES.items() for dots in range(3)
)


class _TieStart(NamedTuple):
    measure: Element
    head: str


_OpenTies = dict[int, _TieStart]
"""By MIDI pitch."""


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
def _duration(written: Fraction, taken: Fraction) -> dict[str, Any]:
    """The nearest note shape, and a hidden ratio where it does not take just the time that it should."""
    shape = min(_SHAPES, key=lambda shape: (shape.length != written, shape.dots == 2, abs(shape.length / written - 1)))
    stretch = min(max(taken / shape.length, Fraction(1, 64)), Fraction(64)).limit_denominator(_LARGEST_RATIO_TERM)
    hidden = {} if stretch == 1 else {"num": stretch.denominator, "numbase": stretch.numerator}
    return {"dur": shape.name, "dots": shape.dots or None, **hidden}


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
        self._ties: dict[int, _OpenTies] = defaultdict(dict)
        """This and the tuplets are kept by the depth of their layer."""
        self._in_force: dict[StaffLine, int | None] = {}
        self._signature: dict[str, int] = {}

    def layer(self, items: tuple[Item, ...], depth: int, disputed: set[StaffLine], alone: bool) -> list[Element]:
        """`depth` is 0 but for overlays. Lines are `disputed` where voices on the staff alter them differently."""
        self._in_force = dict.fromkeys(disputed)
        self._signature = self._staff.key.alterations()
        tuplets = self._tuplets[depth]
        entries: list[_Entry] = []
        before: list[Element] = []
        bracket: _Bracket | None = None
        for item in items:
            if isinstance(item, Note | Chord | Rest):
                entries.append(self._entry(item, before, bracket, depth))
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
        length = sum(item.length for item in items if isinstance(item, Note | Chord | Rest))
        self.marks.attach_to_bar_line(float(length) * self._staff.meter.denominator / 4)
        is_one_rest = len(entries) == 1 and entries[0].main.tag == "rest"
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

    def _entry(self, item: Timed, before: list[Element], bracket: _Bracket | None, depth: int) -> _Entry:
        in_time_of, notes = self._tuplets[depth].take()
        sounding = item.notes[0].length if isinstance(item, Chord) else item.length
        taken = item.length * bracket.tuplet.count / bracket.tuplet.in_time_of if bracket else item.length
        duration = _duration(sounding * notes / in_time_of, taken)
        if isinstance(item, Rest):
            return _Entry(before, self._rest(item, duration, depth), bracket)
        main = self._note_or_chord(item, duration, depth)
        has_flag = duration["dur"].isdigit() and int(duration["dur"]) >= 8
        return _Entry(before, main, bracket, beamable=has_flag, beamed=item.beamed)

    def _rest(self, rest: Rest, duration: dict[str, Any], depth: int) -> Element:
        name = f"rest-{self._index}-{next(self._other_numbers)}"
        self.marks.attach(name)
        self._ties[depth] = {}
        return element("rest" if rest.visible else "space", id=name, **duration)

    def _note_or_chord(self, item: Note | Chord, duration: dict[str, Any], depth: int) -> Element:
        number = next(self._note_numbers)
        name = note_id(self._index, number)
        heads = []
        ties: _OpenTies = {}
        for order, note in enumerate(notes_of(item)):
            head_name = name if isinstance(item, Note) else f"{name}-{order}"
            heads.append(self._head(note, head_name, self._ties[depth]))
            if note.tied:
                ties[note.pitch.midi] = _TieStart(self.marks.measure, head_name)
        self._ties[depth] = ties
        main = heads[0] if isinstance(item, Note) else element("chord", *heads, id=name)
        main.attrib.update({key: str(value) for key, value in duration.items() if value})
        main.extend(element("artic", artic=kind) for kind in self.marks.attach(name))
        heads[0].extend(self._verses.get(number, ()))
        return main

    def _head(self, note: Note, name: str, open_ties: _OpenTies) -> Element:
        tied_from = open_ties.pop(note.pitch.midi, None)
        if tied_from:
            tied_from.measure.append(element("tie", startid=f"#{tied_from.head}", endid=f"#{name}"))
        accidental = None
        if note.accidental_shown or not tied_from:
            accidental = self._accidental(note.pitch, note.accidental_shown)
        octave = note.pitch.octave + engraved_octaves(self._staff.clef)
        octave = min(max(octave, _ENGRAVABLE_OCTAVES[0]), _ENGRAVABLE_OCTAVES[-1])
        return element("note", id=name, pname=note.pitch.step.lower(), oct=octave, accid=accidental)

    def _accidental(self, pitch: Pitch, asked_for: bool) -> str | None:
        """On paper an accidental holds for its own line only, though in ABC it holds for every octave."""
        line = pitch.step, pitch.octave
        needed = self._in_force.get(line, self._signature[pitch.step]) != pitch.alter
        self._in_force[line] = pitch.alter
        return ACCIDENTALS[pitch.alter] if needed or asked_for else None

    def _graces(self, graces: Graces) -> list[Element]:
        heads = [self._head(note, f"grace-{self._index}-{next(self._other_numbers)}", {}) for note in graces.notes]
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
    runs: list[list[_Entry]] = []
    for entry in entries:
        if runs and entry.beamable and entry.beamed and runs[-1][-1].beamable:
            runs[-1].append(entry)
        else:
            runs.append([entry])
    made: list[Element] = []
    for first, *rest in runs:
        all_graces = len(first.before) > 1 and all(part.tag == "note" for part in first.before)
        made += [element("beam", *first.before)] if all_graces else first.before
        others = [part for entry in rest for part in (*entry.before, entry.main)]
        made.append(element("beam", first.main, *others) if others else first.main)
    return made
