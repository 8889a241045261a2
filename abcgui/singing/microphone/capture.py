"""A sound input, through miniaudio."""

import time
from collections.abc import Callable, Generator
from math import inf
from typing import NamedTuple

import miniaudio
import numpy as np

from ...playback.outputs.synth.device import BACKENDS, Backend, DeviceList, default_name, ids_by_name
from ...sampler.signals import SAMPLE_RATE, Samples

NO_MICROPHONE = "No microphone was found. Plug one in, and check that abcgui is allowed to use it."
NOT_ALLOWED = "abcgui is not allowed to use the microphone. Allow it in the system's privacy settings."
_PERIOD_MILLISECONDS = 40  # Two frames at a time. Waking for each costs half as much again, to save 10 ms.
_STALLED_SECONDS = 1.5
_FIRST_SOUND_SECONDS = 4.0  # A Bluetooth headset takes seconds to turn its microphone on.


class MicrophoneError(Exception):
    """Raised where no input opens. The message says why there is no input, and what to do."""


class CapturedBlock(NamedTuple):
    """Mono sound at the sampler's rate, and the `time.perf_counter` at which it reached us."""

    arrived_at: float
    samples: Samples


class Capture:
    """An open input. Each block is given to `deliver` on the device's thread."""

    def __init__(self, backend: Backend, wanted: str, deliver: Callable[[CapturedBlock], None]) -> None:
        """Uses the default input unless the wanted one is there. Raises MiniaudioError or MicrophoneError."""
        inputs = DeviceList([backend]).get_captures()
        ids = ids_by_name(inputs)
        if not ids:
            raise MicrophoneError(NO_MICROPHONE)
        self.names = tuple(ids)
        self.name = wanted if wanted in ids else default_name(inputs)
        self._deadline: float | None = None
        # Even the default is opened by its id. Else, when it is unplugged, PulseAudio moves us to another unasked.
        self._device = miniaudio.CaptureDevice(
            miniaudio.SampleFormat.FLOAT32,
            nchannels=1,
            sample_rate=SAMPLE_RATE,
            buffersize_msec=_PERIOD_MILLISECONDS,
            device_id=ids.get(self.name),
            backends=[backend],
            app_name="abcgui",
        )
        blocks = self._blocks(deliver)
        next(blocks)
        self._device.start(blocks)
        self._opened_at = time.perf_counter()  # Opening may have waited a long time for the user's permission.

    @property
    def is_alive(self) -> bool:
        """Whether the device still gives sound. An unplugged device stops, or just never gives sound again."""
        deadline = self._deadline or self._opened_at + _FIRST_SOUND_SECONDS
        return bool(self._device.running) and time.perf_counter() < deadline

    def _blocks(self, deliver: Callable[[CapturedBlock], None]) -> Generator[None, bytes, None]:
        while True:
            data = yield
            self._deadline = inf  # A delivery that waits for a busy window is no fault of the device's.
            deliver(CapturedBlock(time.perf_counter(), np.frombuffer(data, np.float32)))
            self._deadline = time.perf_counter() + _STALLED_SECONDS


def open_capture(wanted: str, deliver: Callable[[CapturedBlock], None]) -> Capture:
    """Open an input, on the first backend that has an input. Raises MicrophoneError."""
    for backend in BACKENDS:
        try:
            return Capture(backend, wanted, deliver)
        except MicrophoneError:
            continue
        except UnicodeDecodeError:  # DirectSound and WinMM name devices in the code page, and miniaudio expects UTF-8.
            continue
        except miniaudio.MiniaudioError as error:
            if miniaudio.lib.MA_ACCESS_DENIED in error.args:  # The system's older ways in are barred as well.
                raise MicrophoneError(NOT_ALLOWED) from error
    raise MicrophoneError(NO_MICROPHONE)
