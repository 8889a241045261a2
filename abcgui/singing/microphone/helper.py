"""The process that listens. Sound stays in its memory for a few seconds, and only estimates leave it."""

import os
from collections import deque
from collections.abc import Callable
from math import isfinite
from queue import Empty, SimpleQueue

import numpy as np

from ...playback.outputs.interface import Played
from ...sampler.signals import SAMPLE_RATE
from ...system.helpers import Failure, Parent
from ..pitch.signals import decibels
from .capture import CapturedBlock, MicrophoneError, open_capture
from .chirp import ChirpTest
from .live import LiveEar
from .protocol import Command, Heard, MeasureDelay, Notice, Opened, OpenMicrophone, Report

UNPLUGGED = "The microphone has gone, so Sing is off. Plug it in again."
NO_SIGNAL = "The microphone gives no sound at all. Check that it is not muted, and that abcgui is allowed to use it."
_CHECK_SECONDS = 0.25
_NO_SIGNAL_FRAMES = 5 * SAMPLE_RATE


class _Listener:
    """Turns the microphone's blocks into reports.

    Listens on the device's own thread: handing each block to another means waking that one too.
    """

    def __init__(self, opening: OpenMicrophone, report: Callable[[Report], None]) -> None:
        """Raises MicrophoneError."""
        self._report = report
        self._played: deque[Played] = deque()
        self._for_main_thread: SimpleQueue[MeasureDelay | Exception] = SimpleQueue()
        self._ear = LiveEar(opening.leak_gain)
        self._chirp: ChirpTest | None = None
        self._silent_frames: int | None = 0
        """Counted until the first sound. macOS gives pure silence to a program that it does not allow to listen."""
        self._is_listening = False
        self._capture = open_capture(opening.device, self._take_block)
        report(Opened(self._capture.name, self._capture.names))
        if opening.device and opening.device != self._capture.name:
            report(Notice(f"The microphone “{opening.device}” is not connected, so the usual one is listening."))
        self._is_listening = True

    def obey(self, command: Command) -> None:
        """Take a command, from any thread."""
        match command:
            case Played():
                self._played.append(command)
            case MeasureDelay():
                self._for_main_thread.put(command)

    def serve(self) -> None:
        """Listen until the microphone has gone.

        Opens the chirp's device, which a device's thread may not. Raises MicrophoneError, or what listening did.
        """
        while self._capture.is_alive:
            try:
                errand = self._for_main_thread.get(timeout=_CHECK_SECONDS)
            except Empty:
                continue
            if isinstance(errand, Exception):
                raise errand
            self._chirp = self._chirp or ChirpTest(errand.output_device)
        raise MicrophoneError(UNPLUGGED)

    def _take_block(self, block: CapturedBlock) -> None:
        if not self._is_listening:
            return
        try:
            while self._played:
                self._ear.play(self._played.popleft())
            self._hear(block)
        except Exception as error:  # miniaudio would only stop the device, as if it were unplugged.
            self._is_listening = False
            self._for_main_thread.put(error)

    def _hear(self, block: CapturedBlock) -> None:
        samples = block.samples
        energy = float(samples @ samples)
        if not isfinite(energy):  # One such sample from a driver would stay in the filters for good.
            samples = np.zeros_like(samples)
            energy = 0.0
        estimates = self._ear.hear(block.arrived_at, samples)
        self._report(Heard(() if self._chirp else tuple(estimates), decibels(energy / max(1, len(samples)))))
        self._watch_for_signal(len(samples), energy)
        if self._chirp and (measured := self._chirp.result(self._ear.heard, self._ear.origin_seconds)):
            self._chirp = None
            self._ear.leak_gain = measured.leak_gain
            self._report(measured)

    def _watch_for_signal(self, frames: int, energy: float) -> None:
        if self._silent_frames is None:
            return
        was_told = self._silent_frames >= _NO_SIGNAL_FRAMES
        self._silent_frames = None if energy else self._silent_frames + frames
        is_silent = (self._silent_frames or 0) >= _NO_SIGNAL_FRAMES
        if is_silent != was_told:
            self._report(Notice(NO_SIGNAL if is_silent else ""))


def main() -> None:
    parent = Parent()
    try:
        listener = _Listener(parent.receive(), parent.send)
        parent.listen(listener.obey)
        listener.serve()
    except MicrophoneError as error:
        parent.send(Failure(str(error)))
    except Exception as error:  # The singer must hear of it.
        parent.send(Failure.of_exception(f"Listening failed ({error})."))
    finally:
        os._exit(1)  # A device that has gone may never let itself be closed.
