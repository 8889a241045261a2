"""What a tune's header says."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from .pitch import Key
from .settings import Directive, Meter, Tempo

_RIGHTS = re.compile(
    r"©|copyright|\(c\) ?[12]\d{3}|all rights reserved|public domain|creative commons|\bCC[- ]?(?:0|BY)\b",
    re.IGNORECASE,
)
_RIGHTS_WITHIN = 80
"""Characters. A long note that mentions copyright in passing is no notice of it."""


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

    @property
    def attributions(self) -> tuple[str, ...]:
        """The credits that go with the title: every `C:` line, and any other that is about copyright."""
        lines = (text for letter, text in self.credits if letter == "C" or _RIGHTS.search(text[:_RIGHTS_WITHIN]))
        return tuple(
            dict.fromkeys(filter(None, (" ".join(line.removeprefix("abc-copyright").split()) for line in lines)))
        )

    def credit(self, letter: str) -> str:
        """The first text field with this letter."""
        return next((text for name, text in self.credits if name == letter), "")
