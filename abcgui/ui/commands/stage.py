"""The commands of the Stage menu."""

from PySide6.QtGui import QAction

from ...session import Session
from ...session.preferences import View
from ...session.song.presenter import Scene
from .actions import ActionMaker, Option

_VIEWS = {
    View.WORDS: Option("Show the &words"),
    View.SCORE: Option("Show the &score"),
    View.BOTH: Option("Show score &and words"),
}


class StageCommands:
    """Opens the stage and leads from it. A clicker's keys work in both windows, and only while it is open."""

    def __init__(self, make: ActionMaker, session: Session, loop_to: QAction) -> None:
        """`loop_to` has the key that a clicker blanks with, and gives it up meanwhile."""
        presenter = self._presenter = session.presenter
        preferences = session.preferences
        self._loop_to = loop_to
        self._loop_keys = loop_to.shortcuts()
        self.open = make.action("&Open the stage", keys="Ctrl+Shift+F F F5 Shift+F5 F11", icon="stage")
        self.leave = make.action("&Leave the stage")
        self.forward = make.action("&Next section or song", presenter.forward, keys="PgDown")
        self.back = make.action("&Back a section or song", presenter.back, keys="PgUp")
        self.blank = make.switch("Blan&k the stage", presenter.set_blank, keys="B .")
        self.views = make.options(preferences.stage_view, _VIEWS)
        self.high_contrast = make.preference_switch("&High contrast", preferences.stage_high_contrast)
        self.live = make.preference_switch("L&ive accompanist: no sound, lines by hand", preferences.live_accompanist)
        self.practice_keys = make.switch("&Practice keys work on the stage")
        for action in (self.forward, self.back, self.blank):
            action.setAutoRepeat(False)
        presenter.changed.connect(self._show)
        self._show()

    @property
    def settings(self) -> list[list[QAction]]:
        """The sections that the Stage menu shares with the stage's own."""
        return [list(self.views.values()), [self.high_contrast, self.live, self.practice_keys]]

    def _show(self) -> None:
        is_open = self._presenter.is_open
        for action in (self.leave, self.forward, self.back, self.blank):
            action.setEnabled(is_open)
        self.blank.setChecked(self._presenter.scene is Scene.BLANK)
        self._loop_to.setShortcuts([] if is_open else self._loop_keys)
