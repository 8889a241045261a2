"""Choosing where the sound goes and what makes it, and saying why when there is none."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QMenu, QWidget

from ...playback import OutputChoice, OutputInfo
from ...playback.outputs.fonts import FONT_SUFFIXES, Font, default_fonts, font_to_use, installed_fonts
from ...session.preferences import DelayPreference
from ...session.sound import Sound
from ..common.banner import Banner
from ..common.labels import menu_text, tooltip
from .delay_dialog import DelayDialog


class SoundMenu(QMenu):
    """The outputs, fonts and devices, listed afresh each time it opens. It also works the banner about sound."""

    def __init__(self, sound: Sound, banner: Banner, delay_ms: DelayPreference, parent: QWidget) -> None:
        super().__init__("Sound &output", parent)
        self.fonts = QMenu("Sound&Font", self, toolTipsVisible=True)
        self.devices = QMenu("Sound &device", self)
        self.reverb = QAction("Room &reverb", self, checkable=True)
        self._sound = sound
        self._banner = banner
        self._output_entries: list[QAction] = []
        self._device_names: list[str] = []
        self._below_outputs = self.addSeparator()
        self.addMenu(self.fonts)
        self.addMenu(self.devices)
        self.addAction(self.reverb)
        self.addSeparator()
        self.out_of_step = self.addAction("&Words out of step…", lambda: DelayDialog(delay_ms, parent).show())
        self.setToolTipsVisible(True)
        self.aboutToShow.connect(self._refresh)
        self.fonts.aboutToShow.connect(self._fill_fonts)
        self.reverb.triggered.connect(lambda wanted: sound.choose(sound.choice._replace(reverb=wanted)))
        sound.outputs_listed.connect(self._fill_outputs)
        sound.devices_listed.connect(self._fill_devices)
        sound.output_changed.connect(self._show_problem)
        sound.noticed.connect(self._show_notice)
        self._fill_outputs([])

    def _show_problem(self) -> None:
        if self._sound.problem:
            buttons = {"Try again": self._sound.open, "Choose output": self._pop_up}
            self._banner.show_message(f"No sound, so the words run silently. {self._sound.problem}", buttons)
        else:
            self._banner.hide()

    def _show_notice(self, notice: str) -> None:
        if not self._sound.problem:
            self._banner.show_message(notice, {"Choose another": self._pop_up})

    def _pop_up(self) -> None:
        self.popup(self._banner.mapToGlobal(self._banner.rect().bottomRight()) - self.rect().topRight())

    def _refresh(self) -> None:
        self._sound.find_outputs()
        self._fill_devices(self._device_names)
        self.reverb.setChecked(self._sound.choice.reverb)

    def _fill_outputs(self, outputs: list[OutputInfo]) -> None:
        for entry in self._output_entries:
            self.removeAction(entry)
            entry.deleteLater()
        now = self._sound.choice
        self._output_entries = [self._entry(self, "Built-in synth", now._replace(port=""), chosen=not now.port)]
        self._output_entries += [self._port_entry(output) for output in outputs if output.is_port]
        self.insertActions(self._below_outputs, self._output_entries)

    def _port_entry(self, output: OutputInfo) -> QAction:
        now = self._sound.choice
        if output.problem:
            return QAction("No MIDI ports", self, enabled=False, toolTip=tooltip(output.problem))
        chosen = output.name in (now.port, self._sound.output_name)
        return self._entry(self, output.name, now._replace(port=output.name), chosen=chosen)

    def _fill_fonts(self) -> None:
        on_synth = self._sound.choice._replace(port="")
        default = next(iter(default_fonts()), None)
        in_use = Font(font_to_use(on_synth.soundfont)) if on_synth.soundfont else default
        self.fonts.clear()
        for font in filter(None, dict.fromkeys((default, *installed_fonts(in_documents=True), in_use))):
            # The default is saved as no choice, so that a better one is taken up when it is installed.
            choice = on_synth._replace(soundfont="" if font == default else str(font.path))
            text = f"{font.name} (default)" if font == default else font.name
            entry = self._entry(self.fonts, text, choice, chosen=font == in_use)
            entry.setToolTip(tooltip(str(font.path)))
            self.fonts.addAction(entry)
        self.fonts.addSeparator()
        self.fonts.addAction("Other…", self._ask_for_font)

    def _fill_devices(self, names: list[str]) -> None:
        self._device_names = names
        on_synth = self._sound.choice._replace(port="")
        self.devices.clear()
        for name in dict.fromkeys(("", *names, on_synth.device)):
            choice = on_synth._replace(device=name)
            text = name or "The system’s choice"
            self.devices.addAction(self._entry(self.devices, text, choice, chosen=name == on_synth.device))

    def _entry(self, menu: QMenu, text: str, choice: OutputChoice, *, chosen: bool) -> QAction:
        entry = QAction(menu_text(text), menu, checkable=True, checked=chosen)
        entry.triggered.connect(lambda: self._sound.choose(choice))
        return entry

    def _ask_for_font(self) -> None:
        patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in FONT_SUFFIXES)
        name, _ = QFileDialog.getOpenFileName(self.parentWidget(), "Use a SoundFont", "", f"SoundFonts ({patterns})")
        if name:
            self._sound.choose(self._sound.choice._replace(port="", soundfont=name))
