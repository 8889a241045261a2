"""Modulators: how a note's key, its velocity and the channel's controllers move a generator (section 8.2)."""

from collections.abc import Sequence
from math import copysign, log10
from typing import NamedTuple

from ..messages import EXPRESSION_CONTROL, MODULATION_CONTROL, PAN_CONTROL, VOLUME_CONTROL
from .generators import Generator

# A source is 16 bits: seven of index, these three flags, and six for the curve.
_INDEX_MASK = 0x7F
_IS_CONTROLLER = 0x80
_FALLING = 0x100
_BIPOLAR = 0x200
_CURVE_SHIFT = 10

_CONCAVE = 1
_CONVEX = 2
_SWITCH = 3

_NO_SOURCE = 0
_VELOCITY = 2
_KEY = 3
_PITCH_WHEEL = 14
_ABSOLUTE_VALUE = 2


class Touch(NamedTuple):
    """All that a modulator can read as a note starts."""

    key: int
    velocity: int
    controllers: Sequence[int]


class Modulator(NamedTuple):
    """Adds up to `amount` to the generator `target`, as its `source` rises."""

    source: int
    target: int
    amount: int
    scaler: int = _NO_SOURCE
    """A second source, which multiplies the first."""
    transform: int = 0

    @property
    def identity(self) -> tuple[int, int, int]:
        """A modulator replaces a more general one with the same identity."""
        return self.source, self.target, self.scaler

    def value(self, touch: Touch) -> float:
        if _is_absent(self.source):
            return 0.0
        value = self.amount * _read(self.source, touch)
        if not _is_absent(self.scaler):
            value *= _read(self.scaler, touch)
        return abs(value) if self.transform == _ABSOLUTE_VALUE else value


_LOUDNESS = _CONCAVE << _CURVE_SHIFT | _FALLING

# The specification also has velocity close the filter. Fonts are made on FluidSynth, which leaves that out.
DEFAULT_MODULATORS = (
    Modulator(_LOUDNESS | _VELOCITY, Generator.ATTENUATION, 960),
    Modulator(_LOUDNESS | _IS_CONTROLLER | VOLUME_CONTROL, Generator.ATTENUATION, 960),
    Modulator(_LOUDNESS | _IS_CONTROLLER | EXPRESSION_CONTROL, Generator.ATTENUATION, 960),
    Modulator(_BIPOLAR | _IS_CONTROLLER | PAN_CONTROL, Generator.PAN, 500),
    Modulator(_IS_CONTROLLER | MODULATION_CONTROL, Generator.VIBRATO_TO_PITCH, 50),
)


def _is_absent(source: int) -> bool:
    return source & (_INDEX_MASK | _IS_CONTROLLER) == _NO_SOURCE


def _read(source: int, touch: Touch) -> float:
    """Return a modulator's source, from 0 to 1, or from -1 to 1 if it is bipolar."""
    position = _midi_value(source, touch)
    share = position / (128 if source & _BIPOLAR else 127)  # So that 64 is the very middle.
    if source & _FALLING:
        share = 1 - share
    curve = source >> _CURVE_SHIFT
    if not source & _BIPOLAR:
        return _shaped(share, curve)
    swing = 2 * share - 1
    return copysign(1.0 if curve == _SWITCH else _shaped(abs(swing), curve), swing)


def _midi_value(source: int, touch: Touch) -> int:
    index = source & _INDEX_MASK
    if source & _IS_CONTROLLER:
        return touch.controllers[index]
    return {_VELOCITY: touch.velocity, _KEY: touch.key, _PITCH_WHEEL: 64}.get(index, 0)


def _shaped(share: float, curve: int) -> float:
    if curve == _CONCAVE:
        return _concave(share)
    if curve == _CONVEX:
        return 1 - _concave(1 - share)
    if curve == _SWITCH:
        return float(share >= 0.5)
    return share


def _concave(share: float) -> float:
    """The specification's concave curve.

    As a share of 96 dB, this makes amplitude go with the square of what is left.
    """
    return 1.0 if share >= 1 else min(1.0, -40 / 96 * log10(1 - share))
