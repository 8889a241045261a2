"""Writes songs to files, or engraves them for a printer, in a helper process."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from functools import partial
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Signal

from ...editing.saving.tunebooks import replacing_with_song
from ...export import ExportError, ExportRequest, file_name_for, write_format
from ...export.collection.songs import SongToExport, failures_text
from ...export.collection.tracks import write_songs, write_tracks_of_songs
from ...export.formats import write_booklet
from ...export.rehearsal import rehearsal_tracks, write_tracks
from ...export.request import VideoStyle
from ...export.score import Page
from ...library import Row
from ...system.files import is_same_file, replacing
from ...system.jobs import Job
from ..background import Background
from ..preferences import Preferences
from .player import Player
from .requests import ExportSettings, request_for, request_from_file, request_in_style

if TYPE_CHECKING:
    from ...export.collection.booklet import Booklet, BookletPages

PagePrinter = Callable[[list[Page]], None]
"""Raises ExportError."""
_TRACKS = "rehearsal tracks"
_REHEARSAL_VIDEOS = "rehearsal videos"
_Result = TypeVar("_Result")


@contextmanager
def _new_folder(wanted: Path) -> Iterator[Path]:
    """Make a folder, under another name if the wanted one is taken.

    What a cancelled helper left half written is removed, and so is the folder if that leaves it empty.
    """
    numbered = (wanted.with_name(f"{wanted.name} ({number})") for number in count(2))
    folder = next(name for name in chain([wanted], numbered) if not os.path.lexists(name))
    folder.mkdir()
    try:
        yield folder
    finally:
        with suppress(OSError):
            for scratch in folder.glob(".*.part"):
                scratch.unlink()
            folder.rmdir()


class Exporter(QObject):
    """One export at a time. A file of the target's name is replaced only when the new one is whole."""

    started = Signal(str)
    """What is being done, for a progress dialog."""
    progressed = Signal(float)
    ended = Signal()
    """In any way: it succeeded, failed or was cancelled."""
    succeeded = Signal(str)
    failed = Signal(str)

    def __init__(self, player: Player, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self._player = player
        self._preferences = preferences
        self._work = Background(self)
        self._scratch_files = ExitStack()

    def request(self) -> ExportRequest:
        """The open song as it is now played. Take it before showing a dialog, during which the song may change."""
        player = self._player
        assert player.song and player.performance
        return request_for(player.song.title, player.performance, player.choices, self._settings)

    def songs(self, rows: Sequence[Row]) -> list[SongToExport]:
        """Return some songs of the library, each with what was chosen for it, but never at the trainer's speed."""
        choices = (self._player.choices_of(row).without_drills() for row in rows)
        return [
            SongToExport(
                row.title, partial(request_from_file, row, chosen, self._player.added_words_of(row), self._settings)
            )
            for row, chosen in zip(rows, choices, strict=True)
        ]

    def open_song(self) -> SongToExport:
        """Return the open song as one of a booklet, with any edits that are not saved."""
        request = self.request()
        return SongToExport(request.title, partial(replace, request))

    @property
    def _settings(self) -> ExportSettings:
        preferences = self._preferences
        return ExportSettings(
            preferences.soundfont.value,
            preferences.reverb.value,
            preferences.paper.value,
            preferences.my_part_alone.value,
            preferences.lead_in.value,
        )

    def export(self, target: Path, suffix: str, request: ExportRequest | None = None) -> None:
        """Start writing a song to a file. `suffix` names the format. With no `request`, it is the open song."""
        request = request or self.request()
        self._write_file(target, lambda scratch: Job(write_format, request, suffix, scratch))

    def export_booklet(self, target: Path, booklet: "Booklet") -> None:
        self._write_file(target, lambda scratch: Job(write_booklet, booklet, scratch))

    def export_tracks_of_songs(self, parent_folder: Path, title: str, songs: Sequence[SongToExport]) -> None:
        """Write each song's rehearsal tracks, in a new folder with this title."""
        self._write_folder(
            parent_folder, title, _TRACKS, lambda folder: Job(write_tracks_of_songs, songs, folder, ".mp3")
        )

    def export_videos_of_songs(
        self, parent_folder: Path, title: str, songs: Sequence[SongToExport], style: VideoStyle, *, each_part: bool
    ) -> None:
        """Write a video of each song, or of each of its parts, in a new folder with this title."""
        styled = [song._replace(request=partial(request_in_style, song.request, style)) for song in songs]
        write, kind = (write_tracks_of_songs, _REHEARSAL_VIDEOS) if each_part else (write_songs, "videos")
        self._write_folder(parent_folder, title, kind, lambda folder: Job(write, styled, folder, ".mp4"))

    def export_rehearsal_tracks(self, parent_folder: Path, request: ExportRequest, suffix: str = ".mp3") -> None:
        """Write a file for each part and one of all, in a new folder that is named after the song."""

        def job_for(folder: Path) -> Job:
            song = folder / (file_name_for(request.title) + suffix)
            scratches = [
                (track, self._scratch_files.enter_context(replacing(track.path_beside(song))))
                for track in rehearsal_tracks(request)
            ]
            return Job(write_tracks, request, suffix, scratches)

        self._write_folder(parent_folder, request.title, _REHEARSAL_VIDEOS if suffix == ".mp4" else _TRACKS, job_for)

    def print_booklet(self, booklet: "Booklet", printer: PagePrinter) -> None:
        from ...export.collection.booklet import booklet_pages  # Only now, so that the start is no slower.

        self._run(
            Job(booklet_pages, booklet), doing="Engraving…", subject="The score", done=partial(self._print, printer)
        )

    def cancel(self) -> None:
        """Stop the export. The scratch file is removed, and any file of the target's name is left as it was."""
        self._work.cancel()
        self.ended.emit()
        self._scratch_files.__exit__(ExportError, ExportError("cancelled"), None)

    def _write_file(self, target: Path, job_for: Callable[[Path], Job]) -> None:
        self.cancel()
        remarks: list[str] = []
        try:
            self._refuse_own_file(target)
            scratch = self._scratch_files.enter_context(replacing_with_song(target, remarks.append))
        except (OSError, ExportError) as error:
            self._fail(target.name, error)
            return
        doing = f"Exporting {target.name}…"
        self._run(job_for(scratch), doing=doing, subject=target.name, done=partial(self._keep, target, remarks=remarks))

    def _write_folder(self, parent: Path, title: str, kind: str, job_for: Callable[[Path], Job]) -> None:
        """Start filling a new folder. `kind` says with what, such as `rehearsal tracks`."""
        self.cancel()
        subject = f"The set of {kind}"
        try:
            folder = self._scratch_files.enter_context(_new_folder(parent / f"{file_name_for(title)} - {kind}"))
            job = job_for(folder)
        except OSError as error:
            self._fail(subject, error)
            return
        self._run(job, doing=f"Making {kind}…", subject=subject, done=partial(self._keep, folder))

    def _refuse_own_file(self, target: Path) -> None:
        song = self._player.song
        if song and is_same_file(target, song.row.path):
            raise ExportError("that is the open song's own file, and its other tunes and comments would be lost")

    def _run(self, job: Job, *, doing: str, subject: str, done: Callable[[_Result], None]) -> None:
        self.started.emit(doing)
        self._work.run_job(job, done=done, failed=partial(self._fail, subject), progress=self.progressed.emit)

    def _keep(self, target: Path, failures: list[str] | None, remarks: Sequence[str] = ()) -> None:
        """Put the files in place, which may add to the `remarks`."""
        self.ended.emit()
        try:
            self._scratch_files.close()
        except OSError as error:
            self._fail(target.name, error)
        else:
            self._succeed(f"Exported to {target}", [*(failures or []), *remarks])

    def _print(self, printer: PagePrinter, made: "BookletPages") -> None:
        self.ended.emit()
        try:
            printer(made.pages)
        except ExportError as error:
            self._fail("The score", error)
        else:
            self._succeed("The score has gone to the printer.", made.failures)

    def _succeed(self, outcome: str, failures: list[str]) -> None:
        """Tell of a success. One with songs left out, or a remark, is told as a failure, which stays on show."""
        if failures:
            self.failed.emit(f"{outcome}\n{failures_text(failures)}")
        else:
            self.succeeded.emit(outcome)

    def _fail(self, subject: str, error: Exception) -> None:
        self.cancel()
        cause = getattr(error, "strerror", None) or error
        self.failed.emit(f"{subject} was not written: {cause}.")
