"""The MIDI messages that the sampler and the MIDI ports take."""

from typing import NamedTuple

NOTE_OFF = 0x80
NOTE_ON = 0x90
CONTROL_CHANGE = 0xB0
PROGRAM_CHANGE = 0xC0
CHANNEL_PRESSURE = 0xD0
PITCH_BEND = 0xE0
"""Its `number` has the low seven bits, and its `value` the high."""
OWN_BALANCE = 0x100
"""Not MIDI, and for the sampler alone: leave the font's levels as they were made, less `number` decibels."""

BANK_CONTROL = 0
MODULATION_CONTROL = 1
DATA_ENTRY = 6
VOLUME_CONTROL = 7
PAN_CONTROL = 10
EXPRESSION_CONTROL = 11
FINE_DATA_ENTRY = 38
PEDAL_CONTROL = 64
SOSTENUTO_CONTROL = 66
FINE_PARAMETER = 100
"""This and the next choose the registered parameter that data entry sets."""
COARSE_PARAMETER = 101
NO_PARAMETER = 127
ALL_NOTES_OFF = 123


class Message(NamedTuple):
    """A MIDI message, and when it should be heard in seconds from the start of the run."""

    seconds: float
    command: int
    channel: int
    number: int
    value: int = 0


def midi_bytes_of(command: int, channel: int, number: int, value: int) -> list[int]:
    """Return a message as a port or a file takes it."""
    return (
        [command | channel, number]
        if command in (PROGRAM_CHANGE, CHANNEL_PRESSURE)
        else [command | channel, number, value]
    )
