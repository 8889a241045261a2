"""The rate at which we listen, and the frames that sound is cut into."""

from collections.abc import Iterable
from math import log10

import numpy as np
from numpy.typing import NDArray

from ...sampler.signals import SAMPLE_RATE, Samples

RATE = 8000
HOP_SAMPLES = 160
HOP_SECONDS = HOP_SAMPLES / RATE
WINDOW_SAMPLES = 512
"""64 ms, which parts the harmonics of a bass."""
BINS = 160
"""Up to 2.5 kHz. Above that a voice has more breath than pitch."""
BIN_HERTZ = RATE / WINDOW_SAMPLES
BIN_FREQUENCIES = np.arange(BINS) * BIN_HERTZ

Spectrum = NDArray[np.complex64]
"""`BINS` values, whose squares add up to the mean square of the sound."""

_LOWEST_BIN = 4  # Below it is the rumble of a hand on the microphone.
_WINDOW = np.hanning(WINDOW_SAMPLES + 2)[1:-1]
_SCALED_WINDOW = (_WINDOW * np.sqrt(2 / WINDOW_SAMPLES / np.sum(_WINDOW**2))).astype(np.float32)
_DECIMATION = SAMPLE_RATE // RATE
_TAPS = 8 * _DECIMATION


def spectrum_of(samples: Samples) -> Spectrum:
    """Return the spectrum of one window of sound."""
    transformed = np.asarray(np.fft.rfft(samples * _SCALED_WINDOW)[:BINS], np.complex64)
    transformed[:_LOWEST_BIN] = 0
    return transformed


def power(spectrum: Spectrum) -> float:
    return float(np.vdot(spectrum, spectrum).real)


def decibels(mean_square: float) -> float:
    return 10 * log10(mean_square + 1e-12)


def excerpt(samples: Samples, start: int, end: int) -> Samples:
    """Return a part of a sound, with silence wherever it lies outside the sound."""
    if start >= 0 and end <= len(samples):
        return samples[start:end]
    padded = np.zeros(end - start, np.float32)
    inside = samples[max(0, start) : max(0, end)]
    padded[max(0, -start) : max(0, -start) + len(inside)] = inside
    return padded


def joined(blocks: Iterable[Samples], most_samples: int) -> Samples:
    """Join blocks, up to a length, without holding the sound twice. Room that is never written to takes no memory."""
    samples = np.empty(most_samples, np.float32)
    end = 0
    for block in blocks:
        fitting = block[: most_samples - end]
        samples[end : end + len(fitting)] = fitting
        end += len(fitting)
        if end == most_samples:
            break
    return samples[:end]


class Decimator:
    """Brings a device's or the sampler's sound down to mono at `RATE`, in blocks of any size."""

    def __init__(self, channels: int = 1) -> None:
        taps = np.sinc((np.arange(_TAPS) - (_TAPS - 1) / 2) / _DECIMATION) * np.hamming(_TAPS)
        self._taps = np.repeat(taps / taps.sum() / channels, channels).astype(np.float32)
        self._step = _DECIMATION * channels
        self._waiting = np.zeros(len(self._taps) // 2, np.float32)

    def take(self, samples: Samples) -> Samples:
        """Return the mono sound that a block makes. With several channels, a sample of each in turn."""
        waiting = np.concatenate((self._waiting, samples))
        count = max(0, (len(waiting) - len(self._taps)) // self._step + 1)
        self._waiting = waiting[count * self._step :]
        strides = (self._step * waiting.itemsize, waiting.itemsize)
        lowered: Samples = np.ndarray((count, len(self._taps)), waiting.dtype, waiting, strides=strides).dot(self._taps)
        return lowered


class Tape:
    """The last seconds of an endless sound, addressed by the count of samples since it began."""

    def __init__(self, kept_samples: int = 4 * RATE) -> None:
        self.end = 0
        self._kept_samples = kept_samples
        self._samples = np.zeros(2 * kept_samples, np.float32)
        self._start = 0

    def mix_in(self, start: int, samples: Samples) -> None:
        """Add to whatever is there. No more than `kept_samples` at once."""
        end = start + len(samples)
        if end > self._start + len(self._samples):
            new_start = end - self._kept_samples
            self._samples = self.between(new_start, new_start + len(self._samples)).copy()
            self._start = new_start
        if start >= self._start:
            self._samples[start - self._start : end - self._start] += samples
        self.end = max(self.end, end)

    def between(self, start: int, end: int) -> Samples:
        return excerpt(self._samples, start - self._start, end - self._start)
