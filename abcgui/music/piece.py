"""The music as written: a Piece has Voices, which have Measures."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from itertools import pairwise

from .lyrics import LyricLine
from .pitch import Key
from .settings import Clef, Directive, Meter, Tempo
from .source import NOWHERE, Diagnostic, Position
from .symbols import TIMED_TYPES, Chord, Item, Note, ratio


class Barline(Enum):
    NONE = ""
    SINGLE = "|"
    DOTTED = ".|"
    INVISIBLE = "[|]"
    DOUBLE = "||"
    FINAL = "|]"
    HEAVY = "[|"


SECTION_BARLINES = (Barline.DOUBLE, Barline.FINAL, Barline.HEAVY)


def total_length(items: Iterable[Item]) -> Fraction:
    # Plain integers: adding Fractions would take longer than everything else done with a note.
    total, common = 0, 1
    for item in items:
        if isinstance(item, TIMED_TYPES):
            numerator, denominator = item.length.as_integer_ratio()
            if common % denominator:
                total, common = total * denominator, common * denominator
            total += numerator * (common // denominator)
    return ratio(total, common)


@dataclass(frozen=True, slots=True)
class Measure:
    """What lies between two bar lines, and the repeat signs on them."""

    items: tuple[Item, ...]
    barline: Barline = Barline.SINGLE
    repeat_start: int = 0
    """Colons after the opening bar line: 1 plays the section twice, 2 three times."""
    repeat_end: int = 0
    endings: tuple[int, ...] = ()
    """The passes that take the ending which starts here."""
    overlays: tuple[tuple[Item, ...], ...] = ()
    position: Position = field(default=NOWHERE, compare=False)
    length: Fraction = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        length = total_length(self.items)
        if self.overlays and not length:
            length = max(map(total_length, self.overlays))
        object.__setattr__(self, "length", length)

    @property
    def layers(self) -> tuple[tuple[Item, ...], ...]:
        return (self.items, *self.overlays)

    @property
    def ends_section(self) -> bool:
        return bool(self.repeat_end) or self.barline in SECTION_BARLINES


@dataclass(frozen=True, slots=True)
class Voice:
    id: str
    measures: tuple[Measure, ...]
    name: str = ""
    clef: Clef = field(default_factory=Clef)
    lyrics: tuple[LyricLine, ...] = ()

    def items(self) -> Iterator[Item]:
        for measure in self.measures:
            for layer in measure.layers:
                yield from layer

    def bar_numbers(self, meter: Meter) -> list[int]:
        """As printed music counts: a pickup is bar 0, and a bar split by a repeat sign has one number."""
        full = meter.bar_length
        numbers = [0 if full and self.measures[0].length < full else 1]
        for before, measure in pairwise(self.measures):
            split = before.ends_section and before.length + measure.length == full
            numbers.append(numbers[-1] + (not split and before.barline is not Barline.INVISIBLE))
        return numbers

    def sung_items(self) -> Iterator[Note | Chord]:
        """Notes and chords in the order that numbers them for lyrics, the Timeline and the score."""
        return (item for item in self.items() if isinstance(item, Note | Chord))


@dataclass(frozen=True, slots=True)
class Signature:
    """A tune's header."""

    number: str = "1"
    titles: tuple[str, ...] = ()
    credits: tuple[tuple[str, str], ...] = ()
    """The other text fields, as letter and text: `("C", "Trad.")`."""
    meter: Meter = field(default_factory=Meter)
    unit: Fraction = Fraction(1, 2)
    """The `L:` length in quarter notes."""
    tempo: Tempo | None = None
    key: Key = field(default_factory=Key)
    part_order: str = ""
    """One letter for each part played, with counts and brackets written out."""
    staves: str = ""
    """How voices share staves, as in `%%score`."""
    directives: tuple[Directive, ...] = ()

    @property
    def title(self) -> str:
        return self.titles[0] if self.titles else ""

    @property
    def composer(self) -> str:
        return self.credit("C")

    def credit(self, letter: str) -> str:
        """The first text field with this letter."""
        return next((text for name, text in self.credits if name == letter), "")


@dataclass(frozen=True, slots=True)
class Piece:
    """One tune. Pieces are equal when they hold the same music, wherever it stood in a file.

    `str(piece)` is ABC that reads back as an equal Piece.
    """

    signature: Signature
    voices: tuple[Voice, ...]
    words: tuple[str, ...] = ()
    """`W:` lines, which have no timing."""
    diagnostics: tuple[Diagnostic, ...] = field(default=(), compare=False)
    position: Position = field(default=NOWHERE, compare=False)

    def __str__(self) -> str:
        from .abc_writer import piece_text  # The writer imports this module.

        return piece_text(self)
