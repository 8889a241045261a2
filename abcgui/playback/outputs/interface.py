"""What the scheduler needs of anything that makes sound."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...sampler.messages import Message


class OutputError(Exception):
    """Raised where an output cannot be opened, or has gone. The message says why and what to do."""


class Played(NamedTuple):
    """A block of the sound that an output has made."""

    stream: float
    """The same for blocks that follow one another without a gap."""
    rendered_at: float
    """By `time.perf_counter`."""
    stereo: bytes
    """Frames of float32, at the sampler's rate."""


Tap = Callable[[Played], object]


class Output:
    """Something that makes sound from timed messages.

    A run is one span of playing: it starts with `begin` and is cut short by `silence`.
    """

    name = ""
    lookahead_seconds = 0.0
    """How early it wants its messages. At 0 it sounds each one as it arrives."""
    problem = ""
    """Why it is silent for now. It keeps time meanwhile, and clears this when the sound is back."""
    notice = ""
    """How its sound is not what was chosen."""
    device = ""
    """The name of the sound device that it last played on, even if the system chose it. Empty until it is known."""

    _began = 0.0

    def begin(self, now: float) -> None:
        self._began = now

    def heard_seconds(self, now: float) -> float:
        """How much of the run has reached the listener. Called from any thread."""
        return now - self._began

    def settled_seconds(self, now: float) -> float:
        """How much of the run it is too late to change."""
        return self.heard_seconds(now)

    def retract(self, seconds: float) -> None:
        """Forget the messages due after this time. Only an output that takes them early has any."""

    def send(self, messages: Sequence[Message]) -> None:
        """Take messages to be played. Called regularly while playing, even with none. Raises OutputError."""
        raise NotImplementedError

    def silence(self) -> None:
        """End every note and forget every message not yet sounded. Never raises."""
        raise NotImplementedError

    def set_volume(self, volume: float) -> None:
        """Set the volume, from 0 to 1."""

    def set_tap(self, tap: Tap | None) -> None:
        """Give it a copy of the sound from now on, on any thread. Only an output that makes its own sound can."""

    def close(self) -> None:
        self.silence()


class SilentOutput(Output):
    """Keeps time with no sound, so that the words still run."""

    name = "No sound"

    def send(self, messages: Sequence[Message]) -> None:
        pass

    def silence(self) -> None:
        pass
