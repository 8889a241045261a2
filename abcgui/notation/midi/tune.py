"""A MIDI file as a Tune, or as several."""

from dataclasses import dataclass, field
from pathlib import Path

from ...music import Piece
from ..tune import Summary, Tune
from .container import Container, container_of
from .skim import summarize


@dataclass(frozen=True)
class MidiTune(Tune):
    """One song of a MIDI file. It has no `text`."""

    container: Container = field(kw_only=True, repr=False)

    @property
    def fallback_title(self) -> str:
        return " ".join(super().fallback_title.replace("_", " ").split())

    def summary(self) -> Summary:
        return summarize(self.container)

    def _read(self, strict: bool) -> Piece:
        from .reader import read_midi  # An index only skims.

        return read_midi(self.container, self.fallback_title if self.path else "")


def midi_tunes(data: bytes, path: Path | None) -> list[Tune]:
    """The song in a file's bytes or, in a file of type 2, one for each track. Raises SongError."""
    whole = container_of(data)
    songs = [whole._replace(tracks=(track,)) for track in whole.tracks] if whole.are_separate_songs else [whole]
    return [MidiTune("", number, path, container=song) for number, song in enumerate(songs, 1)]
