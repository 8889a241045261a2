"""One of the sampler's sixteen channels: what its controllers say, for the notes that sound and those to come."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..font import DRUM_BANK
from ..messages import (
    BANK_CONTROL,
    CHANNEL_PRESSURE,
    COARSE_PARAMETER,
    CONTROL_CHANGE,
    DATA_ENTRY,
    EXPRESSION_CONTROL,
    FINE_DATA_ENTRY,
    FINE_PARAMETER,
    MODULATION_CONTROL,
    NO_PARAMETER,
    OWN_BALANCE,
    PAN_CONTROL,
    PEDAL_CONTROL,
    PITCH_BEND,
    PROGRAM_CHANGE,
    SOSTENUTO_CONTROL,
    VOLUME_CONTROL,
    Message,
)
from ..signals import Samples
from ..voice import Wheels
from .instruments import USUAL_CONTROLLERS, Setup

_DRUM_CHANNEL = 9
_GLIDE_FRAMES = 480
_MIDDLE = 8192
_DEEPEST_VIBRATO_CENTS = 50
_EFFECT_SENDS = range(91, 96)
_FOLLOWED_HERE = {
    *(BANK_CONTROL, MODULATION_CONTROL, VOLUME_CONTROL, PAN_CONTROL, EXPRESSION_CONTROL),
    *(PEDAL_CONTROL, SOSTENUTO_CONTROL, DATA_ENTRY, FINE_DATA_ENTRY, COARSE_PARAMETER, FINE_PARAMETER, *_EFFECT_SENDS),
}
"""The other controllers are the font's to read, as a note starts."""


class _Knot(NamedTuple):
    frame: int
    value: float


class Glide:
    """A value that takes 10 ms over each change, since a sudden one would click."""

    def __init__(self, value: float) -> None:
        self.target = value
        self._knots: list[_Knot] = []

    def go_to(self, value: float, frame: int, *, at_once: bool) -> None:
        if at_once:
            self._knots = []
        elif value != self.target:
            here = float(self._at(np.array([frame]))[0]) if self._knots else self.target
            passed = [knot for knot in self._knots if knot.frame < frame]
            self._knots = [*passed, _Knot(frame, here), _Knot(frame + _GLIDE_FRAMES, value)]
        self.target = value

    def curve(self, first_frame: int, frames: int) -> Samples | None:
        """Return its value at each frame of the next block; None if that is `target` throughout."""
        if not self._knots or self._knots[-1].frame <= first_frame:
            self._knots = []
            return None
        curve = self._at(np.arange(first_frame, first_frame + frames))
        del self._knots[:-2]
        return curve

    def _at(self, frames: NDArray[np.int_]) -> Samples:
        knot_frames, values = np.array(self._knots).T
        curve: Samples = np.interp(frames, knot_frames, values).astype(np.float32)
        return curve


@dataclass(eq=False)
class Channel:
    """Follows all of a channel's messages but its notes."""

    setup: Setup
    gain: Glide = field(default_factory=lambda: Glide(1.0))
    pan: Glide = field(default_factory=lambda: Glide(0.0))
    """From -1 on the left to 1 on the right."""
    wheels: Wheels = field(default_factory=Wheels)
    _values: list[int] = field(default_factory=lambda: list(USUAL_CONTROLLERS))
    _bend: int = _MIDDLE
    _pressure: int = 0
    _headroom_decibels: int = 0
    _parameters: list[int] = field(default_factory=lambda: [2 << 7, _MIDDLE, _MIDDLE])
    """The bend's range, the fine tuning and the coarse."""

    @staticmethod
    def numbered(number: int) -> "Channel":
        """Return a channel as it starts. General MIDI keeps the tenth for drums."""
        channel = Channel(Setup(DRUM_BANK if number == _DRUM_CHANNEL else 0))
        channel._values[COARSE_PARAMETER] = channel._values[FINE_PARAMETER] = NO_PARAMETER
        return channel

    @property
    def is_pedal_down(self) -> bool:
        return self._values[PEDAL_CONTROL] >= 64

    @property
    def is_sostenuto_down(self) -> bool:
        return self._values[SOSTENUTO_CONTROL] >= 64

    def follow(self, message: Message, frame: int, *, is_sounding: bool) -> None:
        _, command, _, number, value = message
        if command == PROGRAM_CHANGE:
            bank = DRUM_BANK if self.setup.bank == DRUM_BANK else self._values[BANK_CONTROL]
            self.setup = self.setup._replace(bank=bank, program=number)
        elif command == CONTROL_CHANGE:
            self._set_controller(number, value)
        elif command == PITCH_BEND:
            self._bend = value << 7 | number
        elif command == CHANNEL_PRESSURE:
            self._pressure = number
        elif command == OWN_BALANCE:
            self.setup = self.setup._replace(is_levelled=False)
            self._headroom_decibels = number
        self.wheels = self._wheels()
        self.gain.go_to(self._gain(), frame, at_once=not is_sounding)
        self.pan.go_to((self._values[PAN_CONTROL] - 64) / 64, frame, at_once=not is_sounding)

    def _set_controller(self, number: int, value: int) -> None:
        self._values[number] = value
        parameter = self._values[COARSE_PARAMETER] << 7 | self._values[FINE_PARAMETER]
        if number in (DATA_ENTRY, FINE_DATA_ENTRY) and parameter < len(self._parameters):
            high = value << 7 if number == DATA_ENTRY else self._parameters[parameter] & ~0x7F
            self._parameters[parameter] = high | (value if number == FINE_DATA_ENTRY else 0)
        elif number not in _FOLLOWED_HERE:
            self.setup = self.setup.with_controller(number, value)

    def _gain(self) -> float:
        """Amplitude goes with the square of each controller. A patch is worked out for their usual values."""
        volume = self._values[VOLUME_CONTROL] / USUAL_CONTROLLERS[VOLUME_CONTROL]
        expression = self._values[EXPRESSION_CONTROL] / USUAL_CONTROLLERS[EXPRESSION_CONTROL]
        return float((volume * expression) ** 2 * 10 ** (-self._headroom_decibels / 20))

    def _wheels(self) -> Wheels:
        bend_range, fine, coarse = self._parameters
        range_cents = 100 * (bend_range >> 7) + (bend_range & 0x7F)
        tuning_cents = 100 * ((fine - _MIDDLE) / _MIDDLE + (coarse >> 7) - 64)
        return Wheels(
            cents=range_cents * (self._bend - _MIDDLE) / _MIDDLE + tuning_cents,
            vibrato_cents=_DEEPEST_VIBRATO_CENTS * (self._values[MODULATION_CONTROL] + self._pressure) / 127,
        )
