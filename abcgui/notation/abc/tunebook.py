"""An ABC file as Tunes, each of which can be skimmed or read."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ...music import Piece
from ..tune import Summary, Tune
from .book.boundaries import tune_extents
from .book.file_header import FileHeader, read_file_header
from .book.summary import summarize
from .reader import read_tune


@dataclass(frozen=True)
class AbcTune(Tune):
    """One tune of an ABC file, with what the file's header sets for it."""

    file_header: FileHeader = FileHeader()  # noqa: RUF009 (immutable)

    def summary(self) -> Summary:
        return summarize(self.text, self.file_header)

    def _read(self, strict: bool) -> Piece:
        folder = self.path.parent if self.path else None
        return read_tune(self.text, self.line, self.file_header, folder=folder, strict=strict)


def split_tunebook(text: str, path: Path | None, guessed_encoding: str) -> Iterator[AbcTune]:
    extents = tune_extents(text)
    header = read_file_header(text, extents[0].start) if extents else FileHeader()
    line = 1
    counted_to = 0
    for extent in extents:
        line += text.count("\n", counted_to, extent.start)
        counted_to = extent.start
        yield AbcTune(
            text=text[extent.start : extent.end],
            line=line,
            path=path,
            guessed_encoding=guessed_encoding,
            file_header=header,
        )
