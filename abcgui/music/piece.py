"""The music as written: a Piece has a Signature and Voices."""

from dataclasses import dataclass, field

from .abc_writer import tune_text
from .signature import Signature
from .source import NOWHERE, Diagnostic, Position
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
    unfitted: "Piece | None" = field(default=None, compare=False, repr=False)
    """In a piece with fitted words, the piece as it was read."""

    def __str__(self) -> str:
        return tune_text(self.signature, self.voices, self.words)
