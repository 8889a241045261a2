"""A short rising tone, whose echo gives the delay of the way out and back, and how much of our sound leaks."""

import time

import numpy as np

from ...playback.outputs.synth.device import BACKENDS, Stream, start_stream
from ...sampler.signals import SAMPLE_RATE, Samples
from ..pitch.signals import RATE, Decimator, Tape, excerpt
from .protocol import Measured

LONGEST_DELAY_SECONDS = 0.8

_SETTLING_SECONDS = 0.5
_CHIRP_SECONDS = 0.5
_EARLIEST_SECONDS = 0.15  # A device may be quicker than the player assumes.
_RINGING_SECONDS = 0.25
_HERTZ = (250, 3300)
_AMPLITUDE = 0.2
_FADE_SECONDS = 0.03
_PEAK_OVER_NOISE = 12.0
_FIRST_ARRIVAL_SHARE = 0.5
_QUIETEST_GAIN = 1e-3
_NO_OUTPUT = "The chirp could not be played, as no sound device was found."


def chirp() -> Samples:
    times = np.arange(round(_CHIRP_SECONDS * SAMPLE_RATE)) / SAMPLE_RATE
    low, high = _HERTZ
    phase = 2 * np.pi * (low * times + (high - low) * times**2 / (2 * _CHIRP_SECONDS))
    fade = np.minimum(1, np.minimum(times, _CHIRP_SECONDS - times) / _FADE_SECONDS)
    return np.asarray(_AMPLITUDE * fade * np.sin(phase), np.float32)


def find_chirp(heard: Samples) -> Measured:
    """Find the chirp in what the microphone heard.

    The delay is counted from the start of `heard`, which is at the rate that we listen at.
    """
    sent = Decimator().take(chirp())
    length = 1 << (len(heard) + len(sent)).bit_length()
    matched = np.fft.irfft(np.fft.rfft(heard, length) * np.fft.rfft(sent, length).conj())[: len(heard) - len(sent)]
    strengths = np.abs(matched) / float(sent @ sent)
    if strengths.max() < max(_QUIETEST_GAIN, _PEAK_OVER_NOISE * float(np.median(strengths))):
        return Measured(None)
    arrival = int(np.argmax(strengths > _FIRST_ARRIVAL_SHARE * strengths.max()))
    response = strengths[max(0, arrival - RATE // 100) : arrival + round(_RINGING_SECONDS * RATE)]
    band_share = (_HERTZ[1] - _HERTZ[0]) / (RATE / 2)
    return Measured(arrival / RATE, float(np.sqrt(band_share * (response @ response))))


class ChirpTest:
    """Plays the chirp once, on a stream like the synth's and timed as the synth times its own."""

    def __init__(self, output_device: str) -> None:
        self._sound = np.concatenate((np.zeros(round(_SETTLING_SECONDS * SAMPLE_RATE), np.float32), chirp()))
        self._frames = 0
        self._frame_zero_at = time.perf_counter() + _SETTLING_SECONDS
        self._stream = start_stream(BACKENDS, output_device, self._render)

    def result(self, heard: Tape, origin_seconds: float) -> Measured | None:
        """Return what the chirp has measured.

        None until the echo has had time to return. `origin_seconds` is the clock's time of the tape's start.
        """
        if not self._stream:
            return Measured(None, problem=_NO_OUTPUT)
        sounded_at = self._frame_zero_at + self._stream.latency_seconds + _SETTLING_SECONDS
        start = round((sounded_at - _EARLIEST_SECONDS - origin_seconds) * RATE)
        end = start + round((_EARLIEST_SECONDS + LONGEST_DELAY_SECONDS + _CHIRP_SECONDS) * RATE)
        if heard.end < end:
            return None
        self._stream.close()
        found = find_chirp(heard.between(start, end))
        if found.delay_seconds is None:
            return found
        return found._replace(delay_seconds=found.delay_seconds - _EARLIEST_SECONDS)

    def _render(self, frames: int, _: Stream) -> bytes:
        self._frame_zero_at = min(self._frame_zero_at, time.perf_counter() - self._frames / SAMPLE_RATE)
        block = excerpt(self._sound, self._frames, self._frames + frames)
        self._frames += frames
        return np.repeat(block, 2).tobytes()
