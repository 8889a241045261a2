"""Choosing where the sound goes, and saying why when there is none."""

from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QMenu, QWidget

from ...playback import OutputChoice, OutputInfo
from ...session.sound import Sound
from ..common.banner import Banner
from ..common.labels import menu_text, tooltip


class SoundMenu(QMenu):
    """The outputs, listed afresh each time it opens. It also works the banner that explains a silence."""

    def __init__(self, sound: Sound, banner: Banner, parent: QWidget) -> None:
        super().__init__("Sound &output", parent)
        self._sound = sound
        self._banner = banner
        self.setToolTipsVisible(True)
        self.aboutToShow.connect(sound.find_outputs)
        sound.outputs_listed.connect(self._fill)
        sound.output_changed.connect(self._show_problem)
        self._fill([])

    def _show_problem(self) -> None:
        if self._sound.problem:
            buttons = {"Try again": self._sound.open, "Choose output": self._pop_up}
            self._banner.show_message(f"No sound, so the words run silently. {self._sound.problem}", buttons)
        else:
            self._banner.hide()

    def _pop_up(self) -> None:
        self.popup(self._banner.mapToGlobal(self._banner.rect().bottomRight()) - self.rect().topRight())

    def _fill(self, outputs: list[OutputInfo]) -> None:
        self.clear()
        self._add_synth(problem=next((output.problem for output in outputs if not output.is_port), ""))
        self.addSeparator()
        for output in outputs:
            if output.is_port:
                self._add_port(output)

    def _add_synth(self, problem: str) -> None:
        now = self._sound.choice
        self._add_entry("Built-in synth", OutputChoice(), chosen=now == OutputChoice(), problem=problem)
        if now.soundfont:
            text = f"Built-in synth with {Path(now.soundfont).name}"
            self._add_entry(text, OutputChoice(soundfont=now.soundfont), chosen=not now.port, problem=problem)
        self.addAction("Use a SoundFont…", self._ask_for_soundfont).setEnabled(not problem)

    def _add_port(self, output: OutputInfo) -> None:
        now = self._sound.choice
        self._add_entry(
            "No MIDI ports" if output.problem else output.name,
            now._replace(port=output.name),
            chosen=output.name in (now.port, self._sound.output_name),
            problem=output.problem,
        )

    def _add_entry(self, text: str, choice: OutputChoice, *, chosen: bool, problem: str) -> None:
        action = QAction(menu_text(text), self, checkable=True, checked=chosen and not problem, enabled=not problem)
        action.setToolTip(tooltip(problem or text))
        action.triggered.connect(lambda: self._sound.choose(choice))
        self.addAction(action)

    def _ask_for_soundfont(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self.parentWidget(), "Use a SoundFont", "", "SoundFonts (*.sf2 *.SF2)")
        if name:
            self._sound.choose(OutputChoice(soundfont=name))
