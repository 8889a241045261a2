"""The output that the scheduler is playing on, and what must outlast any one output."""

from collections.abc import Callable

from ..outputs.interface import Output, OutputError, SilentOutput, Tap
from .listener import Listener

Opener = Callable[[], Output]
"""Raises OutputError."""


class Failover:
    """Holds the output that is playing.

    There is always an `output`: a silent one stands in for one that is lost or will not open.
    """

    def __init__(self, output: Output, listener: Listener) -> None:
        self.output = output
        self._listener = listener
        self._volume = 1.0
        self._tap: Tap | None = None
        self._chosen: Opener | None = None
        self._is_lost = False
        self._told_problem = ""
        self._told_notice = ""
        self._told_device = ""

    def set_volume(self, volume: float) -> None:
        self._volume = volume
        self.output.set_volume(volume)

    def set_tap(self, tap: Tap | None) -> None:
        self._tap = tap
        self.output.set_tap(tap)

    def open(self, opener: Opener) -> None:
        self._chosen = opener
        self._is_lost = False
        self.output.close()
        try:
            self._take(opener())
        except OutputError as error:
            self._take(SilentOutput(), str(error))

    def lose(self, cause: OutputError) -> None:
        self._is_lost = True
        self.output.close()
        self._take(SilentOutput(), str(cause))

    def reopen_if_lost(self) -> None:
        """Try the chosen output again, if it was lost. The synth may have been plugged in again."""
        if self._is_lost and self._chosen:
            self.open(self._chosen)

    def pass_on_news(self) -> None:
        """Tell the listener if the output's problem, notice or device has changed."""
        problem = self.output.problem
        notice = self.output.notice
        if problem != self._told_problem:
            self._told_problem = problem
            self._listener.output_changed(self.output.name, problem)
        if notice != self._told_notice:
            self._told_notice = notice
            if notice:
                self._listener.output_noticed(notice)
        if (device := self.output.device) != self._told_device:
            self._told_device = device
            if device:
                self._listener.device_changed(device)

    def _take(self, output: Output, problem: str = "") -> None:
        self.output = output
        output.set_volume(self._volume)
        output.set_tap(self._tap)
        self._told_problem = output.problem
        self._told_notice = ""
        self._listener.output_changed(output.name, problem or self._told_problem)
        self.pass_on_news()
