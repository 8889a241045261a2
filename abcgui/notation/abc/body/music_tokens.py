"""What the music grammar finds, before key, unit length and voice give it meaning."""

from typing import NamedTuple, TypeAlias

from ....music import Barline, Decoration, Slur


class NoteToken(NamedTuple):
    """A note as typed. `accidental` is None where it has none, and the length is in unit notes."""

    accidental: int | None
    step: str
    octave: int
    numerator: int
    denominator: int
    tied: bool


class RestToken(NamedTuple):
    """A rest: `z`, or `x` where it is not `visible`."""

    visible: bool
    numerator: int
    denominator: int


class BarRestToken(NamedTuple):
    """Whole bars of rest: `Z4`."""

    visible: bool
    bars: int


class ChordToken(NamedTuple):
    """What stands in a chord's brackets, with the length and tie typed after them."""

    parts: "tuple[PlacedToken, ...]"
    numerator: int = 1
    denominator: int = 1
    tied: bool = False
    closed: bool = True


class GracesToken(NamedTuple):
    """What stands in the braces of grace notes."""

    parts: "tuple[PlacedToken, ...]"
    slashed: bool
    closed: bool


class BarToken(NamedTuple):
    """A bar line with the number of colons on each side, or the start of an ending, or both."""

    barline: Barline
    repeat_end: int = 0
    repeat_start: int = 0
    endings: tuple[int, ...] = ()
    ending_text: str = ""
    """Of an ending such as `["last"`, whose passes depend on the endings around it."""


class TupletToken(NamedTuple):
    """A tuplet, `(p:q:r`: p notes in the time of q, for the next r."""

    notes: int
    in_time_of: int
    """0 where it is left to the meter."""
    span: int


class BrokenToken(NamedTuple):
    """Broken rhythm between two notes."""

    dots: int
    """Positive for `>`, negative for `<`."""


class FieldToken(NamedTuple):
    """A field within a line of music. One that is not `bracketed` has lost its line break."""

    letter: str
    value: str
    bracketed: bool = True


class ShorthandToken(NamedTuple):
    """One character that stands for a decoration, such as `T`."""

    letter: str


class OverlayToken(NamedTuple):
    """The start of an overlay: `&`, once for each bar that the new layer goes back."""

    bars_back: int


class BarRepeatToken(NamedTuple):
    """A repeat-bar sign, `|/|` or `|//|`, which plays so many bars again."""

    bars: int


class OverlayEdge(NamedTuple):
    """The `(&` that opens an overlay of several bars, or the `&)` that closes it."""

    opens: bool


class StrayToken(NamedTuple):
    """Text that means nothing in music."""

    text: str


class QuotedToken(NamedTuple):
    """Text in double quotes: a chord symbol or an annotation, as the tune's way of naming chords decides."""

    text: str


class Space:
    """White space, which ends a beam."""


class Tie:
    """A tie that stands apart from its note."""


class Continuation:
    """A backslash at the end of a line, which joins the next line to it."""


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
    | QuotedToken
    | OverlayEdge
    | BarRepeatToken
)
PlacedToken: TypeAlias = tuple[int, Token]
"""A token and its offset in the line, or in its piece."""
