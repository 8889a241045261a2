"""What the synth's two processes say to each other."""

from collections.abc import Sequence
from typing import NamedTuple

from ....sampler.messages import Message
from ....system.helpers import Failure
from ..interface import Played


class OpenSynth(NamedTuple):
    """The first command. An empty name means the default."""

    soundfont: str
    device: str
    reverb: bool


class Begin(NamedTuple):
    """The command by which a run starts with its first notes in hand, so that none is late."""

    run: int
    messages: Sequence[Message]


class Add(NamedTuple):
    """The command that adds more of the run."""

    messages: Sequence[Message]


class Retract(NamedTuple):
    """Forget the messages due after this time of the run."""

    seconds: float


class Silence(NamedTuple):
    """The command that says that the run is over."""


class SetVolume(NamedTuple):
    """The command that sets the volume, from 0 to 1, for this run and later ones."""

    volume: float


class SetTapped(NamedTuple):
    """Whether each block of sound is also reported, as `Played`."""

    is_tapped: bool


Command = OpenSynth | Begin | Add | Retract | Silence | SetVolume | SetTapped


class Status(NamedTuple):
    """The answer to `OpenSynth`, and sent again when it changes. Its fields are those of an `Output`."""

    problem: str = ""
    notice: str = ""
    device: str = ""


class ClockReport(NamedTuple):
    """The report of how far a run has got, sent about ten times a second during a run."""

    run: int
    heard_at: float
    """The `time.perf_counter` at which the start of the run reaches the listener."""
    rendered_seconds: float
    latency_seconds: float
    """How long before it is heard a frame is rendered."""


Report = Status | ClockReport | Played | Failure
