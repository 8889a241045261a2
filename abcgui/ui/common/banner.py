"""A message across the top of the window, which blocks nothing."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QSizePolicy

from .controls import chip
from .labels import label
from .layouts import empty_out, row
from .look import Look

_BRIEF_MILLISECONDS = 6000
_LONGEST_MESSAGE = 800


class Banner(QFrame):
    """A message across the window. Hidden until it has something to say. A new message replaces the one before."""

    def __init__(self, look: Look) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.message = label(wrap=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._buttons = row()
        close = chip("", "Dismiss this message", self.hide, checkable=False)
        look.give_icon(close, "close")
        layout = row(self.message, self._buttons, close, spacing=10, margins=(16, 7, 8, 7))
        layout.setStretchFactor(self.message, 1)
        self.setLayout(layout)
        self._timer = QTimer(self, singleShot=True, interval=_BRIEF_MILLISECONDS)
        self._timer.timeout.connect(self.hide)
        self.hide()

    def show_message(self, text: str, buttons: Mapping[str, Callable[[], object]] | None = None) -> None:
        """Show a message. It stays until it is dismissed. `buttons` gives what each does, by its text."""
        self._timer.stop()
        self.message.setText(text[:_LONGEST_MESSAGE])
        empty_out(self._buttons)
        for name, on_click in (buttons or {}).items():
            self._buttons.addWidget(chip(name, name, on_click, checkable=False))
        self.show()

    def show_briefly(self, text: str) -> None:
        self.show_message(text)
        self._timer.start()
