"""An MRL program, parsed but not yet run."""

from typing import NamedTuple, TypeAlias

from ...music import Position

LARGEST_NUMBER = 10**12 - 1


class Settings(NamedTuple):
    """The five lines that open a program."""

    beats_per_minute: int
    program: int
    octave: int
    strong: int
    beats_per_bar: int


class WrittenNote(NamedTuple):
    """A note, `octaves` above the current octave."""

    step: str
    sharp: bool
    octaves: int
    position: Position


class MrlSound(NamedTuple):
    """A note or chord; with no notes, a rest or a hold."""

    notes: tuple[WrittenNote, ...]
    position: Position
    holds: bool = False


class MrlBar(NamedTuple):
    """The sounds of each beat, which share it equally."""

    beats: tuple[tuple[MrlSound, ...], ...]
    position: Position


class Term(NamedTuple):
    """A number, a variable's name or an operator. An expression is a list of these, operators last."""

    value: int | str
    position: Position


class Assignment(NamedTuple):
    """An assignment: `i : 1;`, or `int i : 1;` where it `declares`."""

    name: str
    expression: list[Term]
    declares: bool
    position: Position


class Call(NamedTuple):
    """Plays a segment."""

    name: str
    position: Position


class SetOctave(NamedTuple):
    """Changes the current octave."""

    expression: list[Term]
    position: Position


class If(NamedTuple):
    """Compares two expressions, and runs one of two blocks."""

    left: list[Term]
    comparison: str
    right: list[Term]
    then: list["Statement"]
    otherwise: list["Statement"]


Statement: TypeAlias = MrlBar | Assignment | Call | SetOctave | If


class MrlProgram(NamedTuple):
    """A parsed program. `title` and `statements` are those of its MUSIC block."""

    settings: Settings
    segments: dict[str, list[MrlBar]]
    title: str
    statements: list[Statement]
