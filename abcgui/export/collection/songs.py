"""Goes through several songs, so that one which fails is named and the rest are still made."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...music import SongError
from ...system.jobs import JobError, Progress
from ..request import ExportError, ExportRequest

_MOST_FAILURES_NAMED = 8


class SongToExport(NamedTuple):
    """One song of a collection. It is read only when its turn comes, and so perhaps in a helper process."""

    title: str
    request: Callable[[], ExportRequest]
    """Raises SongError or ExportError."""


def for_each_song(
    songs: Sequence[SongToExport], make: Callable[[int, ExportRequest, Progress], object], progress: Progress
) -> list[str]:
    """Call `make` with each song's number, from 1, and give a sentence about each that failed.

    Raises ExportError if they all did.
    """
    failures = []
    for done, song in enumerate(songs):

        def song_progress(share: float, done: int = done) -> None:
            progress((done + share) / len(songs))

        try:
            make(done + 1, song.request(), song_progress)
        except (SongError, ExportError, JobError) as error:
            cause = error.diagnostic.message if isinstance(error, SongError) else error
            failures.append(f"“{song.title}” was left out: {cause}.")
        song_progress(1)
    if len(failures) == len(songs):
        raise ExportError(f"no song could be made. {failures_text(failures)}".rstrip(". "))
    return failures


def failures_text(failures: Sequence[str]) -> str:
    more = len(failures) - _MOST_FAILURES_NAMED
    return " ".join([*failures[:_MOST_FAILURES_NAMED], *([f"So were {more} more."] if more > 0 else [])])
