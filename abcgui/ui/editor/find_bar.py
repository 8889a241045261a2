"""Finds text in the source."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import QFrame, QLineEdit

from ..common.controls import chip
from ..common.labels import label
from ..common.layouts import row
from ..common.look import Look
from .source_edit import SourceEdit


class FindBar(QFrame):
    """Finds text in the source.

    Hidden until asked for. Case counts once a capital is typed, since `c` and `C` are different notes.
    """

    def __init__(self, edit: SourceEdit, look: Look) -> None:
        super().__init__()
        self._edit = edit
        self.box = QLineEdit(placeholderText="Find")
        self.box.setAccessibleName("Find in the source")
        self.count = label(role="muted")
        previous = chip("", "Previous match (Shift+Enter)", lambda: self.step(backwards=True), checkable=False)
        following = chip("", "Next match (Enter)", self.step, checkable=False)
        close = chip("", "Close (Esc)", self.dismiss, checkable=False)
        for button, icon in ((previous, "chevron-up"), (following, "chevron-down"), (close, "close")):
            look.give_icon(button, icon)
        self.setLayout(row(self.box, self.count, previous, following, close, spacing=6, margins=(12, 0, 8, 8)))
        self.box.textEdited.connect(self._find_as_typed)
        self.hide()

    def start(self) -> None:
        selected = self._edit.textCursor().selectedText()
        if selected and "\u2029" not in selected:
            self.box.setText(selected)
        self.count.clear()
        self.show()
        self.box.setFocus()
        self.box.selectAll()

    def dismiss(self) -> None:
        self._edit.setFocus()
        self.hide()

    def step(self, *, backwards: bool = False) -> None:
        self._find(self._edit.textCursor(), backwards=backwards)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.step(backwards=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif event.key() == Qt.Key.Key_Escape:
            self.dismiss()
        else:
            super().keyPressEvent(event)

    def _find_as_typed(self) -> None:
        cursor = self._edit.textCursor()
        cursor.setPosition(cursor.selectionStart())
        self._edit.setTextCursor(cursor)
        self._find(cursor, backwards=False)

    def _find(self, start: QTextCursor, *, backwards: bool) -> None:
        """Select the next match, going round from one end to the other."""
        wanted = self.box.text()
        minds_case = wanted != wanted.lower()
        flags = QTextDocument.FindFlag(0)
        if minds_case:
            flags |= QTextDocument.FindFlag.FindCaseSensitively
        if backwards:
            flags |= QTextDocument.FindFlag.FindBackward
        document = self._edit.document()
        found = document.find(wanted, start, flags)
        if found.isNull():
            found = document.find(wanted, document.characterCount() - 1 if backwards else 0, flags)
        if found.isNull():
            self.count.setText("No match" if wanted else "")
            return
        self._edit.follows_sound = False
        self._edit.setTextCursor(found)
        text = self._edit.text if minds_case else self._edit.text.lower()
        self.count.setText(f"{text.count(wanted, 0, self._edit.cursor_offset)} of {text.count(wanted)}")
