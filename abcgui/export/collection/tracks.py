"""Tracks or videos of several songs, named so that a phone lists them in order: `01 Carol - Alto.mp3`."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from ...system.files import free_names, replacing
from ...system.jobs import Progress
from ..formats import file_name_for, write_safely
from ..rehearsal import rehearsal_tracks, write_tracks
from ..request import ExportRequest
from .songs import SongToExport, for_each_song


def write_tracks_of_songs(songs: Sequence[SongToExport], folder: Path, suffix: str, progress: Progress) -> list[str]:
    """Write each song's tracks in a folder, never over a file, and give a sentence about each song that failed.

    A song for one voice has only the one track. Raises ExportError and OSError.
    """

    def write(number: int, request: ExportRequest, progress: Progress) -> None:
        song = folder / _numbered_name(number, len(songs), request.title, suffix)
        tracks = rehearsal_tracks(request)
        *parts, _ = tracks
        targets = {track: next(free_names(track.path_beside(song))) for track in (parts if len(parts) == 1 else tracks)}
        with ExitStack() as files:
            scratches = [(track, files.enter_context(replacing(target))) for track, target in targets.items()]
            write_tracks(request, suffix, scratches, progress)

    return for_each_song(songs, write, progress)


def write_songs(songs: Sequence[SongToExport], folder: Path, suffix: str, progress: Progress) -> list[str]:
    """Write one file for each song, as `write_tracks_of_songs` does for each part."""

    def write(number: int, request: ExportRequest, progress: Progress) -> None:
        song = folder / _numbered_name(number, len(songs), request.title, suffix)
        with replacing(next(free_names(song))) as scratch:
            write_safely(request, suffix, scratch, progress)

    return for_each_song(songs, write, progress)


def _numbered_name(number: int, count: int, title: str, suffix: str) -> str:
    return f"{number:0{max(2, len(str(count)))}} {file_name_for(title)}{suffix}"
