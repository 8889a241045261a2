"""A MusicXML file as a Tune."""

from dataclasses import dataclass
from pathlib import Path

from ...music import Piece
from ...music.limits import MAX_FILE_BYTES
from ..recognising import ARCHIVE_START
from ..tune import Summary, Tune
from .file.text import xml_text
from .skim import summarize


@dataclass(frozen=True)
class MusicXmlTune(Tune):
    """A score, whose `text` is its XML."""

    max_characters = MAX_FILE_BYTES  # XML takes a hundred times the room of ABC.

    def summary(self) -> Summary:
        return summarize(self.text)

    def _read(self, strict: bool) -> Piece:
        from .reader import read_score  # An index only skims.

        return read_score(self.text)


def score_tune(source: str | bytes, path: Path | None) -> MusicXmlTune:
    """The score in a text, or in the bytes of a plain or compressed file."""
    if isinstance(source, str):
        return MusicXmlTune(source.removeprefix("\ufeff"), path=path)
    if source.startswith(ARCHIVE_START):
        from .file.archive import unpacked_score

        source = unpacked_score(source)
    text, guess = xml_text(source)
    return MusicXmlTune(text, path=path, guessed_encoding=guess)
