"""The commands that work the window's panes."""

from functools import partial

from ...session.preferences import Preferences, View
from .actions import ActionMaker

ZOOM_STEP_PERCENT = 10


class WindowCommands:
    """Most hold no state of the session's, so the widget that each concerns connects to it."""

    def __init__(self, make: ActionMaker, preferences: Preferences) -> None:
        self._preferences = preferences
        self.search = make.action("Search", keys="Ctrl+F /")
        self.library = make.action("Show or hide the library", keys="F9", icon="sidebar")
        self.stage = make.action("Full-screen stage", keys="F F11", icon="stage", needs_song=True)
        self.larger = make.action("Larger", partial(self._zoom, ZOOM_STEP_PERCENT), keys="Ctrl++ Ctrl+=")
        self.smaller = make.action("Smaller", partial(self._zoom, -ZOOM_STEP_PERCENT), keys="Ctrl+-")
        self.problems = make.switch("Problems in this tune", keys="F8")

    def _zoom(self, percent: int) -> None:
        preferences = self._preferences
        size = preferences.text_percent if preferences.view.value is View.WORDS else preferences.score_percent
        size.step(percent)
