"""The dialogs of export and print: where to, and how far it has got."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QDir, QObject, QStandardPaths, Qt
from PySide6.QtGui import QPageSize
from PySide6.QtWidgets import QFileDialog, QMessageBox, QProgressDialog, QWidget

from ...export import FORMATS, file_name_for
from ...export.formats import why_unavailable
from ...export.request import VideoLayout
from ...library import Row
from ...session import Session
from ..common.labels import counted, label

if TYPE_CHECKING:
    from ...export.collection.booklet import Booklet
    from .booklet_dialog import SongChoice
    from .video_dialog import VideosWanted

_PROGRESS_DELAY_MILLISECONDS = 400
_MOST_SONGS = 2000


class ExportDialogs(QObject):
    """Asks what the session's exporter needs to know, and shows its progress with a way to cancel."""

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self.progress: QProgressDialog | None = None
        self._session = session
        self._exporter = session.exporter
        self._last_folder = session.preferences.last_folder
        self._window = window
        self._exporter.started.connect(self._open_progress)
        self._exporter.progressed.connect(self._show_progress)
        self._exporter.ended.connect(self._close_progress)

    def ask_to_export(self, suffix: str) -> None:
        if self._shows_export_under_way():
            return
        if suffix == ".mp4":
            self._ask_for_videos([*self._open_song_to_offer(), *self._lists_to_offer(selected=())])
            return
        request = self._exporter.request()
        if target := self._ask_for_file(request.title, suffix):
            self._exporter.export(target, suffix, request)

    def ask_for_rehearsal_tracks(self) -> None:
        if self._shows_export_under_way():
            return
        request = self._exporter.request()
        if folder := self._ask_for_folder("tracks"):
            self._exporter.export_rehearsal_tracks(folder, request)

    def ask_to_print(self) -> None:
        from ...export.collection.booklet import Booklet  # Only now, so that the start is no slower.

        if self._shows_export_under_way():
            return
        song = self._exporter.open_song()
        self._print(Booklet(song.title, [song], self._session.preferences.paper.value))

    def ask_for_booklet(self, selected: Sequence[Row]) -> None:
        """Ask what to make of the selected songs, the list on show, or the open song."""
        from .booklet_dialog import BookletDialog

        if self._shows_export_under_way():
            return
        choices = [*self._lists_to_offer(selected), *self._open_song_to_offer()]
        if not choices:
            self._session.informed.emit("Choose a playlist or a book, or select some songs, to make a booklet of.")
            return
        dialog = BookletDialog(choices, self._session.preferences.paper, self._window)
        dialog.print_wanted.connect(self._print)
        dialog.pdf_wanted.connect(self._save_booklet)
        dialog.tracks_wanted.connect(self._make_tracks)
        dialog.videos_wanted.connect(
            lambda booklet: self._ask_for_videos([choices[dialog.songs.currentIndex()]._replace(title=booklet.title)])
        )
        dialog.open()

    def _shows_export_under_way(self) -> bool:
        """Bring any export that is under way into view. Starting another would cancel it."""
        if self.progress:
            self.progress.show()
            self.progress.raise_()
            self._session.informed.emit("An export is still being made. Let it finish, or cancel it, before the next.")
        return self.progress is not None

    def _lists_to_offer(self, selected: Sequence[Row]) -> list["SongChoice"]:
        from .booklet_dialog import SongChoice

        found = self._session.listing.found
        name = found.query.book.stem if found.query.book else found.source.name
        choices = []
        if len(selected) > 1:
            choices.append(SongChoice(f"The {len(selected):,} selected", name, partial(self._exporter.songs, selected)))
        if 0 < len(found.rows) <= _MOST_SONGS:
            text = f"{name}: {counted(len(found.rows), 'song')}"
            choices.append(SongChoice(text, name, lambda: self._exporter.songs(list(found.rows))))
        return choices

    def _open_song_to_offer(self) -> list["SongChoice"]:
        from .booklet_dialog import SongChoice

        if not self._session.player.performance:
            return []
        song = self._exporter.open_song()
        return [SongChoice(f"Only {song.title}", song.title, lambda: [song], is_open_song=True)]

    def _ask_for_videos(self, choices: Sequence["SongChoice"]) -> None:
        from .video_dialog import VideoDialog

        if why := why_unavailable(".mp4"):
            self._tell_what_is_missing(why)
            return
        is_tune = choices[0].is_open_song and not self._session.player.lines
        dialog = VideoDialog(choices, VideoLayout.SCORE if is_tune else VideoLayout.WORDS, self._window)
        dialog.wanted.connect(self._make_videos)
        dialog.open()

    def _tell_what_is_missing(self, why: str) -> None:
        """Show a message whose command can be copied."""
        text = why[0].upper() + why[1:].replace(": ", ":\n\n", 1)
        box = QMessageBox(QMessageBox.Icon.Information, "Export as video", text, parent=self._window)
        box.addButton("Close", QMessageBox.ButtonRole.RejectRole)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def _make_videos(self, wanted: "VideosWanted") -> None:
        choice, style, each_part = wanted
        style = style._replace(part_alone=self._session.preferences.my_part_alone.value and not each_part)
        songs = choice.songs()
        if not choice.is_open_song:
            if folder := self._ask_for_folder("videos"):
                self._exporter.export_videos_of_songs(folder, choice.title, songs, style, each_part=each_part)
            return
        request = replace(songs[0].request(), video=style)
        if each_part and (folder := self._ask_for_folder("videos")):
            self._exporter.export_rehearsal_tracks(folder, request, ".mp4")
        elif not each_part and (target := self._ask_for_file(request.title, ".mp4")):
            self._exporter.export(target, ".mp4", request)

    def _save_booklet(self, booklet: "Booklet") -> None:
        if target := self._ask_for_file(booklet.title + " - words" * booklet.words_only, ".pdf"):
            self._exporter.export_booklet(target, booklet)

    def _make_tracks(self, booklet: "Booklet") -> None:
        if folder := self._ask_for_folder("tracks"):
            self._exporter.export_tracks_of_songs(folder, booklet.title, booklet.songs)

    def _print(self, booklet: "Booklet") -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter  # Finding printers is slow, so not at start.

        from ...export.pdf import PAGE_SIZES, print_pages

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(booklet.title)
        printer.setPageSize(QPageSize(PAGE_SIZES[booklet.paper]))
        printer.setFullPage(True)  # The engraving has margins of its own.
        dialog = QPrintDialog(printer, self._window)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        if dialog.exec():
            size = printer.pageLayout().pageSize().id()
            paper = next((paper for paper in PAGE_SIZES if PAGE_SIZES[paper] == size), booklet.paper)
            self._exporter.print_booklet(booklet._replace(paper=paper), partial(print_pages, printer=printer))
        dialog.deleteLater()

    def _ask_for_file(self, title: str, suffix: str) -> Path | None:
        name = FORMATS[suffix].name
        dialog = QFileDialog(self._window, f"Export as {name}", self._starting_folder(), f"{name} (*{suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)  # Added before the dialog asks about replacing a file.
        dialog.selectFile(file_name_for(title) + suffix)
        target = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if target:
            self._last_folder.set(str(target.parent))
        return target

    def _ask_for_folder(self, kind: str) -> Path | None:
        dialog = QFileDialog(self._window, f"Where to put the folder of {kind}", self._starting_folder())
        dialog.setFileMode(QFileDialog.FileMode.Directory)
        dialog.setOption(QFileDialog.Option.ShowDirsOnly)
        dialog.setLabelText(QFileDialog.DialogLabel.Accept, f"Make {kind}")
        folder = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if folder:
            self._last_folder.set(str(folder))
        return folder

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
