"""The built-in synth as an Output: the parent's side of the helper process."""

import threading
from collections.abc import Sequence

from ....sampler.messages import Message
from ....system import log
from ....system.helpers import Failure, Helper
from ....system.jobs import Job, Progress
from ..interface import Output, OutputError, Played, Tap
from .protocol import Add, Begin, ClockReport, OpenSynth, Retract, SetTapped, SetVolume, Silence, Status

BUILT_IN = "Built-in synth"
_START_TIMEOUT_SECONDS = 30
# The position runs on this far past the last report, and then waits for a device that has stalled.
_UNREPORTED_SECONDS = 0.25
# The block being rendered, and the time that a command takes to arrive.
_UNDER_WAY_SECONDS = 0.025
_USUAL_LATENCY_SECONDS = 0.07


class SynthOutput(Output):
    """The built-in synth.

    Opening waits for the helper to load its font. With no device it opens all the same, with a `problem`.
    """

    name = BUILT_IN
    # Notes wait in the helper for their sample, so the window may stall this long and not be heard to.
    lookahead_seconds = 0.4

    def __init__(self, opening: OpenSynth) -> None:
        self._run = 0
        self._run_announced = True
        self._clock = ClockReport(0, 0.0, 0.0, _USUAL_LATENCY_SECONDS)
        self._failure = ""
        self._tap: Tap | None = None
        self._answered = threading.Event()
        try:
            self._helper = Helper("abcgui.playback.outputs.synth.helper", "main")
        except OSError as error:
            raise OutputError(f"The built-in synth did not start ({error.strerror}).") from error
        self._reader = threading.Thread(target=self._read_reports, name="synth reports", daemon=True)
        self._reader.start()
        self._helper.send(opening)
        if not self._answered.wait(_START_TIMEOUT_SECONDS) or self._failure:
            cause = self._failure or "The sound device does not answer. Try again, or choose another output."
            self.close()
            raise OutputError(cause)

    def begin(self, now: float) -> None:
        self._run += 1
        self._run_announced = False

    def heard_seconds(self, now: float) -> float:
        clock = self._clock
        if clock.run != self._run:
            return 0.0
        return min(now - clock.heard_at, clock.rendered_seconds + _UNREPORTED_SECONDS)

    def settled_seconds(self, now: float) -> float:
        return self.heard_seconds(now) + self._clock.latency_seconds + _UNDER_WAY_SECONDS

    def send(self, messages: Sequence[Message]) -> None:
        if self._failure:
            raise OutputError(self._failure)
        if not self._run_announced:
            self._run_announced = True
            self._helper.send(Begin(self._run, messages))
        elif messages:
            self._helper.send(Add(messages))

    def retract(self, seconds: float) -> None:
        self._helper.send(Retract(seconds))

    def silence(self) -> None:
        self._helper.send(Silence())

    def set_volume(self, volume: float) -> None:
        self._helper.send(SetVolume(volume))

    def set_tap(self, tap: Tap | None) -> None:
        self._tap = tap
        self._helper.send(SetTapped(tap is not None))

    def close(self) -> None:
        self._helper.kill()
        self._reader.join()
        self._helper.close()

    def _read_reports(self) -> None:
        for report in self._helper.messages():
            match report:
                case ClockReport():
                    self._clock = report
                case Played() if tap := self._tap:
                    tap(report)
                case Status(problem, notice, device):
                    self.problem = problem
                    self.notice = notice
                    self.device = device
                case Failure(cause, traceback):
                    log.write(cause, traceback)
                    self._failure = cause
            self._answered.set()
        self._failure = self._failure or "The built-in synth stopped unexpectedly. Try again, or choose another output."
        self._answered.set()


def list_devices() -> list[str]:
    """List the sound devices' names. A helper process asks, so that no driver can crash this one. Raises JobError."""
    names: list[str] = Job(_device_names).run()
    return names


def _device_names(_: Progress) -> list[str]:
    from .device import device_names

    return device_names()
