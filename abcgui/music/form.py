"""The ways in which a song may be sung, and what speaks against each. `timeline.form` weighs them."""

from dataclasses import dataclass
from typing import NamedTuple

from .lyrics import LyricLine

AS_TYPED = "typed"
"""The key of the Fitting that sings none of the untimed text."""


class Objection(NamedTuple):
    """One thing that speaks against a form. A cost of 1 makes it about half as likely."""

    reason: str
    cost: float


class FormOption(NamedTuple):
    """One candidate form, as it is offered to a singer."""

    key: str
    """Names it in users' stores, as `fitting/word set/pattern`."""
    summary: str
    order: tuple[str, ...]
    """The names of its sections, as they are sung."""
    objections: tuple[Objection, ...]
    words_digest: int = 0
    """The same for forms that sing the same words in the same order."""
    language: str = ""
    """In a song that has words in several, the one that this form keeps to: `English`, `Translation`."""

    @property
    def cost(self) -> float:
        return sum(objection.cost for objection in self.objections)


@dataclass(frozen=True, slots=True)
class Fitting:
    """One way to sing a piece's untimed text, with what then becomes of the piece's words."""

    key: str
    summary: str
    objections: tuple[Objection, ...]
    """What the fitter found. The chooser adds its own."""
    lyrics: tuple[tuple[LyricLine, ...], ...]
    """For each voice."""
    words: tuple[str, ...]
    stanzas: tuple[tuple[str, ...], ...] = ()
    best_form: FormOption | None = None
    """Set once the chooser has weighed it."""
    language: str = ""
