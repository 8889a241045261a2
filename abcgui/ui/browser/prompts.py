"""The library's questions to the user."""

import os
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from ...library import Row
from ...session.library import Library


def ask_for_playlist(parent: QWidget, library: Library, rows: Sequence[Row] = ()) -> None:
    name, accepted = QInputDialog.getText(parent, "New playlist", "Name")
    if accepted and name.strip():
        library.append(library.store.create_playlist(name.strip()), rows)


def ask_to_rename(parent: QWidget, library: Library, playlist_id: int, name: str) -> None:
    name, accepted = QInputDialog.getText(parent, "Rename playlist", "Name", text=name)
    if accepted and name.strip():
        library.store.rename_playlist(playlist_id, name.strip())
        library.changed.emit()


def ask_to_delete(parent: QWidget, library: Library, playlist_id: int, name: str) -> None:
    answers = QMessageBox.StandardButton
    box = QMessageBox(QMessageBox.Icon.Question, "Delete playlist", "", answers.Yes | answers.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"Delete the playlist “{name}”? Its songs stay in the library.")
    if box.exec() == answers.Yes:
        library.store.delete_playlist(playlist_id)
        library.changed.emit()
    box.deleteLater()


def ask_for_folder(parent: QWidget, library: Library) -> None:
    if name := QFileDialog.getExistingDirectory(parent, "Add a folder to the library"):
        library.add_folder(Path(os.path.abspath(name)))


def show_folder(library: Library, folder: Path) -> None:
    if not QDesktopServices.openUrl(QUrl.fromLocalFile(str(folder))):
        library.noticed.emit(f"No file manager would open the folder. It is at {folder}")
