"""The commands that choose what the window shows."""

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


class ViewCommands:
    """Each sets a preference, which the widgets follow."""

    def __init__(self, make: ActionMaker, preferences: Preferences) -> None:
        self.views = make.options(preferences.view, _VIEWS)
        self.themes = make.options(preferences.theme, _THEMES)
        self.show_practice = make.preference_switch(
            "Practice controls", preferences.show_practice, keys="P", icon="sliders"
        )
        self.show_details = make.preference_switch(
            "Details of the selected song", preferences.show_details, keys="Ctrl+I", icon="info"
        )
