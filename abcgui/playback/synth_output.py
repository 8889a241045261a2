"""The built-in synth as an Output: the parent's side of `synth_process`."""

import json
import threading
from collections.abc import Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ..system.processes import close_helper, start_helper
from .output import Message, Output, OutputError

BUILT_IN = "Built-in synth"
_START_TIMEOUT_SECONDS = 30
# The position runs on this far past the last report, and then waits for a device that has stalled.
_UNREPORTED_SECONDS = 0.25


class _Clock(NamedTuple):
    run: int
    heard_at: float
    """The `time.perf_counter` at which the start of the run reaches the listener."""
    rendered_seconds: float


def synth_is_installed() -> bool:
    return find_spec("libsonare") is not None


class SynthOutput(Output):
    # Notes wait in the helper for their sample, so the window may stall this long and not be heard to.
    lookahead_seconds = 0.4

    def __init__(self, soundfont: str = "") -> None:
        if not synth_is_installed():
            raise OutputError("The built-in synth has no build for this system. Choose a MIDI port.")
        self.name = f"{BUILT_IN} with {Path(soundfont).name}" if soundfont else BUILT_IN
        self._run, self._run_announced = 0, True
        self._clock = _Clock(0, 0.0, 0.0)
        self._problem = ""
        self._answered = threading.Event()
        try:
            self._process = start_helper("abcgui.playback.synth_process", "main")
        except OSError as error:
            raise OutputError(f"The built-in synth did not start ({error.strerror}).") from error
        self._reader = threading.Thread(target=self._read_reports, name="synth reports", daemon=True)
        self._reader.start()
        self._write("open", soundfont)
        if not self._answered.wait(_START_TIMEOUT_SECONDS) or self._problem:
            problem = self._problem or "The sound device does not answer. Try again, or choose another output."
            self.close()
            raise OutputError(problem)

    def begin(self, now: float) -> None:
        self._run, self._run_announced = self._run + 1, False

    def heard_seconds(self, now: float) -> float:
        run, heard_at, rendered_seconds = self._clock
        return min(now - heard_at, rendered_seconds + _UNREPORTED_SECONDS) if run == self._run else 0.0

    def send(self, messages: Sequence[Message]) -> None:
        if self._problem:
            raise OutputError(self._problem)
        if not self._run_announced:  # The run starts with its first notes in hand, so that none is late.
            self._run_announced = True
            self._write("begin", self._run, messages)
        elif messages:
            self._write("messages", messages)

    def silence(self) -> None:
        self._write("silence")

    def set_volume(self, volume: float) -> None:
        self._write("volume", volume)

    def close(self) -> None:
        self._process.kill()
        self._reader.join()
        close_helper(self._process)

    def _write(self, *command: object) -> None:
        assert self._process.stdin
        with suppress(OSError, ValueError):  # The reader finds that the helper has died, and says so.
            self._process.stdin.write(json.dumps(command).encode() + b"\n")
            self._process.stdin.flush()

    def _read_reports(self) -> None:
        assert self._process.stdout
        for line in self._process.stdout:
            if not line.endswith(b"\n"):
                break
            kind, *values = json.loads(line)
            if kind == "clock":
                self._clock = _Clock(*values)
            elif kind == "error":
                self._problem = values[0]
            self._answered.set()
        self._problem = self._problem or "The built-in synth stopped unexpectedly. Try again, or choose another output."
        self._answered.set()
