"""Choosing where the sound goes, and saying why when there is none."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QMenu, QWidget

from ...playback import OutputChoice, OutputInfo, open_output
from ...session.player import Player
from ...session.preferences import Preferences
from ..common.banner import Banner
from ..common.controls import menu_text, tooltip


class SoundMenu(QMenu):
    def __init__(self, player: Player, preferences: Preferences, banner: Banner, parent: QWidget) -> None:
        super().__init__("Sound &output", parent)
        self.output_name = ""
        self._player, self._preferences, self._banner = player, preferences, banner
        self.setToolTipsVisible(True)
        self.aboutToShow.connect(player.sound.find_outputs)
        player.sound.outputs_listed.connect(self._fill)
        player.sound.output_changed.connect(self._take_output)
        preferences.changed.connect(self._apply_volume)
        self._apply_volume()
        self._open()
        self._fill([])

    def choose(self, port: str, soundfont: str) -> None:
        self._preferences["output_port"], self._preferences["soundfont"] = port, soundfont
        self._open()

    def _open(self) -> None:
        choice = OutputChoice(self._preferences["output_port"], self._preferences["soundfont"])
        self._player.scheduler.use_output(partial(open_output, choice))

    def _apply_volume(self, name: str = "volume_percent") -> None:
        if name == "volume_percent":
            self._player.scheduler.set_volume(self._preferences[name] / 100)

    def _take_output(self, name: str, problem: str) -> None:
        self.output_name = name
        if problem:
            buttons = {"Try again": self._open, "Choose output": self._pop_up}
            self._banner.show_message(f"No sound, so the words run silently. {problem}", buttons)
        else:
            self._banner.hide()

    def _pop_up(self) -> None:
        self.popup(self._banner.mapToGlobal(self._banner.rect().bottomRight()) - self.rect().topRight())

    def _fill(self, outputs: list[OutputInfo]) -> None:
        port, soundfont = self._preferences["output_port"], self._preferences["soundfont"]
        synth_problem = next((output.problem for output in outputs if not output.is_port), "")
        self.clear()
        self._entry("Built-in synth", not port and not soundfont, "", "", synth_problem)
        if soundfont:
            self._entry(f"Built-in synth with {Path(soundfont).name}", not port, "", soundfont, synth_problem)
        self.addAction("Use a SoundFont…", self._ask_for_soundfont).setEnabled(not synth_problem)
        self.addSeparator()
        for output in outputs:
            if output.is_port:
                text = "No MIDI ports" if output.problem else output.name
                self._entry(text, output.name in (port, self.output_name), output.name, soundfont, output.problem)

    def _entry(self, text: str, chosen: bool, port: str, soundfont: str, problem: str) -> None:
        action = QAction(menu_text(text), self, checkable=True, checked=chosen and not problem, enabled=not problem)
        action.setToolTip(tooltip(problem or text))
        action.triggered.connect(lambda: self.choose(port, soundfont))
        self.addAction(action)

    def _ask_for_soundfont(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self.parentWidget(), "Use a SoundFont", "", "SoundFonts (*.sf2 *.SF2)")
        if name:
            self.choose("", name)
