"""The editor's questions to the user."""

import os
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QBoxLayout, QDialog, QFileDialog, QMenu, QPushButton, QWidget

from ...editing.saving.song_file import Refused, Remedy
from ...session import Session
from ...session.editing import Editing
from ...session.editing.draft_keeper import Unwritten
from ...system.files import portable_stem
from ..common.labels import counted, label, menu_text
from ..common.layouts import STRETCH, Gap, column, row
from .encoding_dialog import ask_for_encoding

_DIALOG_WIDTH_PIXELS = 470
_REMEDIES = {
    Remedy.ESCAPE: ("Write them as escapes", "ABC can spell any letter in ASCII. The file keeps its encoding."),
    Remedy.CONVERT: (
        "Convert the file to UTF-8…",
        "You check its letters first. Very old programs lack UTF-8.",
    ),
    Remedy.COPY: ("Keep my own copy", "It goes in your library, and favourites and playlists follow it."),
    Remedy.OVERWRITE: ("Replace theirs with mine", "Their changes to this tune are lost. Other tunes are not touched."),
    Remedy.TAKE_THEIRS: ("Take theirs", "It replaces the text in the editor. Undo brings yours back."),
}


def ask_for_remedy(parent: QWidget, session: Session, refused: Refused) -> None:
    """Say why the tune was not saved, with a button for each way on and a line on what it does."""
    dialog, layout = _question(parent, "Not saved yet", str(refused))
    for remedy in refused.remedies:
        text, outcome = _REMEDIES[remedy]
        button = QPushButton(text)
        button.clicked.connect(dialog.accept)
        if remedy is Remedy.CONVERT:
            button.clicked.connect(partial(ask_for_encoding, parent, session))
        else:
            button.clicked.connect(partial(session.editing.saver.use, remedy))
        layout.addLayout(column(Gap(8), row(button, STRETCH), label(outcome, "muted", wrap=True), spacing=3))
    elsewhere = QPushButton("Save as…")
    elsewhere.clicked.connect(dialog.accept)
    elsewhere.clicked.connect(partial(ask_to_save_as, parent, session))
    cancel = QPushButton("Cancel")
    cancel.clicked.connect(dialog.reject)
    layout.addLayout(column(Gap(10), row(STRETCH, elsewhere, cancel)))
    dialog.resize(_DIALOG_WIDTH_PIXELS, layout.heightForWidth(_DIALOG_WIDTH_PIXELS))
    session.player.song_changed.connect(dialog.reject)  # The answer would be taken for the next song's.
    dialog.open()


def ask_before_losing(parent: QWidget, editing: Editing, unwritten: Unwritten, leave: Callable[[], object]) -> None:
    """Say that quitting would lose text. The user goes back to it, or chooses to `leave`."""
    first, *others = unwritten.drafts
    tunes = f"“{first.source.ref.title}”" + (f" and {counted(len(others), 'other tune')}" if others else "")
    message = (
        f"Your changes to {tunes} could not be kept for next time ({unwritten.cause}). "
        "Save them, perhaps to another disk, or copy the text."
    )
    dialog, layout = _question(parent, "Unsaved changes would be lost", message)
    anyway = QPushButton("Quit and lose them")
    anyway.clicked.connect(dialog.accept)
    anyway.clicked.connect(lambda: leave())
    back = QPushButton("Go back to them")
    back.clicked.connect(dialog.reject)
    back.clicked.connect(lambda: editing.editor.open_draft(first))
    layout.addLayout(column(Gap(10), row(STRETCH, anyway, back)))
    back.setDefault(True)
    back.setFocus()
    dialog.resize(_DIALOG_WIDTH_PIXELS, layout.heightForWidth(_DIALOG_WIDTH_PIXELS))
    dialog.open()


def ask_to_save_as(parent: QWidget, session: Session) -> None:
    """Ask for a file, and save the tune there alone."""
    song = session.player.song
    source = session.editing.editor.source
    if not (song and source):
        return
    last_folder = session.preferences.last_folder
    suggested = Path(last_folder.value or Path.home(), f"{portable_stem(song.title) or 'Untitled'}.{source.language}")
    name, _ = QFileDialog.getSaveFileName(parent, "Save as", str(suggested), f"Songs (*.{source.language})")
    if name and session.editing.editor.source is source:
        path = Path(os.path.abspath(name))
        with_ending = path.with_name(f"{path.name}.{source.language}")
        last_folder.set(str(path.parent))
        session.editing.saver.save_as(path if path.suffix or with_ending.exists() else with_ending)


def ask_for_draft(parent: QWidget, editing: Editing) -> None:
    """Ask which draft to open, and open it."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    listed: Counter[str] = Counter()
    for draft in editing.drafts.all():
        name = f"{draft.source.ref.title}  ·  {draft.source.path.name}"
        listed[name] += 1
        text = menu_text(name if listed[name] == 1 else f"{name}  ·  version {listed[name]}, older")
        menu.addAction(text, partial(editing.editor.open_draft, draft))
    menu.popup(QCursor.pos())


def _question(parent: QWidget, heading: str, message: str) -> tuple[QDialog, QBoxLayout]:
    """Make a dialog, and give its layout too, for the buttons."""
    dialog = QDialog(parent.window())
    dialog.setWindowTitle(heading)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setFixedWidth(_DIALOG_WIDTH_PIXELS)
    layout = column(label(heading, "heading"), label(message, wrap=True), margins=(22, 18, 22, 16))
    dialog.setLayout(layout)
    return dialog, layout
