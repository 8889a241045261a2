"""Reading the tune that a row stands for."""

from pathlib import Path
from typing import NamedTuple

from ..library import Row, closest, describe
from ..music import Diagnostic, Piece, Position, SongError
from ..notation import Tune, read_tunes


class Song(NamedTuple):
    """A tune that has been read or, with no `piece`, the reason that it could not be."""

    row: Row
    tune: Tune | None = None
    piece: Piece | None = None
    error: Diagnostic | None = None
    file_rows: tuple[Row, ...] = ()
    """All the tunes of its file, where that has changed since the row was made."""

    def source_line(self, position: Position) -> str:
        lines = self.tune.text.split("\n") if self.tune else []
        index = position.line - (self.tune.line if self.tune else 0)
        return lines[index] if 0 <= index < len(lines) else ""


def rows_in(path: Path) -> list[Row]:
    """A file that cannot be read still gets a row, which says why when it is played."""
    try:
        return [describe(tune, number) for number, tune in enumerate(read_tunes(path), 1)]
    except SongError:
        return [Row(path, 1, path.name.encode(errors="replace").decode(), "")]


def read_song(row: Row) -> Song:
    song = Song(row)
    try:
        tunes = read_tunes(row.path)
        found = describe(tunes[row.number - 1], row.number) if 0 < row.number <= len(tunes) else None
        if not found or found.ref != row.ref:
            rows = tuple(describe(tune, number) for number, tune in enumerate(tunes, 1))
            found, song = closest(row.ref, rows) or (rows[0] if len(rows) == 1 else None), song._replace(file_rows=rows)
        if not found:
            raise SongError("this tune is no longer in the file")
        song = song._replace(row=found, tune=tunes[found.number - 1])
        return song._replace(piece=tunes[found.number - 1].read())
    except SongError as error:
        return song._replace(error=error.diagnostic)


def as_diagnostic(error: Exception) -> Diagnostic:
    if isinstance(error, SongError):
        return error.diagnostic
    return Diagnostic("error", Position(1), f"abcgui could not read this tune ({type(error).__name__}: {error})")
