"""The library's questions to the user."""

import os
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from ...library import Row
from ...notation import SONG_SUFFIXES
from ...session import Session
from ...session.library.library import Library


def ask_for_files(parent: QWidget, session: Session) -> None:
    """Ask for files, and open them."""
    last_folder = session.preferences.last_folder
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in (*SONG_SUFFIXES, ".txt"))
    kinds = f"Songs: ABC, MusicXML, MIDI and karaoke ({patterns});;All files (*)"
    names, _ = QFileDialog.getOpenFileNames(parent, "Open songs", last_folder.value, kinds)
    if names:
        last_folder.set(os.path.dirname(names[0]))
        session.open_files([Path(name) for name in names])


def ask_for_folder(parent: QWidget, session: Session) -> None:
    """Ask for a folder, add it to the library, and show it."""
    if name := QFileDialog.getExistingDirectory(parent, "Add a folder to the library"):
        session.open_files([Path(os.path.abspath(name))])


def ask_for_playlist(parent: QWidget, library: Library, rows: Sequence[Row] = ()) -> None:
    """Ask for a playlist's name, and make it with these tunes in it."""
    name, accepted = QInputDialog.getText(parent, "New playlist", "Name")
    if accepted and name.strip():
        library.create_playlist(name.strip(), rows)


def ask_to_rename(parent: QWidget, library: Library, playlist_id: int, name: str) -> None:
    name, accepted = QInputDialog.getText(parent, "Rename playlist", "Name", text=name)
    if accepted and name.strip():
        library.rename_playlist(playlist_id, name.strip())


def ask_to_delete(parent: QWidget, library: Library, playlist_id: int, name: str) -> None:
    answers = QMessageBox.StandardButton
    box = QMessageBox(QMessageBox.Icon.Question, "Delete playlist", "", answers.Yes | answers.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"Delete the playlist “{name}”? Its songs stay in the library.")
    if box.exec() == answers.Yes:
        library.delete_playlist(playlist_id)
    box.deleteLater()


def show_folder(library: Library, folder: Path) -> None:
    """Show a folder in the desktop's file manager."""
    if not QDesktopServices.openUrl(QUrl.fromLocalFile(str(folder))):
        library.failed.emit(f"No file manager would open the folder. It is at {folder}")
