"""The music as written: a Piece has a Signature and Voices."""

from dataclasses import dataclass, field, replace

from .abc.writer import tune_text
from .form import AS_TYPED, Fitting
from .signature import Signature
from .source import NOWHERE, Diagnostic, Position
from .timed_source import TimedSource
from .voice import Voice


@dataclass(frozen=True, slots=True)
class Piece:
    """One tune. Pieces are equal when they hold the same music, wherever it stood in a file.

    `str(piece)` is ABC that reads back as an equal Piece.
    """

    signature: Signature
    voices: tuple[Voice, ...]
    words: tuple[str, ...] = ()
    """Text with no timing: `W:` lines, and numbered verses in text blocks."""
    diagnostics: tuple[Diagnostic, ...] = field(default=(), compare=False)
    position: Position = field(default=NOWHERE, compare=False)
    stanzas: tuple[tuple[str, ...], ...] = field(default=(), compare=False)
    """Once words are fitted to the notes, they leave `words`, and their lines are kept here for printing."""
    fittings: tuple[Fitting, ...] = field(default=(), compare=False, repr=False)
    """Once its text has been fitted, each way to sing that. The voices have the words of the first."""
    added_lines: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Those of its untimed words that a singer has added, and so expects to be sung."""
    misfit: str = field(default="", compare=False, repr=False)
    """Once those are fitted, a warning if they do not suit the tune."""
    lead_voice: str = field(default="", compare=False, repr=False)
    """The id of the voice that had the words, where those have been taken away."""
    timed_source: TimedSource | None = field(default=None, compare=False, repr=False)
    """For music that came with its own timing, what is played. The voices are then a rounded copy of its sung parts."""

    @property
    def why_unreadable(self) -> str:
        """Why its voices are no score to sing from; empty if they are."""
        return self.timed_source.why_unreadable if self.timed_source else ""

    def as_written(self) -> "Piece":
        """The piece as its voices alone would play it."""
        return replace(self, timed_source=None) if self.timed_source else self

    def with_fitting(self, key: str) -> "Piece":
        """The piece with the words of one of its fittings; itself if it has none by that key."""
        fitting = next((fitting for fitting in self.fittings if fitting.key == key), None)
        if fitting is None:
            return self
        voices = (replace(voice, lyrics=lyrics) for voice, lyrics in zip(self.voices, fitting.lyrics, strict=True))
        return replace(
            self,
            voices=tuple(voices),
            words=fitting.words,
            stanzas=fitting.stanzas,
            fittings=(fitting, *(other for other in self.fittings if other is not fitting)),
        )

    def with_form(self, key: str) -> "Piece":
        """The piece with the words of a FormOption. Texts that were added to those are kept."""
        wanted = key.partition("/")[0]
        return self if self.fittings and self.fittings[0].key.startswith(f"{wanted}+") else self.with_fitting(wanted)

    def as_typed(self) -> "Piece":
        """The piece as it was read, before any words were fitted."""
        return replace(self.with_fitting(AS_TYPED), fittings=()) if self.fittings else self

    def __str__(self) -> str:
        return tune_text(self.signature, self.voices, self.words)
