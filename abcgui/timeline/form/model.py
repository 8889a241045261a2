"""A song's form as one value: named sections, and the steps in which they are sung."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from ...music import FormOption
from ..order.excerpts import PlacedSpan
from .evidence.written_syllables import WrittenSyllable

UNSURE_MARGIN = 0.6
"""A form that costs less than this more than the best is nearly as likely."""


class SectionKind(Enum):
    """What a section is: verse, refrain, opening and so on.

    Each value starts the names of its sections: V1, R, R2, Text1.
    """

    VERSE = "V"
    REFRAIN = "R"
    OPENING = "Opening"
    BRIDGE = "Bridge"
    CLOSE = "Close"
    TUNE = "Tune"
    """The whole of a song that has no words."""
    TEXT = "Text"
    """Untimed text that was not taken for verse, and is sung only if it is asked for."""


class SongSection(NamedTuple):
    """Something that can be sung, left out or moved as a whole."""

    kind: SectionKind
    mark: str
    """What tells it from others of its kind: `2`, `1b`, or nothing."""
    first_words: str = ""
    verse: int = 0
    """From 1, for a verse or a piece of one."""

    @property
    def name(self) -> str:
        """Its name as it is typed after `--order`."""
        return self.kind.value + self.mark

    @property
    def title(self) -> str:
        """Its title as it heads the words: `Verse 2`, `Refrain`."""
        return f"{self.kind.name.title()} {self.mark}".strip()

    @property
    def short_title(self) -> str:
        return self.mark if self.kind is SectionKind.VERSE else self.title


class StepSyllable(NamedTuple):
    """A syllable at its ticks from the start of a step, and its verse from 1."""

    written: WrittenSyllable
    tick: int
    end_tick: int
    verse: int


class Passage(NamedTuple):
    """Music and words, with ticks counted from its own start. Each tuple has a list for each track."""

    length_ticks: int
    placements: tuple[list[PlacedSpan], ...]
    syllables: tuple[list[StepSyllable], ...]


class Step(NamedTuple):
    """One singing of a section."""

    section: SongSection
    passage: Passage
    rest_ticks: int = 0
    """Silence before it, which keeps the beat where sections are joined anew."""


class Unsung(NamedTuple):
    """Words of the file that a form leaves out."""

    first_words: str
    reason: str


@dataclass(frozen=True)
class SongForm:
    """How a song is sung, and how else it might be."""

    steps: tuple[Step, ...]
    """As performed, with the singer's own verses or order."""
    sections: tuple[SongSection, ...]
    """All that an order may name."""
    verse_count: int
    chosen: FormOption
    """Its `order` is the one sung when the singer asks for no other."""
    others: tuple[FormOption, ...] = ()
    """The likeliest first."""
    unsung: tuple[Unsung, ...] = ()
    is_own: bool = False
    """The singer has given the order, or picked the form."""
    passed_over: tuple[str, ...] = ()
    """The texts in the singer's order that have not been fitted to the tune."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(step.section.name for step in self.steps)

    @property
    def is_rearranged(self) -> bool:
        """Whether the singer has made it differ from what the written music would give."""
        is_likeliest = all(self.chosen.cost <= other.cost for other in self.others)
        return self.is_own and (self.names != self.chosen.order or not is_likeliest)

    @property
    def near_rival(self) -> FormOption | None:
        """A form that sings other words and is nearly as likely, unless the singer has settled the matter."""
        rivals = (other for other in self.others if other.words_digest != self.chosen.words_digest)
        rival = next(rivals, None)
        return rival if rival and not self.is_own and rival.cost < self.chosen.cost + UNSURE_MARGIN else None

    @property
    def translation(self) -> FormOption | None:
        """The likeliest form in another language."""
        return next((other for other in self.others if other.language not in ("", self.chosen.language)), None)

    @property
    def is_unsure(self) -> bool:
        return self.near_rival is not None
