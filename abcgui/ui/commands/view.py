"""The commands that choose what the window shows, and work its panes."""

from functools import partial

from ...session.preferences import Preferences, ThemeChoice, View
from .actions import ActionMaker, Option

_VIEWS = {
    View.WORDS: Option("&Words", keys="F2"),
    View.SCORE: Option("&Score", keys="F3"),
    View.BOTH: Option("Score &and words", keys="F4"),
}
_THEMES = {
    ThemeChoice.SYSTEM: Option("As the &system"),
    ThemeChoice.LIGHT: Option("&Light"),
    ThemeChoice.DARK: Option("&Dark"),
}
ZOOM_STEP_PERCENT = 10


class ViewCommands:
    """The commands that choose a view or a theme. Each sets a preference, which the widgets follow."""

    def __init__(self, make: ActionMaker, preferences: Preferences) -> None:
        self.views = make.options(preferences.view, _VIEWS)
        self.themes = make.options(preferences.theme, _THEMES)
        self.show_practice = make.preference_switch(
            "Practice controls", preferences.show_practice, keys="Ctrl+Shift+P P", icon="sliders"
        )
        self.show_details = make.preference_switch(
            "Details of the selected song", preferences.show_details, keys="Ctrl+I", icon="info"
        )


class WindowCommands:
    """The commands that work the window's panes.

    Most hold no state of the session's, so the widget that each concerns connects to it.
    """

    def __init__(self, make: ActionMaker, preferences: Preferences) -> None:
        self._preferences = preferences
        self.search = make.action("Search", keys="Ctrl+F /")
        self.library = make.action("Show or hide the library", keys="F9", icon="sidebar")
        self.larger = make.action("Larger", partial(self._zoom, ZOOM_STEP_PERCENT), keys="Ctrl++ Ctrl+=")
        self.smaller = make.action("Smaller", partial(self._zoom, -ZOOM_STEP_PERCENT), keys="Ctrl+-")
        self.problems = make.switch("Problems in this tune", keys="F8")

    def _zoom(self, percent: int) -> None:
        preferences = self._preferences
        size = preferences.text_percent if preferences.view.value is View.WORDS else preferences.score_percent
        size.step(percent)
