"""The leader's strip in the main window, while the stage is open: what the room sees, and the buttons to go on."""

from PySide6.QtWidgets import QFrame, QSizePolicy, QToolButton

from ...session import Session
from ...session.song.presenter import Scene
from ..commands import Commands
from ..common.controls import action_chip, chip
from ..common.labels import ElidedLabel
from ..common.layouts import row
from .control_bar import settings_menu


class Console(QFrame):
    """Out of sight while the stage is closed."""

    def __init__(self, session: Session, commands: Commands) -> None:
        super().__init__()
        self._presenter = session.presenter
        self._player = session.player
        self.status = ElidedLabel(role="name")
        stage = commands.stage
        settings = chip("Settings", "Stage settings", lambda: None, checkable=False)
        settings.setMenu(settings_menu(commands, self))
        settings.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        moves = action_chip(stage.back, "Back"), action_chip(stage.forward, "Next"), action_chip(stage.blank, "Blank")
        self.setLayout(row(self.status, *moves, settings, action_chip(stage.leave, "Leave"), margins=(16, 7, 12, 7)))
        self.setObjectName("console")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self._presenter.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        title = self._player.song.title if self._player.song else ""
        texts = {
            Scene.TITLE: f"On the stage, waiting: {title}",
            Scene.SONG: f"On the stage: {title}",
            Scene.OVER: "The stage is empty: the song is over",
            Scene.BLANK: "The stage is blank",
        }
        self.status.setText(texts[self._presenter.scene] + " · live accompanist, no sound" * self._player.is_silent)
        self.setVisible(self._presenter.is_open)
