"""A sampler as a device's source, and the clock that tells when its sound is heard."""

import threading
import time
from collections import deque
from collections.abc import Callable, Sequence

from ....sampler.messages import Message
from ....sampler.mixing import Sampler
from ....sampler.signals import SAMPLE_RATE
from ..interface import Played
from .device import Stream
from .protocol import ClockReport

_CLOCK_WINDOW_BLOCKS = 50
_STALL_SECONDS = 0.2
_REPORT_FRAMES = SAMPLE_RATE // 10


class Performer:
    """A sampler as the source of a device's sound.

    `render` is called on a thread of the stream's, and the rest on one other.
    """

    def __init__(self, sampler: Sampler, report: Callable[[ClockReport | Played], None]) -> None:
        self.failure: Exception | None = None
        """What went wrong on the device's thread, which cannot say so itself."""
        self.is_tapped = False
        self._sampler = sampler
        self._report = report
        self._lock = threading.Lock()
        self._run = 0
        self._origin_frame = 0
        self._next_report_frame = 0
        self._stream: Stream | None = None
        self._last_block_at = 0.0
        self._frame_zero_times: deque[float] = deque(maxlen=_CLOCK_WINDOW_BLOCKS)

    def begin(self, run: int, messages: Sequence[Message]) -> None:
        self._sampler.prepare(messages)
        with self._lock:
            self._run = run
            self._origin_frame = self._next_report_frame = self._sampler.frame
            self._sampler.schedule(messages, self._origin_frame)

    def add(self, messages: Sequence[Message]) -> None:
        self._sampler.prepare(messages)
        with self._lock:
            self._sampler.schedule(messages, self._origin_frame)

    def retract(self, seconds: float) -> None:
        with self._lock:
            self._sampler.retract(seconds, self._origin_frame)

    def silence(self) -> None:
        with self._lock:
            self._run = 0
            self._sampler.silence()

    def set_volume(self, volume: float) -> None:
        self._sampler.volume = volume

    def render(self, frames: int, stream: Stream) -> bytes:
        try:
            with self._lock:
                self._note_time(stream)
                block = self._sampler.render(frames).tobytes()
                if self.is_tapped:
                    self._report(Played(stream.opened_at, self._last_block_at, block))
                if self._run and self._sampler.frame >= self._next_report_frame:
                    self._next_report_frame = self._sampler.frame + _REPORT_FRAMES
                    self._report(self._clock(stream))
        except Exception as error:
            self.failure = error
            return b""
        return block

    def _note_time(self, stream: Stream) -> None:
        now = time.perf_counter()
        if stream is not self._stream or now - self._last_block_at > _STALL_SECONDS:
            self._frame_zero_times.clear()
            self._next_report_frame = 0
        self._stream = stream
        self._last_block_at = now
        self._frame_zero_times.append(now - self._sampler.frame / SAMPLE_RATE)

    def _clock(self, stream: Stream) -> ClockReport:
        """Report when the run's start is heard.

        A device may ask late but never early, so the earliest of its recent requests tells its time.
        """
        frame_zero_heard_at = min(self._frame_zero_times)
        if len(self._frame_zero_times) > 1:  # The first request fills an empty buffer, and is played at once.
            frame_zero_heard_at += stream.latency_seconds
        return ClockReport(
            run=self._run,
            heard_at=frame_zero_heard_at + self._origin_frame / SAMPLE_RATE,
            rendered_seconds=(self._sampler.frame - self._origin_frame) / SAMPLE_RATE,
            latency_seconds=stream.latency_seconds,
        )
