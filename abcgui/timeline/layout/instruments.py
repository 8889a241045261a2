"""Channels, programs and the other things that `%%MIDI` directives set for a voice."""

import re
from dataclasses import dataclass
from itertools import cycle

from ...music import Directive, Piece
from ..model.performance import DRUM_CHANNEL

_MELODIC_CHANNELS = [channel for channel in range(16) if channel != DRUM_CHANNEL]


def numbers_in(directive: Directive) -> list[int]:
    return [int(word) for word in directive.words[1:] if re.fullmatch(r"[-+]?[0-9]{1,4}", word)]


def seven_bit(number: int) -> int:
    """The nearest value that a MIDI message can hold."""
    return min(127, max(0, number))


@dataclass
class Instrument:
    """How a voice sounds, as its directives have set it so far."""

    channel: int
    program: int = 0
    transpose: int = 0
    muted: bool = False
    fixed_velocity: int | None = None

    def follow(self, directive: Directive) -> None:
        """Take a directive that is meant for this voice."""
        command = directive.words[0]
        numbers = numbers_in(directive)
        if command == "voice":
            self.muted |= "mute" in directive.words
            if found := re.search(r"\binstrument ([0-9]{1,3})\b", str(directive)):
                self.program = seven_bit(int(found[1]) - 1)  # This form counts from 1.
        elif not numbers:
            return
        elif command == "program":
            self.program = seven_bit(numbers[-1])
        elif command == "channel" and 1 <= numbers[0] <= 16:
            self.channel = numbers[0] - 1
        elif command == "transpose":
            self.transpose = numbers[0]
        elif command == "rtranspose":
            self.transpose += numbers[0]
        elif command == "velocity":
            self.fixed_velocity = max(1, seven_bit(numbers[0]))


class Band:
    """The instruments of a piece's voices as they start, and the channels left for accompaniment."""

    def __init__(self, piece: Piece, directives: list[list[Directive]]) -> None:
        """`directives` has those written in each voice, in the order of the voices."""
        self._ids = [voice.id for voice in piece.voices]
        asked = [_asked_channel(own) for own in directives]
        unasked = [channel for channel in _MELODIC_CHANNELS if channel not in asked]
        self._free = cycle(unasked or _MELODIC_CHANNELS)
        self._channels = [self.spare_channel() if channel is None else channel for channel in asked]
        self.instruments = [Instrument(channel) for channel in self._channels]
        for directive in piece.signature.directives:
            for instrument in self._reached_from_header(directive):
                instrument.follow(directive)
        for index, own in enumerate(directives):
            for directive in own:
                addressed = self._addressee(directive)
                if addressed is not None and not self.is_for(index, directive):
                    self.instruments[addressed].follow(directive)

    def spare_channel(self) -> int:
        """The next channel that no voice asked for. They are shared once all are taken."""
        return next(self._free)

    def is_for(self, index: int, directive: Directive) -> bool:
        """Whether a directive written in the voice with this index is meant for it."""
        addressed = self._addressee(directive)
        if addressed is None or addressed == index:
            return True
        return _names_channel(directive) and self._channels[index] == self._channels[addressed]

    def _reached_from_header(self, directive: Directive) -> list[Instrument]:
        addressed = self._addressee(directive)
        if addressed is not None:
            return [self.instruments[addressed]]
        if _names_channel(directive):
            return []
        if directive.words[0] in ("channel", "voice"):
            return self.instruments[:1]
        return self.instruments

    def _addressee(self, directive: Directive) -> int | None:
        """The index of the voice that a directive names, by its channel or its id."""
        if _names_channel(directive) and (channel := numbers_in(directive)[0] - 1) in self._channels:
            return self._channels.index(channel)
        if directive.words[0] == "voice" and directive.words[1:2] and directive.words[1] in self._ids:
            return self._ids.index(directive.words[1])
        return None


def _names_channel(directive: Directive) -> bool:
    """Whether it has the form `program CHANNEL NUMBER`."""
    return directive.words[0] == "program" and len(numbers_in(directive)) > 1


def _asked_channel(directives: list[Directive]) -> int | None:
    """The first channel that a voice asks for, from 0."""
    asked = (numbers_in(directive) for directive in directives if directive.words[0] == "channel")
    return next((numbers[0] - 1 for numbers in asked if numbers and 1 <= numbers[0] <= 16), None)
