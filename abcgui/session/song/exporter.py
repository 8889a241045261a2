"""Writes the open song to a file, or engraves it for a printer, in a helper process."""

import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from itertools import chain, count
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from ...export import ExportError, ExportRequest, file_name_for, write_format
from ...export.rehearsal import rehearsal_tracks, write_tracks
from ...export.score import A4, Page, engrave
from ...system.files import replacing
from ...system.jobs import Job
from ..background import Background
from ..preferences import Preferences
from .player import Player

PagePrinter = Callable[[list[Page]], None]
"""Raises ExportError."""
_Result = TypeVar("_Result")


@contextmanager
def _new_folder(wanted: Path) -> Iterator[Path]:
    """Make a folder, under another name if the wanted one is taken.

    It is removed again if nothing has been put in it.
    """
    numbered = (wanted.with_name(f"{wanted.name} ({number})") for number in count(2))
    folder = next(name for name in chain([wanted], numbered) if not os.path.lexists(name))
    folder.mkdir()
    try:
        yield folder
    finally:
        with suppress(OSError):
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
        timeline = player.performance.timeline
        practice = player.choices.practice(timeline)
        return ExportRequest(
            piece=player.performance.piece,
            timeline=timeline,
            title=player.song.title,
            speed=practice.speed,
            mix=practice.mix,
            lyric_voice=next(iter(player.followed_voices), None),
            soundfont=self._preferences.soundfont.value,
            reverb=self._preferences.reverb.value,
        )

    def export(self, target: Path, suffix: str, request: ExportRequest | None = None) -> None:
        """Start writing a song to a file. `suffix` names the format. With no `request`, it is the open song."""
        self.cancel()
        request = request or self.request()
        try:
            self._refuse_own_file(target)
            scratch = self._scratch_files.enter_context(replacing(target))
        except (OSError, ExportError) as error:
            self._fail(target.name, error)
            return
        job = Job(write_format, request, suffix, scratch)
        self._run(job, doing=f"Exporting {target.name}…", subject=target.name, done=lambda _: self._keep(target))

    def export_rehearsal_tracks(self, parent_folder: Path, request: ExportRequest) -> None:
        """Write an MP3 for each part and one of all, in a new folder that is named after the song."""
        self.cancel()
        stem = file_name_for(request.title)
        folder = parent_folder / f"{stem} - rehearsal tracks"
        subject = "The set of rehearsal tracks"
        scratches = []
        try:
            folder = self._scratch_files.enter_context(_new_folder(folder))
            for track in rehearsal_tracks(request):
                target = track.path_beside(folder / f"{stem}.mp3")
                scratches.append((track, self._scratch_files.enter_context(replacing(target))))
        except OSError as error:
            self._fail(subject, error)
            return
        job = Job(write_tracks, request, ".mp3", scratches)
        doing = f"Making {len(scratches)} rehearsal tracks…"
        self._run(job, doing=doing, subject=subject, done=lambda _: self._keep(folder))

    def print_score(self, request: ExportRequest, printer: PagePrinter) -> None:
        job = Job(engrave, request.piece_to_print, A4)
        self._run(job, doing="Engraving…", subject="The score", done=partial(self._print, printer))

    def cancel(self) -> None:
        """Stop the export. The scratch file is removed, and any file of the target's name is left as it was."""
        self._work.cancel()
        self.ended.emit()
        self._scratch_files.__exit__(ExportError, ExportError("cancelled"), None)

    def _refuse_own_file(self, target: Path) -> None:
        song = self._player.song
        if song and target.resolve() == song.row.path.resolve():
            raise ExportError("that is the open song's own file, and its other tunes and comments would be lost")

    def _run(self, job: Job, *, doing: str, subject: str, done: Callable[[_Result], None]) -> None:
        self.started.emit(doing)
        self._work.run_job(job, done=done, failed=partial(self._fail, subject), progress=self.progressed.emit)

    def _keep(self, target: Path) -> None:
        self.ended.emit()
        try:
            self._scratch_files.close()
        except OSError as error:
            self._fail(target.name, error)
        else:
            self.succeeded.emit(f"Exported to {target}")

    def _print(self, printer: PagePrinter, pages: list[Page]) -> None:
        self.ended.emit()
        try:
            printer(pages)
        except ExportError as error:
            self._fail("The score", error)
        else:
            self.succeeded.emit("The score has gone to the printer.")

    def _fail(self, subject: str, error: Exception) -> None:
        self.cancel()
        cause = getattr(error, "strerror", None) or error
        self.failed.emit(f"{subject} was not written: {cause}.")
