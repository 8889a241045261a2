"""An MRL program, parsed but not yet run."""

from typing import NamedTuple, TypeAlias

from ...music import Position

LARGEST_NUMBER = 10**12 - 1


class Settings(NamedTuple):
    beats_per_minute: int
    program: int
    octave: int
    strong: int
    beats_per_bar: int


class WrittenNote(NamedTuple):
    step: str
    sharp: bool
    octaves: int
    position: Position


class Sound(NamedTuple):
    """A note or chord; with no notes, a rest or a hold."""

    notes: tuple[WrittenNote, ...]
    holds: bool
    position: Position


class Bar(NamedTuple):
    beats: tuple[tuple[Sound, ...], ...]
    position: Position


class Term(NamedTuple):
    """A number, a variable's name or an operator. An expression is a list of these, operators last."""

    value: int | str
    position: Position


class Assignment(NamedTuple):
    name: str
    expression: list[Term]
    declares: bool
    position: Position


class Call(NamedTuple):
    name: str
    position: Position


class SetOctave(NamedTuple):
    expression: list[Term]
    position: Position


class If(NamedTuple):
    left: list[Term]
    comparison: str
    right: list[Term]
    then: list["Statement"]
    otherwise: list["Statement"]


Statement: TypeAlias = Bar | Assignment | Call | SetOctave | If


class Program(NamedTuple):
    settings: Settings
    segments: dict[str, list[Bar]]
    title: str
    statements: list[Statement]
