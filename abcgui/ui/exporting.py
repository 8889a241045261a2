"""The dialogs of export and print: where to, and how far it has got."""

import os
from functools import partial
from pathlib import Path

from PySide6.QtCore import QDir, QObject, QStandardPaths, Qt
from PySide6.QtWidgets import QFileDialog, QProgressDialog, QWidget

from ..export import FORMATS, file_name_for
from ..export.pdf import print_pages
from ..session import Session
from .common.labels import label

_PROGRESS_DELAY_MILLISECONDS = 400


class ExportDialogs(QObject):
    """Asks what the session's exporter needs to know, and shows its progress with a way to cancel."""

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self.progress: QProgressDialog | None = None
        self._exporter = session.exporter
        self._last_folder = session.preferences.last_folder
        self._window = window
        self._exporter.started.connect(self._open_progress)
        self._exporter.progressed.connect(self._show_progress)
        self._exporter.ended.connect(self._close_progress)

    def ask_to_export(self, suffix: str) -> None:
        request = self._exporter.request()
        folder = self._starting_folder()
        name = FORMATS[suffix].name
        dialog = QFileDialog(self._window, f"Export as {name}", folder, f"{name} (*{suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)  # Added before the dialog asks about replacing a file.
        dialog.selectFile(file_name_for(request.title) + suffix)
        if dialog.exec():
            target = Path(dialog.selectedFiles()[0])
            self._last_folder.set(str(target.parent))
            self._exporter.export(target, suffix, request)
        dialog.deleteLater()

    def ask_for_rehearsal_tracks(self) -> None:
        request = self._exporter.request()
        dialog = QFileDialog(self._window, "Where to put the folder of rehearsal tracks", self._starting_folder())
        dialog.setFileMode(QFileDialog.FileMode.Directory)
        dialog.setOption(QFileDialog.Option.ShowDirsOnly)
        dialog.setLabelText(QFileDialog.DialogLabel.Accept, "Make tracks")
        if dialog.exec():
            folder = dialog.selectedFiles()[0]
            self._last_folder.set(folder)
            self._exporter.export_rehearsal_tracks(Path(folder), request)
        dialog.deleteLater()

    def ask_to_print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter  # Finding printers is slow, so not at start.

        request = self._exporter.request()
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(request.title)
        printer.setFullPage(True)  # The engraving has margins of its own.
        dialog = QPrintDialog(printer, self._window)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        if dialog.exec():
            self._exporter.print_score(request, partial(print_pages, printer=printer))
        dialog.deleteLater()

    def _starting_folder(self) -> str:
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        existing = filter(os.path.isdir, (self._last_folder.value, documents))
        return next(existing, QDir.homePath())

    def _open_progress(self, doing: str) -> None:
        dialog = self.progress = QProgressDialog(self._window, autoReset=False, maximum=100)
        dialog.setMinimumDuration(_PROGRESS_DELAY_MILLISECONDS)
        dialog.setLabel(label(doing))
        dialog.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)  # Or Space, meant to pause, would cancel.
        dialog.setWindowTitle("abcgui")
        dialog.setWindowModality(Qt.WindowModality.NonModal)
        dialog.setMinimumWidth(340)
        dialog.setValue(0)
        dialog.canceled.connect(self._exporter.cancel)

    def _show_progress(self, share: float) -> None:
        if self.progress:
            self.progress.setValue(round(100 * share))

    def _close_progress(self) -> None:
        if dialog := self.progress:
            self.progress = None
            dialog.reset()
            dialog.deleteLater()
