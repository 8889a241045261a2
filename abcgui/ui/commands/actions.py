"""Everything a user can ask for, with its name and key. Menus, buttons and the stage all use these."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from ...playback import State
from ...playback.choices import Choices
from ...session import practice
from ...session.player import Player
from ...session.preferences import Preferences
from ...session.queue import Queue
from ..common.controls import action_name
from ..common.theme import Look

_OFFSET_STEP_MILLISECONDS = 20
_DIGITS = range(1, 10)


class Commands:
    def __init__(self, window: QWidget, look: Look, player: Player, queue: Queue, preferences: Preferences) -> None:
        self._window, self._look, self._player, self._preferences = window, look, player, preferences
        self._actions: dict[str, QAction] = {}
        self._needing_a_song: list[QAction] = []
        self.for_stage: list[QAction] = []
        self._add_transport(queue)
        self._add_practice()
        self.for_stage = list(self._actions.values())
        self._add_views()
        player.choices_changed.connect(self._show_choices)
        player.state_changed.connect(self._show_state)
        queue.changed.connect(lambda: self["play_through"].setChecked(queue.plays_through))
        self._show_choices()

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def add(
        self, name: str, text: str, keys: str, run: Callable[[], object], icon: str = "", *, needs_song: bool = False
    ) -> QAction:
        """`keys` are alternatives, parted by spaces."""
        action = self._actions[name] = QAction(text, self._window)
        action.setShortcuts([QKeySequence(key) for key in keys.split()])
        action.setIconVisibleInMenu(False)
        action.triggered.connect(lambda: run())
        self._window.addAction(action)
        if icon:
            self._look.give_icon(action, icon)
        if needs_song:
            self._needing_a_song.append(action)
            action.setEnabled(self._player.performance is not None)
        return action

    def add_switch(
        self,
        name: str,
        text: str,
        keys: str,
        turn: Callable[[bool], object],
        icon: str = "",
        *,
        needs_song: bool = False,
    ) -> QAction:
        action = self.add(name, text, keys, lambda: turn(self[name].isChecked()), icon, needs_song=needs_song)
        action.setCheckable(True)
        return action

    def add_preference(self, name: str, text: str, keys: str, icon: str = "") -> None:
        self.add_switch(name, text, keys, partial(self._preferences.__setitem__, name), icon).setChecked(
            self._preferences[name]
        )

    def fill(self, menu: QMenu, names: str) -> QMenu:
        """A dash among the names is a separator."""
        for name in names.split():
            if name == "-":
                menu.addSeparator()
            else:
                menu.addAction(self[name])
        return menu

    def described_keys(self) -> list[tuple[str, str]]:
        """Each key and what it does; a family of digit keys counts once."""
        keyed = [
            (name, action)
            for name, action in self._actions.items()
            if action.shortcuts() and name[-1] not in "23456789"
        ]
        return [
            (
                action.shortcut().toString(QKeySequence.SequenceFormat.NativeText) + " … 9" * name.endswith("1"),
                action_name(action).replace(" 1", " 1 to 9" if name.endswith("1") else " 1"),
            )
            for name, action in keyed
        ]

    def _add_transport(self, queue: Queue) -> None:
        player, add = self._player, partial(self.add, needs_song=True)
        self.add("play", "&Play", "Space", player.scheduler.toggle).setAutoRepeat(False)
        self._look.give_icon(self["play"], "play", on_accent=True)
        add("stop", "&Stop", "S", player.scheduler.stop, "stop")
        add("back", "Back a bar", "Left", partial(practice.step_bar, player, -1))
        add("forward", "Forward a bar", "Right", partial(practice.step_bar, player, 1))
        self.add("previous", "Previous song", "Ctrl+Left", queue.previous, "previous")
        self.add("next", "Next song", "Ctrl+Right", queue.next, "next")
        self.add_switch(
            "play_through", "Play through the list", "Ctrl+T", queue.set_plays_through, "onward"
        ).setChecked(queue.plays_through)
        self.add("louder", "Louder", "Alt+Up", partial(self._preferences.step, "volume_percent", 5))
        self.add("softer", "Softer", "Alt+Down", partial(self._preferences.step, "volume_percent", -5))

    def _add_practice(self) -> None:
        player, add, add_switch = (
            self._player,
            partial(self.add, needs_song=True),
            partial(self.add_switch, needs_song=True),
        )
        add("slower", "Slower", "-", partial(practice.step_tempo, player, -5), "minus")
        add("faster", "Faster", "+ =", partial(practice.step_tempo, player, 5), "plus")
        add("lower", "Transpose down", "Ctrl+Down", partial(practice.step_transposition, player, -1), "minus")
        add("higher", "Transpose up", "Ctrl+Up", partial(practice.step_transposition, player, 1), "plus")
        add_switch("count_in", "Count-in", "I", lambda on: player.choose(count_in=on))
        add_switch("metronome", "Metronome", "M", lambda on: player.choose(metronome=on))
        add("loop_from", "Loop from this bar", "A", partial(practice.loop_from_here, player))
        add("loop_to", "Loop to this bar", "B", partial(practice.loop_to_here, player))
        add("loop_line", "Loop this line", "L", partial(practice.loop_this_line, player))
        add("loop_clear", "Clear the loop", "Shift+L", lambda: player.choose(loop_beats=()))
        add_switch("trainer", "Speed up each time round", "T", partial(practice.set_trainer, player))
        add("follow", "Follow the next voice's words", "W", partial(practice.follow_next_voice, player))
        self.add_preference("show_chords", "Chord symbols", "C")
        self.add(
            "words_earlier",
            "Light the words earlier",
            ",",
            partial(self._preferences.step, "lyric_offset_ms", -_OFFSET_STEP_MILLISECONDS),
        )
        self.add(
            "words_later",
            "Light the words later",
            ".",
            partial(self._preferences.step, "lyric_offset_ms", _OFFSET_STEP_MILLISECONDS),
        )
        for digit in _DIGITS:
            add(
                f"verse{digit}",
                f"Sing or skip verse {digit}",
                f"Alt+{digit}",
                partial(practice.toggle_verse, player, digit),
            )
            add(
                f"part{digit}",
                f"Make part {digit} loud, the others soft",
                f"{digit}",
                partial(practice.feature_part, player, digit - 1),
            )
            add(
                f"mute{digit}",
                f"Mute part {digit}",
                f"Ctrl+{digit}",
                partial(practice.toggle_strip, player, digit - 1, "muted"),
            )
            add(
                f"solo{digit}",
                f"Solo part {digit}",
                f"Ctrl+Alt+{digit}",
                partial(practice.toggle_strip, player, digit - 1, "solo"),
            )
        add("even", "Make all parts even", "0", partial(practice.even_out, player))
        add("reset", "Reset this song's choices", "Ctrl+R", lambda: player.set_choices(Choices()), "reset")

    def _add_views(self) -> None:
        self._add_options(
            "view", {"words": ("&Words", "F2"), "score": ("&Score", "F3"), "both": ("Score &and words", "F4")}
        )
        self._add_options("theme", {"system": ("As the &system", ""), "light": ("&Light", ""), "dark": ("&Dark", "")})
        self.add_preference("show_practice", "Practice controls", "P", "sliders")
        self.add_preference("show_details", "Details of the selected song", "Ctrl+I", "info")

    def _add_options(self, setting: str, options: dict[str, tuple[str, str]]) -> None:
        group = QActionGroup(self._window)
        for value, (text, keys) in options.items():
            action = self.add(f"{setting}_{value}", text, keys, partial(self._preferences.__setitem__, setting, value))
            action.setCheckable(True)
            action.setChecked(self._preferences[setting] == value)
            group.addAction(action)

    def _show_choices(self) -> None:
        choices = self._player.choices
        for action in self._needing_a_song:
            action.setEnabled(self._player.performance is not None)
        self["count_in"].setChecked(choices.count_in)
        self["metronome"].setChecked(choices.metronome)
        self["trainer"].setChecked(bool(choices.trainer_top_percent))
        self["loop_clear"].setEnabled(bool(choices.loop_beats))
        self["reset"].setEnabled(choices != Choices())

    def _show_state(self) -> None:
        playing = self._player.state is State.PLAYING
        self["play"].setText("&Pause" if playing else "&Play")
        self._look.give_icon(self["play"], "pause" if playing else "play", on_accent=True)
