"""A tune found in a file, not yet read, and what can be said of it without reading it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from pathlib import Path
from typing import ClassVar, NamedTuple

from ..music import Diagnostic, Piece, Position, SongError
from ..music.limits import MAX_TUNE_CHARACTERS, tune_too_large


class Summary(NamedTuple):
    """What a catalogue shows and searches."""

    titles: tuple[str, ...] = ()
    composer: str = ""
    origin: str = ""
    rhythm: str = ""
    key: str = ""
    meter: str = ""
    words: str = ""
    has_lyrics: bool = False
    opening: str = ""
    """The first notes, as `contour` gives them."""
    music: str = ""
    """The music with layout removed, by which a renamed or moved tune is known again."""
    book_number: str = ""
    """Its number in a tunebook, from `X:`."""


@dataclass(frozen=True)
class Tune(ABC):
    """One tune's text. `line` is its first line in the file."""

    text: str
    line: int = 1
    path: Path | None = None
    guessed_encoding: str = ""
    max_characters: ClassVar[int] = MAX_TUNE_CHARACTERS

    def read(self, *, strict: bool = False) -> Piece:
        """The tune as a Piece, with its warnings. Raises SongError when it cannot be played.

        `strict` adds warnings for forms that the standard forbids but whose meaning is plain.
        """
        if len(self.text) > self.max_characters:
            raise tune_too_large(Position(self.line))
        piece = self._read(strict)
        notice = self._encoding_notice()
        return replace(piece, diagnostics=(notice, *piece.diagnostics)) if notice else piece

    @property
    def title(self) -> str:
        """The first title, else the file's name."""
        return next(iter(self.summary().titles), "") or self.fallback_title

    @property
    def fallback_title(self) -> str:
        """The file's name, for a tune that has no title."""
        return self.path.stem.encode(errors="replace").decode() if self.path else "Untitled"

    def summary(self) -> Summary:
        """What a quick skim finds. It never fails, even for a tune that cannot be read."""
        return Summary(music=self.text)

    @abstractmethod
    def _read(self, strict: bool) -> Piece: ...

    def _encoding_notice(self) -> Diagnostic | None:
        """A warning at the first character that depends on a guessed encoding."""
        if not self.guessed_encoding:
            return None
        for number, line in enumerate(self.text.split("\n"), self.line):
            if not line.isascii() and not line.lstrip().startswith(("%", "//")):
                column = next(index for index, character in enumerate(line, 1) if character > "\x7f")
                message = (
                    f"the file is not UTF-8 and names no encoding; read it as {self.guessed_encoding}. "
                    "If letters are wrong, choose another in the Edit menu"
                )
                return Diagnostic("warning", Position(number, column), message)
        return None


@dataclass(frozen=True)
class NoTune(Tune):
    """Stands for a file in which nothing was found, so that the reason has somewhere to go."""

    reason: str = ""
    """Where it is known without looking at the text."""

    def _read(self, strict: bool) -> Piece:
        if self.reason:
            raise SongError(self.reason)
        if not self.text.strip():
            raise SongError("the file is empty")
        if "\x00" in self.text:
            raise SongError("this is not a text file, so it holds no ABC")
        raise SongError("no tune found: a tune has X:, T: and K: lines followed by notes")
