"""One voice's notes as MEI layers, with their beams, tuplets, ties, accidentals and words."""

from collections import defaultdict
from fractions import Fraction
from functools import lru_cache
from itertools import count, groupby
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from ...music import Chord, Clef, Graces, Item, Key, Meter, Note, Pitch, Rest, Tuplet, Voice
from ...music.symbols import OpenTuplets, Timed
from .marks import Marks
from .staves import ACCIDENTALS, Staff, clef_element, engraved_octaves
from .xml import XML_ID, element, note_id, syllable_id

_VALUES = {Fraction(16): "long", Fraction(8): "breve"} | {Fraction(4, 2**power): str(2**power) for power in range(9)}
_SHAPES = sorted(
    (value * (2 - Fraction(1, 2**dots)), name, dots) for value, name in _VALUES.items() for dots in range(3)
)
_LARGEST_RATIO_TERM = 1000
_ENGRAVABLE_OCTAVES = range(10)

StaffLine = tuple[str, int]


class _Entry(NamedTuple):
    before: list[Element]
    """Grace notes and clefs."""
    main: Element
    beamable: bool
    beamed: bool
    tuplet: tuple[int, Tuplet] | None


@lru_cache(maxsize=1024)
def _duration(written: Fraction, taken: Fraction) -> dict[str, Any]:
    """The nearest note shape, and a hidden ratio where it does not take just the time that it should."""
    length, name, dots = min(
        _SHAPES, key=lambda shape: (shape[0] != written, shape[2] == 2, abs(shape[0] / written - 1))
    )
    stretch = min(max(taken / length, Fraction(1, 64)), Fraction(64)).limit_denominator(_LARGEST_RATIO_TERM)
    hidden = {} if stretch == 1 else {"num": stretch.denominator, "numbase": stretch.numerator}
    return {"dur": name, "dots": dots or None, **hidden}


def _verses(voice: Voice, index: int) -> dict[int, list[Element]]:
    verses: dict[int, list[Element]] = defaultdict(list)
    mid_word: dict[int, bool] = {}
    for line in voice.lyrics:
        for row, verse in enumerate(line.verses):
            for lyric in verse.lyrics:
                place = ("t" if lyric.ends_word else "m") if mid_word.get(row) else (None if lyric.ends_word else "i")
                joint = "d" if not lyric.ends_word else "u" if lyric.notes > 1 else None
                text = lyric.text if lyric.ends_word else lyric.text.rstrip("-") or "-"  # Verovio draws its own.
                mid_word[row] = not lyric.ends_word
                label = [element("label", text=verse.label)] if verse.label and lyric is verse.lyrics[0] else []
                syllable = element("syl", text=text, wordpos=place, con=joint, id=syllable_id(index, lyric.note, row))
                verses[lyric.note].append(element("verse", *label, syllable, n=row + 1))
    return verses


class VoiceWriter:
    def __init__(self, voice: Voice, index: int, staff: Staff) -> None:
        self.marks = Marks(staff.number)
        self.key, self.meter = staff.key, staff.meter
        """As they stand after the layers written so far."""
        self._index, self._staff = index, staff
        self._verses = _verses(voice, index)
        self._numbers, self._serials = count(), count()
        self._tuplets: dict[int, OpenTuplets] = defaultdict(OpenTuplets)
        self._ties: dict[int, dict[int, tuple[Element, str]]] = defaultdict(dict)
        self._in_force: dict[StaffLine, int | None] = {}
        self._signature: dict[str, int] = {}

    def layer(self, items: tuple[Item, ...], depth: int, disputed: set[StaffLine], alone: bool) -> list[Element]:
        """`depth` is 0 but for overlays. Lines are `disputed` where voices on the staff alter them differently."""
        self._in_force, self._signature = dict.fromkeys(disputed), self._staff.key.alterations()
        tuplets = self._tuplets[depth]
        entries: list[_Entry] = []
        before: list[Element] = []
        bracket: tuple[int, Tuplet] | None = None
        for item in items:
            if isinstance(item, Note | Chord | Rest):
                entries.append(self._entry(item, before, tuplets, bracket, depth))
                before, bracket = [], bracket if tuplets.open else None
            elif isinstance(item, Tuplet):
                tuplets.begin(item)
                bracket = (len(entries), item) if len(tuplets.open) == 1 else bracket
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
        self.marks.attach_to_bar_line(float(sum(item.length for item in timed)) * self._staff.meter.denominator / 4)
        if (
            alone
            and len(entries) == 1
            and entries[0].main.tag == "rest"
            and timed[0].length == self._staff.meter.bar_length
        ):
            return [*entries[0].before, element("mRest", id=entries[0].main.get(XML_ID)), *before]
        return _bracketed(entries) + before

    def _change_clef(self, clef: Clef) -> list[Element]:
        if not clef.name or self._staff.voices[0] != self._index:
            return []
        shown, self._staff.clef = self._staff.clef, clef
        return [clef_element(clef)] if clef_element(clef).attrib != clef_element(shown).attrib else []

    def _entry(
        self, item: Timed, before: list[Element], tuplets: OpenTuplets, bracket: tuple[int, Tuplet] | None, depth: int
    ) -> _Entry:
        time, notes = tuplets.take()
        shown = item.notes[0].length if isinstance(item, Chord) else item.length
        written = shown * notes / time
        duration = _duration(
            written, item.length * bracket[1].count / bracket[1].in_time_of if bracket else item.length
        )
        if isinstance(item, Rest):
            name = f"rest-{self._index}-{next(self._serials)}"
            self.marks.attach(name)
            self._ties[depth] = {}
            return _Entry(
                before, element("rest" if item.visible else "space", id=name, **duration), False, False, bracket
            )
        number = next(self._numbers)
        name = note_id(self._index, number)
        members = item.notes if isinstance(item, Chord) else (item,)
        names = [name] if isinstance(item, Note) else [f"{name}-{index}" for index in range(len(members))]
        heads = [self._head(note, head, self._ties[depth]) for note, head in zip(members, names, strict=True)]
        self._ties[depth] = {
            n.pitch.midi: (self.marks.measure, head) for n, head in zip(members, names, strict=True) if n.tied
        }
        main = heads[0] if isinstance(item, Note) else element("chord", *heads, id=name)
        main.attrib.update({key: str(value) for key, value in duration.items() if value})
        main.extend(element("artic", artic=kind) for kind in self.marks.attach(name))
        heads[0].extend(self._verses.get(number, ()))
        return _Entry(
            before, main, str(duration["dur"]).isdigit() and int(str(duration["dur"])) >= 8, item.beamed, bracket
        )

    def _head(self, note: Note, name: str, open_ties: dict[int, tuple[Element, str]]) -> Element:
        tied_from = open_ties.pop(note.pitch.midi, None)
        if tied_from:
            tied_from[0].append(element("tie", startid=f"#{tied_from[1]}", endid=f"#{name}"))
        accidental = (
            None if tied_from and not note.accidental_shown else self._accidental(note.pitch, note.accidental_shown)
        )
        octave = min(
            max(note.pitch.octave + engraved_octaves(self._staff.clef), _ENGRAVABLE_OCTAVES[0]), _ENGRAVABLE_OCTAVES[-1]
        )
        return element("note", id=name, pname=note.pitch.step.lower(), oct=octave, accid=accidental)

    def _accidental(self, pitch: Pitch, asked_for: bool) -> str | None:
        """On paper an accidental holds for its own line only, though in ABC it holds for every octave."""
        line = pitch.step, pitch.octave
        needed = self._in_force.get(line, self._signature[pitch.step]) != pitch.alter
        self._in_force[line] = pitch.alter
        return ACCIDENTALS[pitch.alter] if needed or asked_for else None

    def _graces(self, graces: Graces) -> list[Element]:
        heads = [self._head(note, f"grace-{self._index}-{next(self._serials)}", {}) for note in graces.notes]
        for head in heads:
            head.attrib.update(grace="unacc" if graces.slashed else "acc", dur="8" if len(heads) == 1 else "16")
        return heads


def _bracketed(entries: list[_Entry]) -> list[Element]:
    made: list[Element] = []
    for bracket, run in groupby(entries, key=lambda entry: entry.tuplet):
        inside = _beamed(list(run))
        made += [element("tuplet", *inside, num=bracket[1].count, numbase=bracket[1].in_time_of)] if bracket else inside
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
        made.append(
            element("beam", first.main, *(p for e in rest for p in (*e.before, e.main))) if rest else first.main
        )
    return made
