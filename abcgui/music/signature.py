"""What a tune's header says."""

from dataclasses import dataclass, field
from fractions import Fraction

from .pitch import Key
from .settings import Directive, Meter, Tempo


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
