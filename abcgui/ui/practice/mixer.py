"""A strip of controls for each voice and the accompaniment."""

from functools import partial

from PySide6.QtWidgets import QToolButton, QWidget

from ...music.changes.divisi import LOWER
from ...session import Session
from ...session.song.practice import PracticeControls
from ...timeline import PROGRAM_NAMES, Part
from ..common.controls import ComboBox, Slider, chip, quietly
from ..common.labels import ElidedLabel
from ..common.layouts import STRETCH, column, empty_out, row

_MOST_STRIPS = 64


class MixerStrip(QWidget):
    """One part's instrument, volume, mute and solo."""

    def __init__(self, practice: PracticeControls, part: Part, number: int, name: str) -> None:
        super().__init__()
        self._practice = practice
        self._part = part
        self._number = number
        self.mute = chip("M", f"Mute {name}", partial(practice.toggle_mute, number))
        self.solo = chip("S", f"Solo {name}", partial(practice.toggle_solo, number))
        self.volume = Slider(f"Volume of {name}", lowest=0, highest=100, step=5)
        self.instrument = ComboBox(f"Instrument of {name}")
        self.instrument.addItems(PROGRAM_NAMES)
        self.instrument.setFixedWidth(132)
        self.instrument.view().setMinimumWidth(170)

        top = row(ElidedLabel(name), self.mute, self.solo, spacing=3)
        layout = column(top, row(self.instrument, self.volume, spacing=8), spacing=4)
        self.split: QToolButton | None = None
        if practice.can_split(number):
            hint = f"Give the upper and the lower notes of {name} a strip each"
            self.split = chip("Split into upper and lower", hint, partial(practice.split, number), checkable=False)
        elif practice.can_join(number) and part.id.endswith(LOWER):
            self.split = chip(
                "Join again", f"Join {name} to the one above", partial(practice.join, number), checkable=False
            )
        if self.split:
            layout.addLayout(row(self.split, STRETCH))
        self.setLayout(layout)
        self.instrument.setHidden(part.is_drums)
        self.volume.valueChanged.connect(lambda percent: practice.set_volume(number, percent))
        self.instrument.currentIndexChanged.connect(self._take_program)

    def show_choices(self) -> None:
        strip = self._practice.strip(self._number)
        self.mute.setChecked(strip.muted)
        self.solo.setChecked(strip.solo)
        with quietly(self.volume, self.instrument):
            self.volume.setValue(round(100 * strip.volume))
            self.instrument.setCurrentIndex(self._part.program if strip.program is None else strip.program)

    def _take_program(self, program: int) -> None:
        self._practice.set_program(self._number, None if program == self._part.program else program)


class Mixer(QWidget):
    """The strips of the open song. They are made afresh only when its parts differ."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.strips: list[MixerStrip] = []
        self._session = session
        self._parts: tuple[Part, ...] = ()
        self._splittable: list[bool] = []
        self._column = column(spacing=12)
        self.setLayout(self._column)

    def show_choices(self) -> None:
        performance = self._session.player.performance
        parts = performance.timeline.parts[:_MOST_STRIPS] if performance else ()
        splittable = [self._session.practice.can_split(number) for number in range(len(parts))]
        if parts != self._parts or splittable != self._splittable:
            self._splittable = splittable
            self._make_strips(parts)
        for strip in self.strips:
            strip.show_choices()

    def _make_strips(self, parts: tuple[Part, ...]) -> None:
        empty_out(self._column)
        self._parts = parts
        self.strips = []
        one_voice = sum(not part.is_accompaniment for part in parts) == 1
        performance = self._session.player.performance
        sounding = {note.voice for note in performance.timeline.notes} if performance else set()
        for number, part in enumerate(parts):
            if part.id not in sounding and performance and part.id in performance.lines:
                continue  # It is words alone.
            name = "Melody" if one_voice and not part.name else part.label
            strip = MixerStrip(self._session.practice, part, number, name)
            self.strips.append(strip)
            self._column.addWidget(strip)
