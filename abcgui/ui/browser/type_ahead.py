"""Takes letters that are typed in a list for a search, and not for the player's keys."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QWidget

_NEXT_LETTER_MILLISECONDS = 450


class TypeAhead(QObject):
    """Watches lists for letters and digits.

    A clicker sends a letter to blank the stage. That one waits a moment, and is typing only if another follows.
    """

    typed = Signal(str)

    def __init__(self, lists: list[QWidget], blank: QAction, parent: QObject) -> None:
        super().__init__(parent)
        self._blank = blank
        self._held_letter = ""
        self._wait = QTimer(self, singleShot=True, interval=_NEXT_LETTER_MILLISECONDS)
        self._wait.timeout.connect(blank.trigger)
        for each in lists:
            each.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and _is_typing(event)):
            return False
        if event.type() == QEvent.Type.KeyPress:
            self._take(event)
        event.accept()  # For a ShortcutOverride, this is what keeps the key from the player.
        return True

    def _take(self, event: QKeyEvent) -> None:
        if self._wait.isActive():
            self._wait.stop()
            if event.text() != self._held_letter:  # Twice is the clicker again, undoing it.
                self.typed.emit(self._held_letter + event.text())
        elif self._blank.isEnabled() and QKeySequence(event.keyCombination()) in self._blank.shortcuts():
            self._held_letter = event.text()
            self._wait.start()
        else:
            self.typed.emit(event.text())


def _is_typing(event: QKeyEvent) -> bool:
    """Whether a key is a letter or a digit. Windows reports AltGr, which makes some letters, as Ctrl with Alt."""
    modifier = Qt.KeyboardModifier
    held = event.modifiers() & (modifier.ControlModifier | modifier.AltModifier | modifier.MetaModifier)
    is_alt_graph = held == modifier.ControlModifier | modifier.AltModifier and not event.text().isascii()
    return event.text().isalnum() and (not held or is_alt_graph)
