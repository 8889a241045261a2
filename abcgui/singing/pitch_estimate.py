"""What is heard in one short frame of sound."""

from typing import NamedTuple


class PitchEstimate(NamedTuple):
    """What is heard in one short frame of sound. There are fifty a second."""

    seconds: float
    """The middle of the frame: by the clock or in the recording at first, and in the song once it is marked."""
    pitch: float | None
    """As a MIDI number with its fraction, or None when nobody sings."""
    decibels: float = 0.0
    """Below full scale."""
    purity: float = 1.0
    """How much of the pitched sound belongs to this pitch: near 1 for one voice, and less for a band."""
