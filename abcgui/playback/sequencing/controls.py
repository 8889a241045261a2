"""A Timeline's controls as MIDI messages, and how they stand at any moment."""

from bisect import bisect_left
from collections.abc import Sequence

from ...music.timed_source import BEND, FIRST_PARAMETER, HEADROOM, PRESSURE
from ...sampler.messages import (
    CHANNEL_PRESSURE,
    COARSE_PARAMETER,
    CONTROL_CHANGE,
    DATA_ENTRY,
    FINE_DATA_ENTRY,
    FINE_PARAMETER,
    NO_PARAMETER,
    OWN_BALANCE,
    PITCH_BEND,
    Message,
)
from ...timeline import TimedControl

ControlValues = dict[tuple[int, int], int]
"""By channel and number. One that is missing has its usual value."""


def control_messages(seconds: float, channel: int, number: int, value: int) -> list[Message]:
    """Return the messages that give a control its value."""
    high, low = divmod(value, 128)
    if number == BEND:
        return [Message(seconds, PITCH_BEND, channel, low, high)]
    if number == PRESSURE:
        return [Message(seconds, CHANNEL_PRESSURE, channel, value)]
    if number == HEADROOM:
        return [Message(seconds, OWN_BALANCE, channel, value - 1)] if value else []
    if number < FIRST_PARAMETER:
        return [Message(seconds, CONTROL_CHANGE, channel, number, value)]
    entry = (
        (COARSE_PARAMETER, 0),
        (FINE_PARAMETER, number - FIRST_PARAMETER),
        (DATA_ENTRY, high),
        (FINE_DATA_ENTRY, low),
        (COARSE_PARAMETER, NO_PARAMETER),
        (FINE_PARAMETER, NO_PARAMETER),
    )
    return [Message(seconds, CONTROL_CHANGE, channel, *pair) for pair in entry]


def controls_before(controls: Sequence[TimedControl], seconds: float) -> tuple[int, ControlValues]:
    """Count the changes before a time, and return the values that they leave."""
    count = bisect_left(controls, seconds, key=lambda control: control.seconds)
    return count, {(channel, number): value for _, channel, number, value, _ in controls[:count]}
