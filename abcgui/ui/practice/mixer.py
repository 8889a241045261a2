"""A strip of controls for each voice and the accompaniment."""

from PySide6.QtWidgets import QWidget

from ...session import practice
from ...session.player import Player
from ...timeline import PROGRAM_NAMES, Part
from ..common.controls import ComboBox, ElidedLabel, Slider, chip, column, empty_out, quietly, row

_MOST_STRIPS = 64


class MixerStrip(QWidget):
    def __init__(self, player: Player, part: Part, number: int, alone: bool) -> None:
        super().__init__()
        self._player, self._part = player, part
        name = "Melody" if alone and not part.name else part.label
        self.mine = chip("My part", f"{name} loud, the others soft", lambda: practice.feature_part(player, number))
        self.mute = chip("M", f"Mute {name}", lambda: practice.toggle_strip(player, number, "muted"))
        self.solo = chip("S", f"Solo {name}", lambda: practice.toggle_strip(player, number, "solo"))
        self.volume, self.instrument = Slider(f"Volume of {name}", 0, 100, 5), ComboBox(f"Instrument of {name}")
        self.instrument.addItems(PROGRAM_NAMES)
        self.instrument.setFixedWidth(132)
        self.instrument.view().setMinimumWidth(170)
        top = row(ElidedLabel(name), self.mine, self.mute, self.solo, spacing=3)
        self.setLayout(column(top, row(self.instrument, self.volume, spacing=8), spacing=4))
        self.mine.setHidden(part.is_accompaniment)
        self.instrument.setHidden(part.is_accompaniment and part.name == "Drums")
        self.volume.valueChanged.connect(lambda percent: practice.change_strip(player, part.id, volume=percent / 100))
        self.instrument.currentIndexChanged.connect(self._take_program)

    def show_choices(self) -> None:
        strip = self._player.choices.mix.strip(self._part.id)
        self.mine.setChecked(practice.is_featured(self._player, self._part.id))
        self.mute.setChecked(strip.muted)
        self.solo.setChecked(strip.solo)
        with quietly(self.volume, self.instrument):
            self.volume.setValue(round(100 * strip.volume))
            self.instrument.setCurrentIndex(self._part.program if strip.program is None else strip.program)

    def _take_program(self, program: int) -> None:
        practice.change_strip(self._player, self._part.id, program=None if program == self._part.program else program)


class Mixer(QWidget):
    def __init__(self, player: Player) -> None:
        super().__init__()
        self.strips: list[MixerStrip] = []
        self._player, self._column = player, column(spacing=12)
        self._parts: tuple[Part, ...] = ()
        self.setLayout(self._column)

    def show_choices(self) -> None:
        parts = self._player.performance.timeline.parts[:_MOST_STRIPS] if self._player.performance else ()
        if parts != self._parts:
            empty_out(self._column)
            alone = sum(not part.is_accompaniment for part in parts) == 1
            self._parts, self.strips = (
                parts,
                [MixerStrip(self._player, part, number, alone) for number, part in enumerate(parts)],
            )
            for strip in self.strips:
                self._column.addWidget(strip)
        for strip in self.strips:
            strip.show_choices()
