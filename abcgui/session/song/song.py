"""Reads the tune that a row stands for, and performs it."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...fitting import fitted, with_words
from ...library import Row, closest, describe
from ...music import AddedWords, Diagnostic, Piece, Position, SongError
from ...notation import Tune, foreign_advice_for, read_tunes
from ...playback.choices import Choices, Performance


class Song(NamedTuple):
    """A tune that has been read or, with no `piece`, the reason that it could not be."""

    row: Row
    tune: Tune | None = None
    piece: Piece | None = None
    error: Diagnostic | None = None
    file_rows: tuple[Row, ...] = ()
    """All the tunes of its file, where that has changed since the row was made."""
    is_edited: bool = False
    """The tune is what is being typed, and not what its file holds. The row is still the file's."""
    added: AddedWords | None = None
    """The singer's own words, which the piece has too."""

    def with_words(self, added: AddedWords | None) -> "Song":
        """Return a song that has just been read, with the words that are stored for it."""
        return self._replace(piece=self.piece and with_words(self.piece, added), added=added)

    @property
    def title(self) -> str:
        typed = self.piece.signature.titles if self.is_edited and self.piece else ()
        return typed[0] if typed and typed[0] else self.row.title

    def source_line(self, position: Position) -> str:
        """The line of the file that a position is on; empty if that is outside this tune."""
        if not self.tune:
            return ""
        lines = self.tune.text.split("\n")
        index = position.line - self.tune.line
        return lines[index] if 0 <= index < len(lines) else ""

    def failed(self, error: Exception) -> "Song":
        """Return this song as one that cannot be played, for this reason."""
        if isinstance(error, SongError):
            diagnostic = error.diagnostic
        else:
            message = f"abcgui could not read this tune ({type(error).__name__}: {error})"
            diagnostic = Diagnostic("error", Position(1), message)
        return self._replace(piece=None, error=diagnostic)


class OpenedFiles(NamedTuple):
    """The rows of each file that may hold songs, and a sentence about each that is in another format."""

    rows: dict[Path, list[Row]]
    refusals: list[str]


def read_opened(paths: Sequence[Path]) -> OpenedFiles:
    opened = OpenedFiles({}, [])
    for path in paths:
        if advice := foreign_advice_for(path):
            opened.refusals.append(f"{path.name}: {advice}.")
        else:
            opened.rows[path] = rows_in(path)
    return opened


def rows_in(path: Path) -> list[Row]:
    """A file that cannot be read still gets a row, which says why when it is played."""
    try:
        return _described(read_tunes(path))
    except SongError:
        return [Row(path, number=1, title=path.name.encode(errors="replace").decode(), fingerprint="")]


def read_song(row: Row) -> Song:
    """Read the tune of a row.

    Where the file has changed since the row was made, this reads what the tune has become.
    """
    song = Song(row)
    try:
        tunes = read_tunes(row.path)
        found = _unchanged(row, tunes)
        if not found:
            song = song._replace(file_rows=tuple(_described(tunes)))
            found = _successor(row, song.file_rows)
        tune = tunes[found.number - 1]
        song = song._replace(row=found, tune=tune)
        return song._replace(piece=tune.read())
    except SongError as error:
        return song.failed(error)


def _described(tunes: list[Tune]) -> list[Row]:
    return [describe(tune, number) for number, tune in enumerate(tunes, 1)]


def _unchanged(row: Row, tunes: list[Tune]) -> Row | None:
    if not 0 < row.number <= len(tunes):
        return None
    now = describe(tunes[row.number - 1], row.number)
    return now if now.ref == row.ref else None


def _successor(row: Row, file_rows: tuple[Row, ...]) -> Row:
    if found := closest(row.ref, file_rows):
        return found
    if len(file_rows) == 1:
        return file_rows[0]
    raise SongError("this tune is no longer in the file")


def perform(choices: Choices, piece: Piece) -> Performance:
    """Make a song's Performance.

    Text that was not taken for verse is fitted only here, when the singer's order turns out to have some.
    """
    performance = choices.performance(piece)
    texts = performance.timeline.form.passed_over
    return choices.performance(fitted(piece, choices.form, texts)) if texts and choices.fit_words else performance
