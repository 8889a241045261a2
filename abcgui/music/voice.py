"""One line of music: a Voice has Measures, which hold symbols."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from itertools import pairwise

from .lyrics import LyricLine
from .settings import Clef, Meter
from .source import NOWHERE, Position
from .symbols import TIMED_TYPES, Chord, Item, Note, ratio


class Barline(Enum):
    """The line that closes a measure, by its ABC spelling. Repeat dots are the Measure's."""

    NONE = ""
    SINGLE = "|"
    DOTTED = ".|"
    INVISIBLE = "[|]"
    DOUBLE = "||"
    FINAL = "|]"
    HEAVY = "[|"


SECTION_BARLINES = (Barline.DOUBLE, Barline.FINAL, Barline.HEAVY)


def total_length(items: Iterable[Item]) -> Fraction:
    """Return the quarter notes in these items, added as integers: a sum of Fractions takes several times as long."""
    total = 0
    common = 1
    for item in items:
        if isinstance(item, TIMED_TYPES):
            numerator, denominator = item.length.as_integer_ratio()
            if common % denominator:
                total *= denominator
                common *= denominator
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
    ending_text: str = ""
    """What is printed over the ending in place of its numbers. With no `endings`, it only labels the music."""
    length: Fraction = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        length = total_length(self.items)
        if self.overlays and not length:
            length = max(map(total_length, self.overlays))
        object.__setattr__(self, "length", length)

    @property
    def layers(self) -> tuple[tuple[Item, ...], ...]:
        """The main line of notes, then those overlaid on it with `&`."""
        return (self.items, *self.overlays)

    @property
    def ending_label(self) -> str:
        """What to print over the ending that starts here; empty if none does."""
        numbers = ", ".join(map(str, self.endings))
        return self.ending_text or (f"{numbers}." if numbers else "")

    @property
    def ends_section(self) -> bool:
        """Whether it closes with a repeat sign or a double bar."""
        return bool(self.repeat_end) or self.barline in SECTION_BARLINES


@dataclass(frozen=True, slots=True)
class Voice:
    """One part, with the words under it. `id` is what `V:` calls it, and `name` what is printed."""

    id: str
    measures: tuple[Measure, ...]
    name: str = ""
    clef: Clef = field(default_factory=Clef)
    lyrics: tuple[LyricLine, ...] = ()
    split_from: str = field(default="", compare=False)
    """For each of two sections that are written as one voice, that voice's id. Stored choices may still name it."""

    def items(self) -> Iterator[Item]:
        """Every symbol, measure by measure and layer by layer."""
        for measure in self.measures:
            for layer in measure.layers:
                yield from layer

    def bar_numbers(self, meter: Meter) -> list[int]:
        """Number the bars as printed: a pickup is bar 0, and a bar split by a repeat sign has one number."""
        full = meter.bar_length
        numbers = [0 if full and self.measures[0].length < full else 1]
        for before, measure in pairwise(self.measures):
            split = before.ends_section and before.length + measure.length == full
            same_bar = split or before.barline is Barline.INVISIBLE
            numbers.append(numbers[-1] if same_bar else numbers[-1] + 1)
        return numbers

    def sung_items(self) -> Iterator[Note | Chord]:
        """Notes and chords in the order that numbers them for lyrics, the Timeline and the score."""
        return (item for item in self.items() if isinstance(item, Note | Chord))
