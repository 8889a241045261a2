"""A font made ready to play: what each note sounds, remembered so that it is worked out and decoded once."""

import threading
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..calibration import Calibration
from ..font import DRUM_BANK, FontError, Region, SoundFont
from ..font.modulators import Touch
from ..messages import EXPRESSION_CONTROL, PAN_CONTROL, VOLUME_CONTROL
from ..voice import Patch, Waveform, WaveformCut, patch_for

_USUAL_VALUES = {VOLUME_CONTROL: 100, PAN_CONTROL: 64, EXPRESSION_CONTROL: 127}
USUAL_CONTROLLERS = tuple(_USUAL_VALUES.get(number, 0) for number in range(128))
_FIRST_SOUND_EFFECT = 120
_REMEMBERED_NOTES = 4096
_REMEMBERED_WAVEFORM_BYTES = 128_000_000


class Setup(NamedTuple):
    """A channel's instrument, and the controllers that its notes read as they start."""

    bank: int = 0
    program: int = 0
    controllers: tuple[int, ...] = USUAL_CONTROLLERS
    is_levelled: bool = True
    """The instruments are brought to one loudness, as a song that has not balanced them itself needs."""

    def with_controller(self, number: int, value: int) -> "Setup":
        return self._replace(controllers=(*self.controllers[:number], value, *self.controllers[number + 1 :]))


class Instruments:
    """A font made ready to play.

    Safe from any thread, so that one can fetch a note's samples before another has to sound it.
    """

    def __init__(self, font: SoundFont, calibration: Calibration | None = None) -> None:
        self.fault: FontError | None = None
        """Why a sample could not be read. Its notes are silent."""
        self._font = font
        self._calibration = Calibration.of(font) if calibration is None else calibration
        self._patches = lru_cache(_REMEMBERED_NOTES)(self._work_out_patches)
        self._waveforms: dict[WaveformCut, Waveform] = {}
        """From the least recently used to the most."""
        self._waveform_bytes = 0
        self._remembering = threading.Lock()

    def sounds(self, setup: Setup, key: int, velocity: int) -> list[tuple[Patch, Waveform]]:
        """One for each voice of the note."""
        return [(patch, self._waveform(patch.cut)) for patch in self._patches(setup, key, velocity)]

    def _work_out_patches(self, setup: Setup, key: int, velocity: int) -> list[Patch]:
        preset = self._font.preset_for(setup.bank, setup.program)
        if not preset:
            return []
        touch = Touch(key, velocity, setup.controllers)
        trim_decibels = self._calibration.trim(preset) if setup.is_levelled else 0.0
        return [
            patch_for(region, touch, self._calibration.retuning(preset, region), trim_decibels)
            for region in self._regions(preset, key, velocity)
        ]

    def _regions(self, preset: tuple[int, int], key: int, velocity: int) -> list[Region]:
        """Return the regions that sound a note.

        Fonts have gaps, and stop at a real instrument's range. Such a note borrows the nearest key's samples.
        """
        bank, program = preset
        is_pitched = bank != DRUM_BANK and program < _FIRST_SOUND_EFFECT
        keys = sorted(range(128), key=lambda other: abs(other - key)) if is_pitched else [key]
        return next(filter(None, (self._font.regions(preset, other, velocity) for other in keys)), [])

    def _waveform(self, cut: WaveformCut) -> Waveform:
        with self._remembering:
            if cut in self._waveforms:
                self._waveforms[cut] = self._waveforms.pop(cut)
                return self._waveforms[cut]
        try:
            frames = self._font.frames(cut.sample)
        except FontError as error:
            self.fault = error
            frames = np.zeros(0, np.float32)
        return self._remember(cut, Waveform(cut, frames))

    def _remember(self, cut: WaveformCut, waveform: Waveform) -> Waveform:
        with self._remembering:
            if cut not in self._waveforms:
                self._waveforms[cut] = waveform
                self._waveform_bytes += waveform.size_bytes
            while self._waveform_bytes > _REMEMBERED_WAVEFORM_BYTES and len(self._waveforms) > 1:
                oldest = next(iter(self._waveforms))
                self._waveform_bytes -= self._waveforms.pop(oldest).size_bytes
        return waveform
