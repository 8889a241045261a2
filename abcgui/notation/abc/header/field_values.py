"""What K:, V: and Q: fields say, which is often a change to what already holds."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ....music import Clef, Key, Pitch, Tempo
from ....music.pitch import letter_octave

# Each name's clef, and its line where that is not the usual one.
_CLEFS = {
    "g": ("treble", 0),
    "f": ("bass", 0),
    "c": ("alto", 0),
    "p": ("perc", 0),
    "baritone": ("bass", 3),
    "soprano": ("alto", 1),
    "mezzosoprano": ("alto", 2),
    "mezzo": ("alto", 2),
    **{name: (name, 0) for name in ("treble", "bass", "alto", "tenor", "perc", "none")},
}
_CLEF_VALUE = re.compile(
    r"""
    (?P<name> [a-z]+ )                     # treble, or g
    (?P<line> [1-5] )?                     # alto2
    (?P<octaves> [-+] (?: 8 | 15 ) )?      # treble-8
    [,']*
    """,
    re.VERBOSE,
)
_CLEF_OCTAVES = {"+8": 1, "-8": -1, "+15": 2, "-15": -2}


class Properties(NamedTuple):
    """What K: and V: can both say of a voice."""

    values: dict[str, str]

    @property
    def octave(self) -> int | None:
        """The number of octaves by which `octave=` moves the written notes."""
        return self._number("octave", largest=8)

    def _number(self, name: str, largest: int) -> int | None:
        value = self.values.get(name, "")
        return int(value) if re.fullmatch(r"[-+]?[0-9]{1,3}", value) and abs(int(value)) <= largest else None

    def applied_to(self, clef: Clef) -> Clef:
        """The clef after these properties have changed it."""
        if not self.values:
            return clef
        found = _CLEF_VALUE.fullmatch(self.values.get("clef", "").lower())
        if found and found["name"] in _CLEFS:
            name, line = _CLEFS[found["name"]]
            clef = Clef(
                name=name,
                line=int(found["line"] or line),
                octaves=_CLEF_OCTAVES.get(found["octaves"], 0),
                transpose=clef.transpose,
                middle=clef.middle if name == clef.name else None,
            )
        if (semitones := self._number("transpose", largest=127)) is not None:
            clef = replace(clef, transpose=semitones)
        if found := re.fullmatch(r"([A-Ga-g])([,']{0,4})", self.values.get("middle", "")):
            letter, marks = found.groups()
            clef = replace(clef, middle=Pitch(letter.upper(), octave=letter_octave(letter, marks)))
        return clef


class KeyField(NamedTuple):
    """A `K:` field. `unknown` holds the words in it that mean nothing."""

    key: Key | None
    """None where the field names no key, as in `K:clef=bass`."""
    accidentals: tuple[tuple[str, int], ...]
    explicit: bool
    properties: Properties
    unknown: tuple[str, ...]

    def applied_to(self, current: Key) -> Key | None:
        """The key after this field, or None where it leaves the key alone."""
        if self.key is None and not self.accidentals:
            return None
        key = self.key or current
        accidentals = tuple({**dict(key.accidentals), **dict(self.accidentals)}.items())
        return replace(key, accidentals=accidentals, explicit=self.explicit or key.explicit)


class VoiceField(NamedTuple):
    """A `V:` field."""

    id: str
    properties: Properties


class TempoField(NamedTuple):
    """A `Q:` field."""

    per_minute: int | None = None
    beat: Fraction | None = None
    text: str = ""
    units: Fraction | None = None
    """The old forms count unit notes, so they wait for L:."""

    def tempo(self, unit: Fraction) -> Tempo:
        """The tempo, given the unit length in quarter notes."""
        if not self.per_minute:
            return Tempo(text=self.text)
        return Tempo(self.beat or unit * (self.units or 1), self.per_minute, self.text, is_bare=not self.beat)
