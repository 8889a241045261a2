"""Says what a key has just changed, and offers to undo it."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QWidget

from ...playback.choices import Choices
from ...session import Session
from ..common.controls import chip
from ..common.labels import label
from ..common.layouts import row
from .choice_texts import keyed_choices

_LINGER_MILLISECONDS = 5000
_MARGIN_PIXELS = 18


class _Before(NamedTuple):
    texts: dict[str, str]
    choices: Choices
    show_chords: bool
    lyric_offset_ms: int


class KeyEcho(QFrame):
    """A note that floats at the foot of a widget. Keys pressed while it is on show add to it, and are undone as one."""

    def __init__(self, session: Session, actions: Iterable[QAction], over: QWidget) -> None:
        super().__init__(over)
        self._session = session
        self._over = over
        self._before: _Before | None = None
        self.message = label()
        self.undo = chip("Undo", "Undo what the keys changed", self._undo, checkable=False)
        self._timer = QTimer(self, singleShot=True, interval=_LINGER_MILLISECONDS)
        self._timer.timeout.connect(self._forget)
        self.setObjectName("keyEcho")
        self.setLayout(row(self.message, self.undo, spacing=12, margins=(14, 6, 8, 6)))
        self.hide()
        for action in actions:
            action.installEventFilter(self)
            action.triggered.connect(self._show_changes)
        session.player.song_changed.connect(self._forget)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Note how things stand, just before a key's action runs."""
        if event.type() == QEvent.Type.Shortcut and not self._before:
            session = self._session
            preferences = session.preferences
            self._before = _Before(
                texts=keyed_choices(session),
                choices=session.player.choices,
                show_chords=preferences.show_chords.value,
                lyric_offset_ms=preferences.lyric_offset_ms.value,
            )
        return False

    def _show_changes(self) -> None:
        if not self._before:
            return
        now = keyed_choices(self._session)
        changes = [text or f"{name} off" for name, text in now.items() if text != self._before.texts.get(name)]
        if not changes:
            self._forget()
            return
        text = " · ".join(changes)
        self.message.setText(text[0].upper() + text[1:])
        room = self._over.width() - 2 * _MARGIN_PIXELS
        self.message.setWordWrap(False)
        width = min(room, self.sizeHint().width())
        self.message.setWordWrap(width == room)
        height = max(self.heightForWidth(width), self.minimumSizeHint().height())
        self.setGeometry(
            (self._over.width() - width) // 2, self._over.height() - height - _MARGIN_PIXELS, width, height
        )
        self.show()
        self.raise_()
        self._timer.start()

    def _undo(self) -> None:
        if before := self._before:
            self._session.player.choose(before.choices)
            self._session.preferences.show_chords.set(before.show_chords)
            self._session.preferences.lyric_offset_ms.set(before.lyric_offset_ms)
        self._forget()

    def _forget(self) -> None:
        self._before = None
        self.hide()
