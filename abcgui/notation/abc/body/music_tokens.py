"""What the music grammar finds, before key, unit length and voice give it meaning."""

from typing import NamedTuple, TypeAlias

from ....music import Annotation, Barline, ChordSymbol, Decoration, Slur


class NoteToken(NamedTuple):
    accidental: int | None
    step: str
    octave: int
    numerator: int
    denominator: int
    tied: bool


class RestToken(NamedTuple):
    visible: bool
    numerator: int
    denominator: int


class BarRestToken(NamedTuple):
    visible: bool
    bars: int


class ChordToken(NamedTuple):
    parts: "tuple[Placed, ...]"
    numerator: int = 1
    denominator: int = 1
    tied: bool = False
    closed: bool = True


class GracesToken(NamedTuple):
    parts: "tuple[Placed, ...]"
    slashed: bool
    closed: bool


class BarToken(NamedTuple):
    barline: Barline
    repeat_end: int = 0
    repeat_start: int = 0
    endings: tuple[int, ...] = ()


class TupletToken(NamedTuple):
    notes: int
    in_time_of: int
    """0 where it is left to the meter."""
    span: int


class BrokenToken(NamedTuple):
    dots: int
    """Positive for `>`, negative for `<`."""


class FieldToken(NamedTuple):
    letter: str
    value: str
    bracketed: bool = True


class ShorthandToken(NamedTuple):
    letter: str


class OverlayToken(NamedTuple):
    bars_back: int


class StrayToken(NamedTuple):
    text: str


class Space:
    pass


class Tie:
    pass


class Continuation:
    pass


Token: TypeAlias = (
    NoteToken
    | RestToken
    | BarRestToken
    | ChordToken
    | GracesToken
    | BarToken
    | TupletToken
    | BrokenToken
    | FieldToken
    | ShorthandToken
    | OverlayToken
    | StrayToken
    | Space
    | Tie
    | Continuation
    | Slur
    | Decoration
    | ChordSymbol
    | Annotation
)
Placed: TypeAlias = tuple[int, Token]
"""A token and its offset in the line, or in its phrase."""
