"""The credits and notes of the selected tune."""

from functools import partial

from PySide6.QtGui import QColor, QFont, QTextCharFormat
from PySide6.QtWidgets import QPlainTextEdit

from ...library import Row
from ...session.background import Background
from ...session.song.song import Song, read_song
from ..common.look import Look

_MOST_ENTRIES = 200
_LONGEST_ENTRY = 5000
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
    """Reads the tune in the background, since the index does not keep these."""

    def __init__(self, look: Look) -> None:
        super().__init__(readOnly=True, placeholderText="Select a song to see its credits and notes.")
        self._look = look
        self._reader = Background(self)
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
                self._reader.run(partial(read_song, row), done=self._show)

    def _show(self, song: Song) -> None:
        name_format = QTextCharFormat()
        name_format.setForeground(QColor(self._look.theme.tick))
        name_format.setFontWeight(QFont.Weight.Bold)
        cursor = self.textCursor()
        for name, text in _entries(song)[:_MOST_ENTRIES]:
            if not cursor.atStart():
                cursor.insertText("\n", name_format)
            cursor.insertText(f"{name}  ", name_format)
            cursor.insertText(text[:_LONGEST_ENTRY], QTextCharFormat())
        self.moveCursor(cursor.MoveOperation.Start)


def _entries(song: Song) -> list[tuple[str, str]]:
    """List a song's details. Each is a name and its text."""
    titles = song.piece.signature.titles if song.piece else ()
    credits = song.piece.signature.credits if song.piece else ()
    entries = [("Title", title) for title in titles or (song.row.title,)]
    for letter, name in _FIELD_NAMES.items():
        entries += [(name, text) for field, text in credits if field == letter and text]
    if song.error:
        entries.append(("Cannot play", song.error.message))
    entries.append(("File", f"{song.row.path}, line {song.row.line}"))
    return entries
