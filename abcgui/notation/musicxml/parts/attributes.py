"""Keys, meters, clefs and transpositions."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import lcm
from xml.etree.ElementTree import Element

from ....music import Clef, Key, Meter
from ....music.pitch import MODE_FIFTHS, STEP_SEMITONES, fifths_name
from ..file.values import decimal, whole_number, words_of
from .written import EVERY_STAFF, Sign

Warn = Callable[[str], None]

MAX_STAVES = 16
_MODE_NAMES = {"ionian": "major", "aeolian": "minor"}
_MOST_FIFTHS = 7
_COUNTS = re.compile(r"[1-9][0-9]{0,2}(?:\+[1-9][0-9]{0,2}){0,15}")
_MAX_BEAT_TYPE = 1024
_METER_SYMBOLS: dict[tuple[str, tuple[int, ...], int], str] = {("common", (4,), 4): "C", ("cut", (2,), 2): "C|"}
_CLEFS = {"G": ("treble", 2), "F": ("bass", 4), "C": ("alto", 3), "percussion": ("perc", 0)}
"""By sign, the name and the usual line."""
_WIDEST_TRANSPOSITION = 96


class AttributeReader:
    """Reads the `attributes` of one part. The model's Clef holds a transposition too, so each staff's is kept."""

    def __init__(self, warn: Warn) -> None:
        self._warn = warn
        self._clefs = {1: Clef()}

    def signs(self, attributes: Element, time: Fraction) -> Iterator[Sign]:
        staves = min(MAX_STAVES, whole_number(attributes.findtext("staves")))
        for staff in range(2, staves + 1):
            self._clefs.setdefault(staff, Clef(transpose=self._clefs[1].transpose))
        before = dict(self._clefs)
        for child in attributes:
            staff = whole_number(child.get("number"), EVERY_STAFF)
            if child.tag == "key":
                yield Sign(time, read_key(child, self._warn), staff)
            elif child.tag == "time":
                yield Sign(time, read_meter(child, self._warn), staff)
            elif child.tag == "clef" and 0 <= staff <= MAX_STAVES:
                in_force = self._clefs.get(staff or 1, Clef())
                self._clefs[staff or 1] = replace(self._clef(child), transpose=in_force.transpose)
            elif child.tag == "transpose":
                self._transpose(child, staff)
        yield from (Sign(time, clef, staff) for staff, clef in self._clefs.items() if clef != before.get(staff))

    def _clef(self, element: Element) -> Clef:
        sign = words_of(element, "sign")
        if sign not in _CLEFS:
            if sign in ("TAB", "jianpu"):
                self._warn("tablature is shown as notes on a staff")
            return Clef()
        name, usual_line = _CLEFS[sign]
        line = whole_number(element.findtext("line"), usual_line)
        if (sign, line) == ("C", 4):
            name = "tenor"
            usual_line = 4
        is_moved = usual_line and line != usual_line and 1 <= line <= 5
        octaves = whole_number(element.findtext("clef-octave-change"))
        return Clef(name=name, line=line if is_moved else 0, octaves=max(-2, min(2, octaves)))

    def _transpose(self, element: Element, staff: int) -> None:
        semitones = whole_number(element.findtext("chromatic")) + 12 * whole_number(element.findtext("octave-change"))
        if abs(semitones) > _WIDEST_TRANSPOSITION:
            self._warn("a transposition passes eight octaves; ignored it")
            return
        if element.find("double") is not None:
            self._warn("a doubling at the octave is not played")
        for number, clef in self._clefs.items():
            if staff in (EVERY_STAFF, number):
                self._clefs[number] = replace(clef, transpose=semitones)


def read_key(element: Element, warn: Warn) -> Key:
    if element.find("key-step") is not None:
        return _listed_key(element, warn)
    fifths = whole_number(element.findtext("fifths"))
    if abs(fifths) > _MOST_FIFTHS:
        warn("a key of more than seven sharps or flats is shown with accidentals on its notes")
        return Key("")
    mode = words_of(element, "mode").lower()
    if mode == "none" and not fifths:
        return Key("")
    mode = _MODE_NAMES.get(mode, mode)
    mode = mode if mode in MODE_FIFTHS else "major"
    return Key(fifths_name(fifths - MODE_FIFTHS[mode]), mode)


def _listed_key(element: Element, warn: Warn) -> Key:
    """A signature that lists its accidentals."""
    alters = {}
    for step, alter in zip(element.iterfind("key-step"), element.iterfind("key-alter"), strict=False):
        semitones = decimal(alter.text) or Fraction(0)
        if semitones.denominator != 1 or abs(semitones) > 2:
            warn("a microtone in the key signature is left out")
        elif semitones and words_of(step, ".") in STEP_SEMITONES:
            alters[words_of(step, ".")] = int(semitones)
    return Key(accidentals=tuple(alters.items()), explicit=True) if alters else Key()


def read_meter(element: Element, warn: Warn) -> Meter:
    """Read a `time` element. Several fractions, as in 3/8 + 2/4, are put over one denominator."""
    tops = [words_of(beats, ".").replace(" ", "") for beats in element.iterfind("beats")]
    bottoms = [whole_number(beat_type.text) for beat_type in element.iterfind("beat-type")]
    if not tops:
        return Meter()
    is_plain = len(tops) == len(bottoms) <= 16 and all(map(_COUNTS.fullmatch, tops)) and min(bottoms) > 0
    if not is_plain or lcm(*bottoms) > _MAX_BEAT_TYPE:
        warn("the time signature cannot be read; counted in free meter")
        return Meter()
    denominator = lcm(*bottoms)
    counts = tuple(
        int(count) * denominator // bottom
        for top, bottom in zip(tops, bottoms, strict=True)
        for count in top.split("+")
    )
    return Meter(counts, denominator, _METER_SYMBOLS.get((element.get("symbol", ""), counts, denominator), ""))
