"""What the window and the listening process say to each other. No sound comes back."""

from typing import NamedTuple

from ...playback.outputs.interface import Played
from ...system.helpers import Failure
from ..pitch_estimate import Reading


class Open(NamedTuple):
    """The first command."""

    device: str = ""
    """Empty for the system's own choice."""
    leak_gain: float = 0.0
    """As the chirp last measured it; 0 if it was not heard, or never played."""


class Measure(NamedTuple):
    """Play the chirp on this sound device, and answer with `Measured`."""

    output_device: str


Command = Open | Measure | Played


class Opened(NamedTuple):
    """The answer to `Open`."""

    device: str
    devices: tuple[str, ...]
    """Every input that there is."""


class Heard(NamedTuple):
    """Sent for each block of sound."""

    readings: tuple[Reading, ...]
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
