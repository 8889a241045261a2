"""The words as plain text, for a screen reader, which cannot read what is only painted."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from ....timeline import SungLine, line_index_at


class SpokenWords(QPlainTextEdit):
    """Too small to see. Tab reaches it, Up and Down read it, and its cursor follows the line that is being sung."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, readOnly=True, tabChangesFocus=True)
        self._lines: list[SungLine] = []
        self._blocks: list[int] = []
        """The number of each sung line's block of text."""
        self._current = -1
        self.setAccessibleName("Words of the song")
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByKeyboard)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setFixedSize(1, 1)

    def set_words(self, lines: list[SungLine], untimed: Sequence[str]) -> None:
        texts: list[str] = []
        self._lines = lines
        self._blocks = []
        self._current = -1
        for line in lines:
            texts += [line.heading] if line.heading else []
            self._blocks.append(len(texts))
            texts.append(" ".join(line.text.split()))
        self.setPlainText("\n".join([*texts, *untimed]))
        self.setVisible(bool(texts or untimed))

    def set_position(self, seconds: float) -> None:
        if self._lines and (current := line_index_at(self._lines, seconds)) != self._current:
            self._current = current
            self.setTextCursor(QTextCursor(self.document().findBlockByNumber(self._blocks[current])))
