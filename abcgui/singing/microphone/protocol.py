"""What the window and the listening process say to each other. No sound comes back."""

from typing import NamedTuple

from ...playback.outputs.interface import Played
from ...system.helpers import Failure
from ..pitch_estimate import PitchEstimate


class OpenMicrophone(NamedTuple):
    """The first command."""

    device: str = ""
    """Empty for the system's own choice."""
    leak_gain: float = 0.0
    """As the chirp last measured it; 0 if it was not heard, or never played."""


class MeasureDelay(NamedTuple):
    """Play the chirp on this sound device, and answer with `Measured`."""

    output_device: str


Command = OpenMicrophone | MeasureDelay | Played


class Opened(NamedTuple):
    """The answer to `OpenMicrophone`."""

    device: str
    devices: tuple[str, ...]
    """Every input that there is."""


class Heard(NamedTuple):
    """A report of pitch and level, sent for each block of sound."""

    estimates: tuple[PitchEstimate, ...]
    """Their times are those of `time.perf_counter` at which the sound reached us."""
    decibels: float
    """Of all that the microphone hears."""


class Notice(NamedTuple):
    """Something that the singer should know, while listening goes on. Empty when it no longer holds."""

    text: str


class Measured(NamedTuple):
    """What came of the chirp."""

    delay_seconds: float | None
    """From when the player takes a sound to be heard until it reaches us. None if no chirp came back."""
    leak_gain: float = 0.0
    problem: str = ""
    """Why the chirp could not be played."""


Report = Opened | Heard | Notice | Measured | Failure
