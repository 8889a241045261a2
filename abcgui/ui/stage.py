"""The words alone, filling a screen or a projector."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QGuiApplication, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QToolButton, QWidget

from ..session import Session
from .commands import Commands
from .commands.actions import window_action
from .commands.view import ZOOM_STEP_PERCENT
from .common.controls import action_button, action_name
from .common.labels import ElidedLabel
from .common.layouts import column, framed, row
from .common.theme import DARK, HIGH_CONTRAST, icon, style_sheet
from .singing.entry import SingingSlot, StageNotice
from .song.title_chips import FittedLabel
from .song.verse_label import VerseLabel
from .song.words.pane import WordsPane
from .transport.bar import play_button

_CONTROLS_LINGER_MILLISECONDS = 2500
_CONTROLS_MARGIN_PIXELS = 24
_LEAST_LINE_SHARE = 0.8
"""From the back of a room, a slightly smaller line reads better than a wrapped one."""


class Stage(QFrame):
    """The words alone, filling a screen.

    Always dark, whatever the window's theme: a white screen glares in a dim room.
    """

    def __init__(self, session: Session, commands: Commands, window: QWidget) -> None:
        super().__init__(window, Qt.WindowType.Window)
        self._player = session.player
        self._high_contrast = session.preferences.stage_high_contrast
        self._text_percent = session.preferences.stage_text_percent
        self._window = window
        self.title = ElidedLabel(role="muted")
        self.verse = VerseLabel(session.player)
        self.fitted = FittedLabel(session.player)
        self.singing_notice = StageNotice(session)
        self.singing = SingingSlot(session, commands.sing, DARK, on_stage=True)
        self.words = WordsPane(session, DARK, self._text_percent, least_share=_LEAST_LINE_SHARE)
        self._hider = QTimer(self, singleShot=True, interval=_CONTROLS_LINGER_MILLISECONDS)
        self.addActions(commands.for_stage)
        self.controls = self._make_controls(commands)

        heading = row(self.title, self.fitted, self.verse, spacing=24, margins=(36, 20, 36, 0))
        layout = column(self.singing_notice, heading, self.singing, self.words)
        layout.setStretchFactor(self.singing, 5)
        layout.setStretchFactor(self.words, 4)
        self.setLayout(layout)
        self.setObjectName("stage")
        self.setWindowTitle("abcgui stage")
        self.setMouseTracking(True)
        self.words.setMouseTracking(True)

        self._hider.timeout.connect(self._hide_controls)
        self._player.song_changed.connect(self._show_title)
        self._player.song_revised.connect(self._show_title)
        self._high_contrast.changed.connect(self._apply_theme)
        self._apply_theme()

    def open(self) -> None:
        """Open the stage, on the other screen where there is one, which leaves the window to whoever leads."""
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
        left = (self.width() - self.controls.width()) // 2
        top = self.height() - self.controls.height() - _CONTROLS_MARGIN_PIXELS
        self.controls.move(left, top)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._show_controls()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._hider.stop()
        self._window.activateWindow()

    def _make_controls(self, commands: Commands) -> QFrame:
        """A bar that floats over the words."""
        zoom = self._text_percent.step
        buttons = row(
            play_button(commands),
            self._sing_button(commands),
            self._button("Smaller text", partial(zoom, -ZOOM_STEP_PERCENT), keys="Ctrl+-", icon_name="minus"),
            self._button("Larger text", partial(zoom, ZOOM_STEP_PERCENT), keys="Ctrl++ Ctrl+=", icon_name="plus"),
            self._button("High contrast", self._toggle_contrast, keys="H", icon_name="contrast"),
            self._button("Leave the stage", self.close, keys="Esc F F11", icon_name="close"),
            spacing=10,
            margins=(14, 8, 14, 8),
        )
        controls = framed(buttons, "stageBar")
        controls.setParent(self)
        return controls

    def _button(self, text: str, run: Callable[[], object], *, keys: str, icon_name: str) -> QToolButton:
        action = window_action(self, text, keys, run)
        action.setIcon(icon(icon_name, DARK.text))
        return action_button(action)

    def _sing_button(self, commands: Commands) -> QToolButton:
        """Make the stage's Sing button. The command's own icon has the window's colours."""
        sing = commands.sing.toggle
        button = self._button(action_name(sing), sing.trigger, keys="", icon_name="microphone")
        button.defaultAction().setCheckable(True)
        button.defaultAction().setChecked(sing.isChecked())
        sing.toggled.connect(button.defaultAction().setChecked)
        return button

    def _toggle_contrast(self) -> None:
        self._high_contrast.set(not self._high_contrast.value)

    def _apply_theme(self) -> None:
        theme = HIGH_CONTRAST if self._high_contrast.value else DARK
        own_rules = f"#stage {{ background: {theme.ground}; }} QLabel {{ font-size: 20pt; }}"
        self.setStyleSheet(f"{style_sheet(theme)} {own_rules}")
        self.words.set_theme(theme)
        self.singing.set_theme(theme)

    def _show_title(self) -> None:
        if song := self._player.song:
            self.title.setText(f"{song.title} cannot be played" if song.error else song.row.title)

    def _show_controls(self) -> None:
        self.unsetCursor()
        self.controls.show()
        self.controls.raise_()
        self._hider.start()

    def _hide_controls(self) -> None:
        if not self.controls.underMouse():
            self.controls.hide()
            self.setCursor(Qt.CursorShape.BlankCursor)
