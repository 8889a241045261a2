"""Follows a channel's controllers, to changes that each stand alone: a player can then start anywhere.

RPN 0, data entry 12      the bend's range is 12 semitones
bank 8 ... program 4      bank 8, at the tick of the program
reset all controllers     the bend, pedal and so on, each at its usual value
"""

from bisect import bisect_right

from ...music.timed_source import (
    BANK,
    BANK_VARIATION,
    BEND,
    FIRST_PARAMETER,
    PARAMETERS,
    PEDAL,
    PRESSURE,
    SOSTENUTO,
    ControlChange,
    usual_value,
)

_CONTROL_CHANGE = 0xB0
_PROGRAM_CHANGE = 0xC0
_CHANNEL_PRESSURE = 0xD0
_PITCH_BEND = 0xE0

_DATA_ENTRY = 6
_FINE_DATA_ENTRY = 38
_OTHER_PARAMETERS = (98, 99)
_FINE_PARAMETER = 100
_COARSE_PARAMETER = 101
_NO_PARAMETER = 127
_ALL_SOUND_OFF = 120
_RESET = 121
_ALL_NOTES_OFF = 123
_LAST_SETTING = 95
_CLEARED_BY_RESET = (1, 11, PEDAL, 65, SOSTENUTO, 67, BEND, PRESSURE)
_YAMAHA_DRUM_BANKS = (126, 127)


class ChannelHistory:
    """All that one channel is told, but for its notes."""

    def __init__(self, channel: int) -> None:
        self.changes: list[ControlChange] = []
        self.silences: list[int] = []
        """The ticks at which all its notes are ended."""
        self._channel = channel
        self._values: dict[int, int] = {}
        self._waiting_bank: dict[int, int] = {}
        self._parameter = {_COARSE_PARAMETER: _NO_PARAMETER, _FINE_PARAMETER: _NO_PARAMETER}
        self._program_ticks = [0]
        self._programs = [(0, False)]

    def program_at(self, tick: int) -> tuple[int, bool]:
        """Return the program in force, and whether its bank is one of drum kits."""
        return self._programs[bisect_right(self._program_ticks, tick) - 1]

    def follow(self, tick: int, command: int, first: int, second: int) -> None:
        if command == _CONTROL_CHANGE:
            self._follow_controller(tick, first, second)
        elif command == _PITCH_BEND:
            self._set(tick, BEND, second << 7 | first)
        elif command == _CHANNEL_PRESSURE:
            self._set(tick, PRESSURE, first)
        elif command == _PROGRAM_CHANGE:
            is_kit = self._waiting_bank.get(BANK) in _YAMAHA_DRUM_BANKS
            self._program_ticks.append(tick)
            self._programs.append((first, is_kit))
            for number, value in self._waiting_bank.items():
                self._set(tick, number, value)

    def _follow_controller(self, tick: int, number: int, value: int) -> None:
        if number in (BANK, BANK_VARIATION):
            self._waiting_bank[number] = value
        elif number in (_DATA_ENTRY, _FINE_DATA_ENTRY):
            self._enter(tick, number, value)
        elif number in self._parameter:
            self._parameter[number] = value
        elif number in _OTHER_PARAMETERS:  # Those differ from one synth to the next.
            self._parameter[_COARSE_PARAMETER] = self._parameter[_FINE_PARAMETER] = _NO_PARAMETER
        elif number == _RESET:
            for cleared in _CLEARED_BY_RESET:
                self._set(tick, cleared, usual_value(cleared))
        elif number == _ALL_SOUND_OFF or number >= _ALL_NOTES_OFF:
            self.silences.append(tick)
        elif number <= _LAST_SETTING:
            self._set(tick, number, value)

    def _enter(self, tick: int, number: int, value: int) -> None:
        parameter = FIRST_PARAMETER + (self._parameter[_COARSE_PARAMETER] << 7 | self._parameter[_FINE_PARAMETER])
        if parameter in PARAMETERS:
            before = self._values.get(parameter, usual_value(parameter))
            self._set(tick, parameter, value << 7 if number == _DATA_ENTRY else before & ~0x7F | value)

    def _set(self, tick: int, number: int, value: int) -> None:
        if self._values.get(number, usual_value(number)) != value:
            self._values[number] = value
            self.changes.append(ControlChange(tick, self._channel, number, value))
