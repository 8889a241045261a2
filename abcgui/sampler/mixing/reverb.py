"""A small, soft room: convolution with decaying noise, a partition at a time through the FFT."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from ..signals import SAMPLE_RATE, Samples

# The first reflection comes one partition late, which is what lets whole partitions be used with no added delay.
_PARTITION_FRAMES = 1920
_PARTITIONS = 22
_BASS_DECAY_SECONDS = 1.1  # To fall by 60 dB.
_TREBLE_DECAY_SECONDS = 0.45
_TREBLE_HERTZ = 2000
_HIGHEST_HERTZ = 6000
_LOWEST_HERTZ = 150  # A boomy room would make the bass uneven.
_BUILD_UP_SECONDS = 0.01
_WET_DECIBELS = -15


class Reverb:
    """A small, soft room. It holds the tail of all that it has been given, so it must be given silence too."""

    def __init__(self) -> None:
        self._response = _room_response()
        self._window = np.zeros(2 * _PARTITION_FRAMES, np.float32)
        """The last partition of input, and then the one being filled."""
        self._filled = 0
        self._spectra = np.zeros((2 * _PARTITIONS, _PARTITION_FRAMES + 1), np.complex64)
        """A ring, written twice over, so that the latest are always in one slice."""
        self._newest = 0
        self._wet = np.zeros((2, _PARTITION_FRAMES), np.float32)

    def add_to(self, stereo: Samples) -> None:
        """Add the room's sound to a block. `stereo` has two rows, of any length."""
        done = 0
        while done < stereo.shape[1]:
            part = stereo[:, done : done + _PARTITION_FRAMES - self._filled]
            place = slice(self._filled, self._filled + part.shape[1])
            np.add(part[0], part[1], out=self._window[_PARTITION_FRAMES:][place])
            part += self._wet[:, place]
            done += part.shape[1]
            self._filled = place.stop
            if self._filled == _PARTITION_FRAMES:
                self._convolve()

    def _convolve(self) -> None:
        self._newest = (self._newest - 1) % _PARTITIONS
        self._spectra[self._newest :: _PARTITIONS] = np.fft.rfft(self._window)
        latest = self._spectra[self._newest : self._newest + _PARTITIONS]
        spectrum = (self._response * latest).sum(axis=1)
        self._wet = np.fft.irfft(spectrum)[:, _PARTITION_FRAMES:].astype(np.float32)
        self._window[:_PARTITION_FRAMES] = self._window[_PARTITION_FRAMES:]
        self._filled = 0


@cache
def _room_response() -> NDArray[np.complex64]:
    """The spectrum of each partition, for each ear."""
    frames = _PARTITIONS * _PARTITION_FRAMES
    seconds = np.arange(frames) / SAMPLE_RATE
    hertz = np.fft.rfftfreq(frames, 1 / SAMPLE_RATE)
    noise = np.fft.rfft(np.random.default_rng(1).standard_normal((2, frames)))
    noise *= _low_pass(hertz, _HIGHEST_HERTZ) * (1 - _low_pass(hertz, _LOWEST_HERTZ))
    bass_share = _low_pass(hertz, _TREBLE_HERTZ)
    build_up = np.minimum(seconds / _BUILD_UP_SECONDS, 1)
    bass_decay = build_up * 1e-3 ** (seconds / _BASS_DECAY_SECONDS)
    treble_decay = build_up * 1e-3 ** (seconds / _TREBLE_DECAY_SECONDS)
    response = np.fft.irfft(noise * bass_share) * bass_decay + np.fft.irfft(noise * (1 - bass_share)) * treble_decay
    response *= 10 ** (_WET_DECIBELS / 20) / np.sqrt(np.sum(bass_decay**2)) / 2  # Both channels are sent.
    partitions = response.reshape(2, _PARTITIONS, _PARTITION_FRAMES)
    return np.fft.rfft(partitions, 2 * _PARTITION_FRAMES).astype(np.complex64)


def _low_pass(hertz: NDArray[np.floating], corner_hertz: float) -> NDArray[np.floating]:
    share: NDArray[np.floating] = 1 / (1 + (hertz / corner_hertz) ** 2)
    return share
