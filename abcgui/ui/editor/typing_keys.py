"""Keeps the player's keys from firing while the user types."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence

from ..commands.actions import shortcuts_for

_FUNCTION_KEYS = range(Qt.Key.Key_F1, Qt.Key.Key_F12 + 1)
_LETTERS = range(Qt.Key.Key_A, Qt.Key.Key_Z + 1)


class TypingKeys(QObject):
    """Keeps the player's keys from firing while the user types.

    Every key goes to the watched widget, except those of a few actions, the function keys and the menus' own.

    It lists what gets through, so that a key added to the player later is held back too.
    """

    def __init__(self, let_through: Sequence[QAction], parent: QObject) -> None:
        super().__init__(parent)
        self._let_through = [keys for action in let_through for keys in action.shortcuts()]
        self._let_through += shortcuts_for(" ".join(QKeySequence(key).toString() for key in _FUNCTION_KEYS))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        opens_menu = modifiers == Qt.KeyboardModifier.AltModifier and event.key() in _LETTERS
        is_listed = QKeySequence(modifiers.value | event.key()) in self._let_through
        event.setAccepted(not (is_listed or opens_menu or event.key() in _FUNCTION_KEYS))
        return True
