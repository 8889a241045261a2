"""What the scheduler needs of anything that makes sound."""

from collections.abc import Sequence
from typing import NamedTuple

NOTE_OFF, NOTE_ON, CONTROL_CHANGE, PROGRAM_CHANGE = 0x80, 0x90, 0xB0, 0xC0
VOLUME_CONTROL, EXPRESSION_CONTROL, ALL_NOTES_OFF = 7, 11, 123


class Message(NamedTuple):
    """A MIDI message, and when it should be heard in seconds from the start of the run."""

    seconds: float
    command: int
    channel: int
    number: int
    value: int = 0


class OutputError(Exception):
    """An output cannot be opened, or has gone. The message says why and what to do."""


class Output:
    """A run is one stretch of playing: it starts with `begin` and is cut short by `silence`."""

    name = ""
    lookahead_seconds = 0.0
    """How early it wants its messages. At 0 it sounds each one as it arrives."""

    _began = 0.0

    def begin(self, now: float) -> None:
        self._began = now

    def heard_seconds(self, now: float) -> float:
        """How much of the run has reached the listener. Called from any thread."""
        return now - self._began

    def send(self, messages: Sequence[Message]) -> None:
        """Called regularly while playing, even with none. Raises OutputError."""
        raise NotImplementedError

    def silence(self) -> None:
        """End every note and forget every message not yet sounded. Never raises."""
        raise NotImplementedError

    def set_volume(self, volume: float) -> None:
        """From 0 to 1."""

    def close(self) -> None:
        self.silence()


class SilentOutput(Output):
    """Keeps time with no sound, so that the words still run."""

    name = "No sound"

    def send(self, messages: Sequence[Message]) -> None:
        pass

    def silence(self) -> None:
        pass
