"""What a measure holds, in the order that it is written. Lengths are in quarter notes."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from .abc.escaping import quoted
from .pitch import Key, Pitch
from .settings import Clef, Directive, Meter, Tempo
from .source import NOWHERE, Position
from .terms.chord_names import ChordSymbol


@lru_cache(maxsize=4096)
def ratio(numerator: int, denominator: int) -> Fraction:
    """A shared Fraction, because making one costs more than reading a note."""
    return Fraction(numerator, denominator)


def length_text(units: Fraction) -> str:
    """A length as ABC writes it after a note: `3/` for 3/2, and nothing for 1."""
    top = "" if units.numerator == 1 else str(units.numerator)
    return top + {1: "", 2: "/"}.get(units.denominator, f"/{units.denominator}")


@dataclass(frozen=True, slots=True)
class Note:
    """One pitch. `length` already includes tuplets and broken rhythm; its text assumes `L:1/4`."""

    pitch: Pitch
    length: Fraction
    tied: bool = False
    beamed: bool = False
    """Written with no space after the note before."""
    accidental_shown: bool = field(default=False, compare=False)
    position: Position = field(default=NOWHERE, compare=False)

    def __str__(self) -> str:
        tie = "-" if self.tied else ""
        return f"{self.pitch}{length_text(self.length)}{tie}"


@dataclass(frozen=True, slots=True)
class Rest:
    """A silence: `z`, or `x` where it is not `visible`."""

    length: Fraction
    visible: bool = True
    position: Position = field(default=NOWHERE, compare=False)

    def __str__(self) -> str:
        return ("z" if self.visible else "x") + length_text(self.length)


@dataclass(frozen=True, slots=True)
class Chord:
    """Notes that start together. Each sounds for its own length, and the voice moves on by `length`."""

    members: tuple[Note | Rest, ...]
    length: Fraction
    beamed: bool = False
    position: Position = field(default=NOWHERE, compare=False)

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(member for member in self.members if isinstance(member, Note))

    def __str__(self) -> str:
        return f"[{''.join(map(str, self.members))}]"


@dataclass(frozen=True, slots=True)
class Graces:
    """Grace notes before the next note. Their lengths count only in proportion to each other."""

    notes: tuple[Note, ...]
    slashed: bool = False


@dataclass(frozen=True, slots=True)
class Tuplet:
    """A tuplet: the next `span` notes are played `count` in the time of `in_time_of`."""

    count: int
    in_time_of: int
    span: int

    def __str__(self) -> str:
        if (self.count, self.in_time_of, self.span) == (3, 2, 3):
            return "(3"
        return f"({self.count}:{self.in_time_of}:{self.span}"


@dataclass(frozen=True, slots=True)
class Slur:
    """The start or the end of a slur."""

    opens: bool

    def __str__(self) -> str:
        return "(" if self.opens else ")"


LOUDNESS_MARKS = ("pppp", "ppp", "pp", "p", "mp", "mf", "f", "ff", "fff", "ffff")
DYNAMICS = frozenset({*LOUDNESS_MARKS, "sfz", "sf", "fz", "fp"})
HAIRPINS = {"crescendo": "crescendo", "<": "crescendo", "diminuendo": "diminuendo", ">": "diminuendo"}
"""By a Decoration's name less its bracket, which way the hairpin goes."""
JUMP_WORDS = {"D.C.": "D.C.", "D.S.": "D.S.", "dacapo": "D.C.", "fine": "Fine", "dacoda": "To Coda"} | {
    f"{jump}al{end}": f"{jump} al {end.title()}" for jump in ("D.C.", "D.S.") for end in ("fine", "coda")
}
"""By a Decoration's name, how it is printed."""


@dataclass(frozen=True, slots=True)
class Decoration:
    """A mark such as `trill`, `mf` or `segno` on the next note, rest or bar line."""

    name: str

    def __str__(self) -> str:
        return "." if self.name == "staccato" else f"!{self.name}!"


@dataclass(frozen=True, slots=True)
class Annotation:
    """Words by the staff. `place` is one of `^ _ < > @`."""

    text: str
    place: str = "^"

    @property
    def is_no_chord(self) -> bool:
        """Whether it is N.C., which stops the accompaniment."""
        return self.text.strip("() ").replace(".", "").replace(" ", "").lower() in ("nc", "n/c", "nochord")

    def __str__(self) -> str:
        return f'"{self.place}{quoted(self.text)[1:]}'


NO_CHORD = Annotation("N.C.")


@dataclass(frozen=True, slots=True)
class PartLabel:
    """A `P:` in the music, which starts a part or is a remark."""

    name: str

    @property
    def letter(self) -> str:
        """The letter by which a part order names this part, or empty for a mere remark."""
        first = self.name[:1]
        second = self.name[1:2]
        return first if "A" <= first <= "Z" and not second.isalpha() else ""


Timed: TypeAlias = Note | Rest | Chord
Mark: TypeAlias = Graces | Tuplet | Slur | Decoration | ChordSymbol | Annotation
Change: TypeAlias = Key | Meter | Tempo | Clef | Directive | PartLabel
Item: TypeAlias = Timed | Mark | Change
TIMED_TYPES = (Note, Rest, Chord)


class OpenTuplets:
    """The tuplets that cover the next note of a voice."""

    __slots__ = ("open",)

    def __init__(self) -> None:
        self.open: list[tuple[Tuplet, int]] = []
        """Each with the number of notes that it still covers, outermost first."""

    def begin(self, tuplet: Tuplet) -> bool:
        """Open a tuplet. False if it cut short an open one that could not contain it."""
        nested = self._can_contain(tuplet)
        if not nested:
            self.open.clear()
        self.open.append((tuplet, tuplet.span))
        return nested

    def _can_contain(self, inner: Tuplet) -> bool:
        if not self.open:
            return True
        outer, notes_left = self.open[-1]
        return inner.span < notes_left or outer.count < outer.span

    def take(self) -> tuple[int, int]:
        """Count one note, and give the numerator and denominator that scale it."""
        numerator = denominator = 1
        for tuplet, _ in self.open:
            numerator *= tuplet.in_time_of
            denominator *= tuplet.count
        self.open = [(tuplet, left - 1) for tuplet, left in self.open if left > 1]
        return numerator, denominator
