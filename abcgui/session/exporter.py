"""Export and print from the File menu, with progress and a way to cancel."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QStandardPaths, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QProgressDialog, QWidget

from ..export import FORMATS, ExportError, ExportRequest, file_name_for, write_format
from ..export.score import A4, Page, engrave
from ..session.background import Background
from ..session.player import Player
from ..session.preferences import Preferences
from ..system.files import replacing
from ..system.processes import Job
from .common.controls import label
from .printing import paint_pages, write_pdf


class Exporter(QObject):
    succeeded = Signal(str)
    failed = Signal(str)

    def __init__(self, player: Player, preferences: Preferences, window: QWidget) -> None:
        super().__init__(window)
        self.dialog: QProgressDialog | None = None
        self._player, self._preferences, self._window = player, preferences, window
        self._work, self._cleanup = Background(self), ExitStack()

    def ask(self, suffix: str) -> None:
        request = self._request()
        folder = self._preferences["last_folder"] or QStandardPaths.writableLocation(
            QStandardPaths.StandardLocation.DocumentsLocation
        )
        dialog = QFileDialog(self._window, f"Export as {FORMATS[suffix]}", folder, f"{FORMATS[suffix]} (*{suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)  # Added before the dialog asks about replacing a file.
        dialog.selectFile(file_name_for(request.title) + suffix)
        if dialog.exec():
            target = Path(dialog.selectedFiles()[0])
            self._preferences["last_folder"] = str(target.parent)
            self.export(target, suffix, request)
        dialog.deleteLater()

    def export(self, target: Path, suffix: str, request: ExportRequest | None = None) -> None:
        self.cancel()
        request = request or self._request()
        try:
            if self._player.song and target.resolve() == self._player.song.row.path.resolve():
                raise ExportError("that is the open song's own file, and its other tunes and comments would be lost")
            scratch = self._cleanup.enter_context(replacing(target))
        except (OSError, ExportError) as error:
            self._fail(target.name, error)
            return
        job = Job(write_pdf, request, scratch) if suffix == ".pdf" else Job(write_format, request, suffix, scratch)
        self._run(job, f"Exporting {target.name}…", target.name, lambda _: self._keep(target))

    def print_score(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter  # Finding printers is slow, so not at start.

        request, printer = self._request(), QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(request.title)
        printer.setFullPage(True)  # The engraving has margins of its own.
        dialog = QPrintDialog(printer, self._window)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        if dialog.exec():
            self._run(
                Job(engrave, request.piece, A4), "Engraving…", "The score", lambda pages: self._print(pages, printer)
            )
        dialog.deleteLater()

    def cancel(self) -> None:
        """The scratch file is removed, and any file of the target's name is left as it was."""
        self._work.cancel()
        self._close_dialog()
        self._cleanup.__exit__(ExportError, ExportError("cancelled"), None)

    def _request(self) -> ExportRequest:
        player = self._player
        assert player.song and player.performance
        piece, timeline, _ = player.performance
        practice, voice = player.choices.practice(timeline), next(iter(player.followed_voices), None)
        return ExportRequest(
            piece, timeline, player.song.row.title, practice.speed, practice.mix, voice, self._preferences["soundfont"]
        )

    def _run(self, job: Job, doing: str, subject: str, done: Callable[[Any], None]) -> None:
        dialog = self.dialog = QProgressDialog(self._window, minimumDuration=400, autoReset=False, maximum=100)
        dialog.setLabel(label(doing))
        dialog.setWindowTitle("abcgui")
        dialog.setWindowModality(Qt.WindowModality.NonModal)
        dialog.setMinimumWidth(340)
        dialog.setValue(0)
        dialog.canceled.connect(self.cancel)
        self._work.run_job(
            job, done, lambda error: self._fail(subject, error), lambda share: dialog.setValue(round(100 * share))
        )

    def _close_dialog(self) -> None:
        if self.dialog:
            dialog, self.dialog = self.dialog, None
            dialog.reset()
            dialog.deleteLater()

    def _keep(self, target: Path) -> None:
        self._close_dialog()
        try:
            self._cleanup.close()
        except OSError as error:
            self._fail(target.name, error)
        else:
            self.succeeded.emit(f"Exported to {target}")

    def _print(self, pages: list[Page], printer: Any) -> None:
        self._close_dialog()
        try:
            paint_pages(pages, printer)
        except ExportError as error:
            self._fail("The score", error)
        else:
            self.succeeded.emit("The score has gone to the printer.")

    def _fail(self, subject: str, error: Exception) -> None:
        self.cancel()
        self.failed.emit(f"{subject} was not written: {getattr(error, 'strerror', None) or error}.")
