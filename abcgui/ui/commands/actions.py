"""Makes QActions, and keeps the list of their keys."""

import sys
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple, TypeVar

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QWidget

from ...session.preferences import Preference
from ...session.song.player import Player
from ..common.controls import action_keys, action_name
from ..common.look import Look

_Value = TypeVar("_Value")
_DIGITS = range(1, 10)
IS_MAC = sys.platform == "darwin"
# On a Mac's keyboard these need Fn. There, Qt's Ctrl is the Command key and its Meta is Control.
_WITHOUT_FN = {
    "F1": "Ctrl+/",
    "F2": "Ctrl+L",
    "F3": "Ctrl+K",
    "F4": "Ctrl+B",
    "F8": "Ctrl+Shift+E",
    "F9": "Ctrl+Meta+S",
    "PgDown": "Ctrl+Shift+Right",
    "PgUp": "Ctrl+Shift+Left",
}


class Option(NamedTuple):
    """How a menu offers one value of a preference."""

    text: str
    keys: str = ""


class KeyHelp(NamedTuple):
    """A line of the list of keyboard shortcuts."""

    keys: str
    meaning: str


def shortcuts_for(keys: str) -> list[QKeySequence]:
    """Read alternative keys, parted by spaces. On a Mac one that needs no Fn comes first, which is the one on show."""
    names = keys.split()
    stand_ins = [_WITHOUT_FN[name] for name in names if IS_MAC and name in _WITHOUT_FN]
    return [QKeySequence(name) for name in stand_ins + names]


def window_action(window: QWidget, text: str, keys: str, run: Callable[[], object] | None) -> QAction:
    """An action whose keys work in this window. `keys` are alternatives, parted by spaces."""
    action = QAction(text, window)
    action.setShortcuts(shortcuts_for(keys))
    action.setIconVisibleInMenu(False)
    if run:
        action.triggered.connect(lambda: run())
    window.addAction(action)
    return action


def _all_keys(action: QAction) -> str:
    """Write an action's first key and, where its second is a bare letter, that too."""
    letters = [key.toString() for key in action.shortcuts()[1:2] if key.toString().isalpha()]
    return " or ".join([action_keys(action), *letters])


class ActionMaker:
    """Makes the main window's actions. One that `needs_song` is enabled only while a playable song is open."""

    def __init__(self, window: QWidget, player: Player, look: Look) -> None:
        self._window = window
        self._player = player
        self._look = look
        self._needing_a_song: list[QAction] = []
        self._digit_families: list[list[QAction]] = []
        player.choices_changed.connect(self._enable)

    def actions(self) -> list[QAction]:
        """All that have been made so far."""
        return self._window.actions()

    def action(
        self,
        text: str,
        run: Callable[[], object] | None = None,
        *,
        keys: str = "",
        icon: str = "",
        needs_song: bool = False,
    ) -> QAction:
        """Make an action. With no `run`, the widget that it concerns connects to it."""
        action = window_action(self._window, text, keys, run)
        if icon:
            self._look.give_icon(action, icon)
        if needs_song:
            self._needing_a_song.append(action)
            action.setEnabled(self._player.performance is not None)
        return action

    def switch(
        self,
        text: str,
        turn: Callable[[bool], object] | None = None,
        *,
        keys: str = "",
        icon: str = "",
        needs_song: bool = False,
    ) -> QAction:
        """An action that is on or off."""
        action = self.action(text, keys=keys, icon=icon, needs_song=needs_song)
        action.setCheckable(True)
        if turn:
            action.triggered.connect(lambda: turn(action.isChecked()))
        return action

    def preference_switch(self, text: str, preference: Preference[bool], *, keys: str = "", icon: str = "") -> QAction:
        action = self.switch(text, preference.set, keys=keys, icon=icon)
        action.setChecked(preference.value)
        preference.changed.connect(lambda: action.setChecked(preference.value))
        return action

    def options(self, preference: Preference[_Value], options: Mapping[_Value, Option]) -> dict[_Value, QAction]:
        """An action for each value, of which the preference's own is checked."""
        group = QActionGroup(self._window)
        actions = {}
        for value, option in options.items():
            action = actions[value] = self.action(option.text, partial(preference.set, value), keys=option.keys)
            action.setCheckable(True)
            group.addAction(action)
        actions[preference.value].setChecked(True)
        preference.changed.connect(lambda: actions[preference.value].setChecked(True))
        return actions

    def for_digits(self, text: str, run: Callable[[int], object], *, keys: str) -> list[QAction]:
        """An action on the open song for each of 1 to 9, which stands for `{}` in the text and the keys."""
        family = [
            self.action(text.format(digit), partial(run, digit), keys=keys.format(digit), needs_song=True)
            for digit in _DIGITS
        ]
        self._digit_families.append(family)
        return family

    def key_help(self) -> list[KeyHelp]:
        """List each key and what it does; a family of digit keys counts once."""
        firsts = [family[0] for family in self._digit_families]
        others = [action for family in self._digit_families for action in family[1:]]
        lines = []
        for action in self.actions():
            if action in firsts:
                lines.append(KeyHelp(f"{action_keys(action)} … 9", action_name(action).replace(" 1", " 1 to 9")))
            elif action.shortcuts() and action not in others:
                lines.append(KeyHelp(_all_keys(action), action_name(action)))
        return lines

    def _enable(self) -> None:
        for action in self._needing_a_song:
            action.setEnabled(self._player.performance is not None)
