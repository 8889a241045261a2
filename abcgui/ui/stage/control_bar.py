"""The buttons that float over the stage while the mouse moves."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QMenu, QToolButton, QWidget

from ...session.preferences import NumberPreference
from ..commands import Commands
from ..commands.actions import window_action
from ..commands.menus import fill_menu
from ..commands.view import ZOOM_STEP_PERCENT
from ..common.controls import action_button, action_name, chip
from ..common.layouts import row
from ..common.theme import DARK, icon
from ..transport.bar import play_button

_LINGER_MILLISECONDS = 2500
_MARGIN_PIXELS = 24


def settings_menu(commands: Commands, parent: QWidget) -> QMenu:
    menu = QMenu(parent)
    fill_menu(menu, *commands.stage.settings, [commands.play.play_through])
    return menu


class ControlBar(QFrame):
    """Its buttons have actions of their own, since those of the commands have the window's colours."""

    def __init__(self, commands: Commands, size_percent: NumberPreference, stage: QWidget) -> None:
        super().__init__(stage)
        self._stage = stage
        self._hider = QTimer(self, singleShot=True, interval=_LINGER_MILLISECONDS)
        self._hider.timeout.connect(self._go_unless_in_use)
        self._menu = settings_menu(commands, self)
        settings = chip("", "Stage settings", lambda: None, checkable=False)
        settings.setIcon(icon("sliders", DARK.text))
        settings.setMenu(self._menu)
        settings.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        zoom = size_percent.step
        buttons = row(
            play_button(commands),
            self._switch(commands.sing.toggle, keys="", icon_name="microphone"),
            self._button("Smaller", partial(zoom, -ZOOM_STEP_PERCENT), keys="Ctrl+-", icon_name="minus"),
            self._button("Larger", partial(zoom, ZOOM_STEP_PERCENT), keys="Ctrl++ Ctrl+=", icon_name="plus"),
            self._switch(commands.stage.high_contrast, keys="H", icon_name="contrast"),
            settings,
            self._button("Leave the stage", stage.close, keys="Esc Ctrl+Shift+F F F11", icon_name="close"),
            spacing=10,
            margins=(14, 8, 14, 8),
        )
        self.setLayout(buttons)
        self.setObjectName("stageBar")
        self.hide()

    def place(self) -> None:
        self.adjustSize()
        self.move((self._stage.width() - self.width()) // 2, self._stage.height() - self.height() - _MARGIN_PIXELS)

    def show_for_a_moment(self) -> None:
        self.place()
        self._stage.unsetCursor()
        self.show()
        self.raise_()
        self._hider.start()

    def go(self) -> None:
        """Hide, with the pointer."""
        self._hider.stop()
        self.hide()
        self._stage.setCursor(Qt.CursorShape.BlankCursor)

    def _go_unless_in_use(self) -> None:
        if self.underMouse() or self._menu.isVisible():
            self._hider.start()
        else:
            self.go()

    def _button(self, text: str, run: Callable[[], object], *, keys: str, icon_name: str) -> QToolButton:
        action = window_action(self._stage, text, keys, run)
        action.setIcon(icon(icon_name, DARK.text))
        return action_button(action)

    def _switch(self, command: QAction, *, keys: str, icon_name: str) -> QToolButton:
        button = self._button(action_name(command), command.trigger, keys=keys, icon_name=icon_name)
        button.defaultAction().setCheckable(True)
        button.defaultAction().setChecked(command.isChecked())
        command.toggled.connect(button.defaultAction().setChecked)
        return button
