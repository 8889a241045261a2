"""Whether our own sound is in the microphone's, how late and how loud.

    heard = singer + 0.3 * played, 1,600 samples late      Leak(lag_samples=1600, gain=0.3)

The two are correlated with every frequency given the same weight. A copy of our waveform then makes one sharp peak,
even from under a voice. A singer on the very same notes makes none.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...sampler.signals import Samples
from .signals import RATE

LEAK_WINDOW_SAMPLES = 8192
EARLIEST_SAMPLES = -RATE // 4  # A microphone that drops some sound seems to hear the rest early.
LATEST_SAMPLES = RATE * 6 // 10

_BAND_HERTZ = (100, 3400)
_PEAK_OVER_NOISE = 10.0  # With no leak the peak is about 4 times the noise, and with one 20 to 60.
_EXACT_PEAK_OVER_NOISE = 33.0
_WINDOW = np.hanning(LEAK_WINDOW_SAMPLES).astype(np.float32)
_STRONG_SHARE = 0.2
_GAIN_QUANTILE = 0.35


class Leak(NamedTuple):
    """The way from the loudspeakers to the microphone."""

    lag_samples: int
    gain: float
    """Of amplitude, at a usual frequency. A room makes single notes several times louder or softer."""
    is_exact: bool = True
    """It is our very waveform, and not just much like it, as another synth's is that plays the same font."""


def whitened(cross: NDArray[np.complex128], length: int) -> NDArray[np.complex128]:
    """A cross-spectrum's phases, within the band that loudspeakers and microphones pass."""
    low, high = (hertz * length // RATE for hertz in _BAND_HERTZ)
    phases = np.zeros_like(cross)
    phases[low:high] = cross[low:high] / (np.abs(cross[low:high]) + 1e-20)
    return phases


def _quantile(values: NDArray[np.float32], share: float) -> float:
    """Return a quantile, several times quicker than numpy's own."""
    place = int(share * len(values))
    return float(np.partition(values, place)[place])


class LeakFinder:
    """Gathers evidence from windows of both sounds. Each keeps `memory` of what came before it."""

    def __init__(self, memory: float) -> None:
        self._memory = memory
        bins = LEAK_WINDOW_SAMPLES // 2 + 1
        self._phases = np.zeros(bins, np.complex128)
        self._heard_power = np.zeros(bins, np.float32)
        self._played_power = np.zeros(bins, np.float32)

    def add(self, heard: Samples, played: Samples) -> None:
        """Take one window of each sound. Both are `LEAK_WINDOW_SAMPLES` long."""
        played_spectrum = np.fft.rfft(played * _WINDOW)
        heard_spectrum = np.fft.rfft(heard * _WINDOW)
        cross = heard_spectrum * played_spectrum.conj()
        self._phases = self._memory * self._phases + whitened(cross, LEAK_WINDOW_SAMPLES)
        self._heard_power = self._memory * self._heard_power + np.abs(heard_spectrum) ** 2
        self._played_power = self._memory * self._played_power + np.abs(played_spectrum) ** 2

    def leak(self) -> Leak | None:
        by_lag = np.roll(np.fft.irfft(self._phases), -EARLIEST_SAMPLES)
        strengths = np.abs(by_lag[: LATEST_SAMPLES - EARLIEST_SAMPLES])
        peak = int(strengths.argmax())
        # Notes that start together correlate loosely over a few hundredths of a second, so the noise is taken nearby.
        before = strengths[max(0, peak - RATE // 20) : max(1, peak - RATE // 500)]
        noise = max(float(by_lag.std()), float(np.sqrt(np.mean(before**2))))
        if strengths[peak] <= _PEAK_OVER_NOISE * noise:
            return None
        return Leak(
            peak + EARLIEST_SAMPLES, self._gain(), is_exact=bool(strengths[peak] > _EXACT_PEAK_OVER_NOISE * noise)
        )

    def _gain(self) -> float:
        """A low quantile, since the singer adds to some of our frequencies."""
        strong = self._played_power > _quantile(self._played_power, 1 - _STRONG_SHARE)
        ratios = self._heard_power[strong] / self._played_power[strong]
        return float(np.sqrt(_quantile(ratios, _GAIN_QUANTILE)))
