"""The credits and notes of the selected tune."""

from functools import partial

from PySide6.QtGui import QColor, QFont, QTextCharFormat
from PySide6.QtWidgets import QPlainTextEdit

from ...library import Row
from ...session.background import Background
from ...session.song import Song, read_song
from ..common.theme import Look

_FIELD_NAMES = {
    "C": "Composer",
    "O": "Origin",
    "A": "Area",
    "R": "Rhythm",
    "S": "Source",
    "B": "Book",
    "D": "Recording",
    "G": "Group",
    "H": "History",
    "N": "Notes",
    "Z": "Transcription",
    "F": "Link",
}


class Details(QPlainTextEdit):
    def __init__(self, look: Look) -> None:
        super().__init__(readOnly=True, placeholderText="Select a song to see its credits and notes.")
        self._look, self._reader = look, Background(self)
        self._row: Row | None = None
        self.setObjectName("details")
        self.setAccessibleName("Details of the selected song")
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self.setFixedHeight(170)
        self.document().setDocumentMargin(10)

    def show_row(self, row: Row | None) -> None:
        if row != self._row:
            self._row = row
            self._reader.cancel()
            self.clear()
            if row:
                self._reader.run(partial(read_song, row), self._show, lambda _: None)

    def _show(self, song: Song) -> None:
        entries = [
            ("Title", title) for title in (song.piece.signature.titles if song.piece else ()) or (song.row.title,)
        ]
        if song.piece:
            credits = song.piece.signature.credits
            entries += [
                (name, text)
                for letter, name in _FIELD_NAMES.items()
                for field, text in credits
                if field == letter and text
            ]
        entries += [("Cannot play", song.error.message)] if song.error else []
        entries.append(("File", f"{song.row.path}, line {song.row.line}"))
        name_format = QTextCharFormat()
        name_format.setForeground(QColor(self._look.theme.tick))
        name_format.setFontWeight(QFont.Weight.Bold)
        cursor = self.textCursor()
        for number, (name, text) in enumerate(entries[:200]):
            cursor.insertText("\n" * bool(number) + name + "  ", name_format)
            cursor.insertText(text[:5000], QTextCharFormat())
        self.moveCursor(cursor.MoveOperation.Start)
