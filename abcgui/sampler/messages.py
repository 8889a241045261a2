"""The MIDI messages that the sampler and the MIDI ports take."""

from typing import NamedTuple

NOTE_OFF = 0x80
NOTE_ON = 0x90
CONTROL_CHANGE = 0xB0
PROGRAM_CHANGE = 0xC0

VOLUME_CONTROL = 7
PAN_CONTROL = 10
EXPRESSION_CONTROL = 11
ALL_NOTES_OFF = 123


class Message(NamedTuple):
    """A MIDI message, and when it should be heard in seconds from the start of the run."""

    seconds: float
    command: int
    channel: int
    number: int
    value: int = 0
