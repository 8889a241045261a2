"""A score ready to be written. Times are in quarter notes from its start."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ....music import Annotation, Barline, Decoration, Graces, Item, Pitch
from ....timeline import jump_signs
from ...score.preparing.spelling import NoteValue


class Head(NamedTuple):
    """One pitch of a PrintedEvent, as it is printed."""

    pitch: Pitch
    accidental_shown: bool = False
    starts_tie: bool = False
    stops_tie: bool = False


class PrintedSyllable(NamedTuple):
    """What one verse has under a note. With no text, it ends an extender or only holds its row's place."""

    row: int
    text: str = ""
    syllabic: str = ""
    is_extended: bool = False
    ends_extender: bool = False
    label: str = ""
    ends_line: bool = False


@dataclass(slots=True)
class PrintedEvent:
    """A note, a chord or a rest."""

    start: Fraction
    length: Fraction
    lane: int = 0
    """0 but for what is overlaid. Each lane is one of MusicXML's voices."""
    heads: tuple[Head, ...] = ()
    visible: bool = True
    beamed: bool = False
    ratio: Fraction = Fraction(1)
    """Its written value over its length."""
    tuplet_counts: tuple[int, int] | None = None
    """The ratio as the tuplet is numbered: 6 in the time of 4."""
    opens_tuplet: bool = False
    closes_tuplet: bool = False
    graces: Graces | None = None
    marks: tuple[str, ...] = ()
    slur_starts: tuple[int, ...] = ()
    slur_stops: tuple[int, ...] = ()
    syllables: tuple[PrintedSyllable, ...] = ()
    value: NoteValue | None = None

    @property
    def end(self) -> Fraction:
        return self.start + self.length


class Transposition(NamedTuple):
    """How far a staff sounds from where it is printed."""

    semitones: int


class ProgramChange(NamedTuple):
    """A General MIDI instrument, from 0."""

    number: int


class TimedSign(NamedTuple):
    """Something that stands at a time and not on a note."""

    time: Fraction
    item: Item | Transposition | ProgramChange
    closes_bar: bool = False
    """At a bar line, it belongs to the bar before."""

    @property
    def jump_sign(self) -> str:
        """The jump sign that it is, as `jump_signs` names them; empty if it is none."""
        if isinstance(self.item, Decoration):
            return jump_signs.sign_named(self.item.name)
        return jump_signs.sign_named(self.item.text) if isinstance(self.item, Annotation) else ""


@dataclass
class VoicePlan:
    """One Voice's events and points, each in order of time."""

    events: list[PrintedEvent] = field(default_factory=list)
    points: list[TimedSign] = field(default_factory=list)


@dataclass
class ScoreBar:
    """A measure of the whole score."""

    start: Fraction
    end: Fraction
    number: int
    barline: Barline = Barline.SINGLE
    opens_repeat: bool = False
    passes: int = 0
    """How often the repeat that closes here is played; 0 where none does."""
    opens_ending: tuple[int, ...] = ()
    ending_text: str = ""
    closes_ending: tuple[int, ...] = ()


@dataclass
class StaffPlan:
    """One staff, which is written as one part."""

    name: str
    lines: list[VoicePlan]
    program: int
    is_drums: bool
    groups: tuple[tuple[int, str], ...] = ()
    """The brackets and braces around it, outermost first: a number for each, and its symbol."""


@dataclass
class ScorePlan:
    """All the bars and staves."""

    bars: list[ScoreBar]
    staves: list[StaffPlan]
