"""A tune's warnings or its error, each with its line of source and the place marked."""

import re
from collections.abc import Sequence

from PySide6.QtGui import QColor, QFont, QFontDatabase, QTextCharFormat
from PySide6.QtWidgets import QPlainTextEdit

from ...music import Diagnostic
from ...session.song import Song
from ..common.theme import Look, colour

_CONTEXT_BEFORE, _CONTEXT_AFTER = 36, 44


def _sentence(message: str) -> str:
    return re.sub(r"`(.+?)`", r"“\1”", message[:1].upper() + message[1:]) + "."


class ProblemsPanel(QPlainTextEdit):
    def __init__(self, look: Look) -> None:
        super().__init__(readOnly=True)
        self._look = look
        self.setAccessibleName("Problems in this tune")
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self.document().setDocumentMargin(14)

    def show_problems(self, song: Song, problems: Sequence[Diagnostic]) -> None:
        theme = self._look.theme
        place, source, mark = QTextCharFormat(), QTextCharFormat(), QTextCharFormat()
        place.setForeground(QColor(theme.current))
        place.setFontWeight(QFont.Weight.Bold)
        source.setFontFamilies([QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family(), "monospace"])
        source.setForeground(QColor(theme.muted))
        mark.merge(source)
        mark.merge(place)
        mark.setBackground(colour(theme.current, 0.25))
        mark.setFontUnderline(True)
        self.clear()
        cursor = self.textCursor()
        for number, problem in enumerate(problems):
            line, column = problem.position
            cursor.insertText("\n\n" * bool(number) + f"Line {line}, column {column}  ", place)
            cursor.insertText(_sentence(problem.message), QTextCharFormat())
            text = "".join(
                character if character.isprintable() else " "
                for character in song.source_line(problem.position)[: column + 200]
            )
            if text.strip():
                start, at = max(0, column - 1 - _CONTEXT_BEFORE), column - 1
                cursor.insertText("\n" + "…" * bool(start) + text[start:at], source)
                cursor.insertText(text[at : at + 1] or " ", mark)
                cursor.insertText(
                    text[column : column + _CONTEXT_AFTER] + "…" * (len(text) > column + _CONTEXT_AFTER), source
                )
        self.moveCursor(cursor.MoveOperation.Start)
