"""Keeps a source flowing to a sound device, as devices and sound servers come and go."""

import time
from collections.abc import Sequence

from .device import BACKENDS, NO_SOUND_BACKEND, Backend, Source, Stream, start_stream

NO_DEVICE = "No sound device was found. Plug in speakers or headphones, or start PipeWire or PulseAudio."
DEVICE_GONE = "The sound device has gone or is suspended. The sound will come back when it does."
_PATIENCE_SECONDS = 1.5
_RETRY_SECONDS = 0.5
_RING_OUT_SECONDS = 1.2
_WORTH_REPLACING_SECONDS = 1.0


class Speaker:
    """Keeps a source flowing to a sound device.

    A device is open only while there is something to play, so one that changed meanwhile is simply found afresh.

    When a device is lost the song waits a moment for it. Then it goes on without sound, so that the words still run,
    while new streams are tried until one proves to play. Call `tend` often while `is_busy`.
    """

    def __init__(self, device_name: str) -> None:
        self.problem = ""
        """Why there is no sound."""
        self.notice = ""
        self.device = ""
        """The name of the one that last played."""
        self._device_name = device_name
        self._source: Source | None = None
        self._stream: Stream | None = None
        self._trial: Stream | None = None
        self._backends: Sequence[Backend] = BACKENDS
        self._lost_at = 0.0
        self._next_try_at = 0.0
        self._rest_at: float | None = None
        self._ringing_out: list[tuple[float, Stream]] = []

    @property
    def is_busy(self) -> bool:
        return bool(self._source or self._ringing_out)

    def probe(self) -> None:
        """Find out whether there is a device, without playing."""
        stream = start_stream(BACKENDS, self._device_name, None)
        self._describe(stream)
        if stream:
            stream.close()

    def play_afresh(self, source: Source) -> bool:
        """Play on a new stream, where no buffered sound is ahead of it, and let the old source ring out on the old one.

        False means that the old source is still the one playing, and should be used instead. That is so while seeks
        come thick and fast, and on a device that takes one stream only.
        """
        now = time.perf_counter()
        self._rest_at = None
        if not self._source:
            self._source = source
            self._backends = BACKENDS
            self._take(start_stream(BACKENDS, self._device_name, source))
            return True
        old = self._stream
        if not old or self.problem or now - old.opened_at < _WORTH_REPLACING_SECONDS:
            return False
        new = start_stream([old.backend], self._device_name, source)
        if new:
            self._ringing_out.append((now + _RING_OUT_SECONDS, old))
            self._source = source
            self._take(new)
        return new is not None

    def rest_soon(self) -> None:
        """Close the device once the sound has died away, so that a stopped player uses no processor time."""
        self._rest_at = time.perf_counter() + _RING_OUT_SECONDS

    def tend(self) -> None:
        now = time.perf_counter()
        while self._ringing_out and self._ringing_out[0][0] < now:
            self._ringing_out.pop(0)[1].close()
        if self._rest_at and now > self._rest_at:
            self._rest()
        if not self._source:
            return
        if self._stream and not self._stream.is_alive:
            self._lose_stream(now)
        if self._stream and self._stream.is_proven and not self.problem:  # No sooner, or the first sound would wait.
            self.device = self._stream.device_name
        if self.problem or not self._stream:
            self._look_for_a_device(now)
        if not self._stream and now - self._lost_at > _PATIENCE_SECONDS:
            self.problem = self.problem or DEVICE_GONE
            self._keep_time_silently()

    def _take(self, stream: Stream | None) -> None:
        self._describe(stream)
        self._stream = stream
        if stream:
            # A server that is restarting must not find that we have taken the sound card from under it.
            self._backends = [stream.backend]
        else:
            self._keep_time_silently()

    def _describe(self, stream: Stream | None) -> None:
        self.problem = "" if stream else NO_DEVICE
        self.notice = ""
        if stream and not stream.is_as_chosen:
            self.notice = f"The sound device “{self._device_name}” is not connected, so the usual one is playing."

    def _keep_time_silently(self) -> None:
        self._stream = start_stream([NO_SOUND_BACKEND], "", self._source)

    def _lose_stream(self, now: float) -> None:
        assert self._stream
        self._stream.close()
        self._stream = None
        self._lost_at = now

    def _look_for_a_device(self, now: float) -> None:
        if self._trial and self._trial.is_proven:
            if self._stream:
                self._stream.close()
            self._trial.source = self._source
            self._take(self._trial)
            self._trial = None
        elif now >= self._next_try_at and not (self._trial and self._trial.is_alive):
            if self._trial:
                self._trial.close()
            self._trial = start_stream(self._backends, self._device_name, None)
            self._next_try_at = now + _RETRY_SECONDS

    def _rest(self) -> None:
        for stream in (self._stream, self._trial):
            if stream:
                stream.close()
        self._source = self._stream = self._trial = self._rest_at = None
