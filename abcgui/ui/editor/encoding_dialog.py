"""Lets the user pick a file's encoding by how its words look, before it is converted."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QListWidget, QPlainTextEdit, QPushButton, QWidget

from ...editing.saving.converting import EncodingChoice
from ...session import Session
from ..common.controls import name_control
from ..common.labels import label
from ..common.layouts import STRETCH, column, row

_LIST_WIDTH_PIXELS = 250


class EncodingDialog(QDialog):
    """A list of encodings beside the file's lines in the one that is selected. Only Convert writes anything."""

    def __init__(self, parent: QWidget, session: Session, choices: list[EncodingChoice]) -> None:
        super().__init__(parent.window())
        self.setWindowTitle("Choose the encoding")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.encodings = QListWidget()
        self.encodings.ensurePolished()  # Else its rows are measured without the style's padding.
        self.encodings.addItems([choice.name for choice in choices])
        self.encodings.setFixedWidth(_LIST_WIDTH_PIXELS)
        name_control(self.encodings, "Encodings")
        self.preview = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        name_control(self.preview, "The file's words in this encoding")
        self.convert = QPushButton("Convert the file to UTF-8")
        self.convert.setEnabled(bool(choices))
        cancel = QPushButton("Cancel")
        cancel.setDefault(True)
        advice = "Pick the one in which every letter is right. Converting saves the whole file with those letters."
        layout = column(
            label("Which reads rightly?", "heading"),
            label(advice, "muted", wrap=True),
            row(self.encodings, self.preview, spacing=10),
            row(STRETCH, self.convert, cancel),
            spacing=10,
            margins=(22, 18, 22, 16),
        )
        self.setLayout(layout)
        self.resize(760, 480)

        self.encodings.currentRowChanged.connect(lambda index: self.preview.setPlainText(choices[index].preview))
        self.encodings.setCurrentRow(0)
        self.convert.clicked.connect(lambda: session.editing.saver.convert(choices[self.encodings.currentRow()]))
        self.convert.clicked.connect(self.accept)
        cancel.clicked.connect(self.reject)
        session.player.song_changed.connect(self.reject)  # The answer would be taken for the next song's.


def ask_for_encoding(parent: QWidget, session: Session) -> None:
    """Open the dialog for the open song's file, once that has been read."""
    song = session.player.song

    def show(choices: list[EncodingChoice]) -> None:
        if song and session.player.song and session.player.song.row.path == song.row.path:
            EncodingDialog(parent, session, choices).open()

    session.editing.saver.list_encodings(show)
