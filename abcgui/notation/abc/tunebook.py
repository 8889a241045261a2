"""An ABC file as Tunes, each of which can be skimmed or read."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ...music import Diagnostic, Piece, Position
from ..tune import Summary, Tune
from .book.boundaries import tune_extents
from .book.file_header import FileHeader, read_file_header
from .book.summary import summarize
from .reader import read_tune


@dataclass(frozen=True)
class AbcTune(Tune):
    """One tune of an ABC file, with what the file's header sets for it."""

    file_header: FileHeader = FileHeader()  # noqa: RUF009 (immutable)
    unplayed_line: int | None = None
    """The first line of some music below the tune that belongs neither to it nor to the next."""

    def summary(self) -> Summary:
        return summarize(self.text, self.file_header)

    def _read(self, strict: bool) -> Piece:
        folder = self.path.parent if self.path else None
        piece = read_tune(self.text, self.line, self.file_header, folder=folder, strict=strict)
        if self.unplayed_line is None:
            return piece
        message = (
            "this music is not played, because a blank line and words end the tune above it. "
            "Put % before the words to join it on, or give it X: and K: lines of its own"
        )
        warning = Diagnostic("warning", Position(self.unplayed_line), message)
        return replace(piece, diagnostics=(*piece.diagnostics, warning))


def split_tunebook(text: str, path: Path | None, guessed_encoding: str) -> Iterator[AbcTune]:
    extents = tune_extents(text)
    header = read_file_header(text, extents[0].start) if extents else FileHeader()
    line = 1
    counted_to = 0
    for extent in extents:
        line += text.count("\n", counted_to, extent.start)
        counted_to = extent.start
        unplayed_line = None
        if extent.unplayed_music is not None:
            unplayed_line = line + text.count("\n", extent.start, extent.unplayed_music)
        yield AbcTune(
            text=text[extent.start : extent.end],
            line=line,
            path=path,
            guessed_encoding=guessed_encoding,
            file_header=header,
            unplayed_line=unplayed_line,
        )
