"""A tune's warnings or its error, each with its line of source and the place marked."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontDatabase, QMouseEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit

from ...music import Diagnostic, Position
from ...session.song.song import Song
from ..common.labels import sentence
from ..common.look import Look
from ..common.theme import Theme, colour

_CHARACTERS_BEFORE = 36
_CHARACTERS_AFTER = 44


class _Formats:
    def __init__(self, theme: Theme) -> None:
        self.message = QTextCharFormat()

        self.place = QTextCharFormat()
        self.place.setForeground(QColor(theme.current))
        self.place.setFontWeight(QFont.Weight.Bold)

        fixed_width = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
        self.source = QTextCharFormat()
        self.source.setFontFamilies([fixed_width, "monospace"])
        self.source.setForeground(QColor(theme.muted))

        self.mark = QTextCharFormat()
        self.mark.merge(self.source)
        self.mark.merge(self.place)
        self.mark.setBackground(colour(theme.current, 0.25))
        self.mark.setFontUnderline(True)


class ProblemsPanel(QPlainTextEdit):
    """A tune's problems, as text that can be selected and copied, but not changed."""

    clicked = Signal(object)
    """The Position of a problem."""

    def __init__(self, look: Look) -> None:
        super().__init__(readOnly=True)
        self._look = look
        self._starts: list[tuple[int, Position]] = []
        """Where each problem starts in this text."""
        self.setToolTip("Click a problem to mend it")
        self.setObjectName("problems")
        self.setAccessibleName("Problems in this tune")
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self.document().setDocumentMargin(14)

    def show_problems(self, song: Song, problems: Sequence[Diagnostic]) -> None:
        formats = _Formats(self._look.theme)
        self.clear()
        self._starts = []
        cursor = self.textCursor()
        for problem in problems:
            position = problem.position
            if not cursor.atStart():
                cursor.insertText("\n\n", formats.place)
            self._starts.append((cursor.position(), position))
            if song.tune and song.tune.text:  # A MIDI file has no lines, and nor has one that could not be opened.
                cursor.insertText(f"Line {position.line}, column {position.column}  ", formats.place)
            cursor.insertText(sentence(problem.message), formats.message)
            _insert_source(cursor, song.source_line(position), position.column - 1, formats)
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        cursor = self.textCursor()
        above = [position for start, position in self._starts if start <= cursor.position()]
        if event.button() == Qt.MouseButton.LeftButton and above and not cursor.hasSelection():
            self.clicked.emit(above[-1])


def _insert_source(cursor: QTextCursor, line: str, marked: int, formats: _Formats) -> None:
    """Insert the span of a line around one character, which is marked."""
    start = max(0, marked - _CHARACTERS_BEFORE)
    end = marked + 1 + _CHARACTERS_AFTER
    text = "".join(character if character.isprintable() else " " for character in line[:end])
    if not text.strip():
        return
    opening = "…" if start else ""
    closing = "…" if len(line) > end else ""
    cursor.insertText(f"\n{opening}{text[start:marked]}", formats.source)
    cursor.insertText(text[marked : marked + 1] or " ", formats.mark)
    cursor.insertText(text[marked + 1 :] + closing, formats.source)
