"""The words alone, filling a screen or a projector."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QCloseEvent, QGuiApplication, QKeySequence, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QWidget

from ..session.player import Player
from ..session.preferences import Preferences
from .commands.actions import Commands
from .common.controls import ElidedLabel, action_button, column, framed, label, row
from .common.theme import DARK, HIGH_CONTRAST, icon, style_sheet
from .song.now_playing import verse_text
from .song.words.pane import WordsPane
from .transport.bar import play_button

_CONTROLS_LINGER_MILLISECONDS = 2500


class Stage(QFrame):
    """Always dark, whatever the window's theme: a white screen glares in a dim room."""

    def __init__(self, player: Player, commands: Commands, preferences: Preferences, window: QWidget) -> None:
        super().__init__(window, Qt.WindowType.Window)
        self._player, self._preferences, self._window = player, preferences, window
        self.title, self.verse = ElidedLabel(role="muted"), label(role="badge")
        self.words = WordsPane(player, preferences, DARK, "stage_text_percent")
        top = row(self.title, self.verse, margins=(36, 20, 36, 0))
        layout = column(top, self.words)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setObjectName("stage")
        self.setWindowTitle("abcgui stage")
        self.addActions(commands.for_stage)
        actions = (
            self._action("Smaller text", "Ctrl+-", "minus", partial(preferences.step, "stage_text_percent", -10)),
            self._action("Larger text", "Ctrl++ Ctrl+=", "plus", partial(preferences.step, "stage_text_percent", 10)),
            self._action("High contrast", "H", "contrast", self._toggle_contrast),
            self._action("Leave the stage", "Esc F F11", "close", self.close),
        )
        self.controls = framed(
            row(play_button(commands), *map(action_button, actions), spacing=10, margins=(14, 8, 14, 8)), "stageBar"
        )
        self.controls.setParent(self)
        self._hider = QTimer(self, singleShot=True, interval=_CONTROLS_LINGER_MILLISECONDS)
        self._hider.timeout.connect(self._hide_controls)
        for widget in (self, self.words):
            widget.setMouseTracking(True)
        player.song_changed.connect(self._show_title)
        player.moved.connect(lambda seconds: self.verse.setText(verse_text(player, seconds)))
        self._apply_theme()

    def open(self) -> None:
        """On the other screen where there is one, which leaves the window to whoever leads."""
        screens = QGuiApplication.screens()
        screen = next((screen for screen in screens if screen is not self._window.screen()), screens[0])
        self.setScreen(screen)
        self.setGeometry(screen.geometry())
        self._show_title()
        self.showFullScreen()
        self.activateWindow()
        self.setFocus()
        self._show_controls()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.controls.adjustSize()
        self.controls.move((self.width() - self.controls.width()) // 2, self.height() - self.controls.height() - 24)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._show_controls()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._hider.stop()
        self._window.activateWindow()

    def _action(self, text: str, keys: str, icon_name: str, run: Callable[[], object]) -> QAction:
        action = QAction(icon(icon_name, DARK.text), text, self)
        action.setShortcuts([QKeySequence(key) for key in keys.split()])
        action.triggered.connect(lambda: run())
        self.addAction(action)
        return action

    def _toggle_contrast(self) -> None:
        self._preferences["stage_high_contrast"] = not self._preferences["stage_high_contrast"]
        self._apply_theme()

    def _apply_theme(self) -> None:
        theme = HIGH_CONTRAST if self._preferences["stage_high_contrast"] else DARK
        self.setStyleSheet(
            f"{style_sheet(theme)} #stage {{ background: {theme.ground}; }} QLabel {{ font-size: 20pt; }}"
        )
        self.words.set_theme(theme)

    def _show_title(self) -> None:
        song = self._player.song
        self.title.setText(f"{song.row.title}{' cannot be played' * bool(song.error)}" if song else "")
        self.verse.setText(verse_text(self._player, self._player.position_seconds))

    def _show_controls(self) -> None:
        self.unsetCursor()
        self.controls.show()
        self.controls.raise_()
        self._hider.start()

    def _hide_controls(self) -> None:
        if not self.controls.underMouse():
            self.controls.hide()
            self.setCursor(Qt.CursorShape.BlankCursor)
