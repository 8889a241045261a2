"""The pitch of the strongest voice in a spectrum.

A comb of harmonics chooses among pitches, as in Camacho's SWIPE'. The autocorrelation at that pitch, corrected for
the window as Boersma does, says how clear it is. The harmonics then give it exactly.
"""

from math import log, log2
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .signals import BIN_HERTZ, BINS, RATE, WINDOW_SAMPLES, Spectrum

_LOWEST_PITCH = 36
_HIGHEST_PITCH = 88
_STEP_SEMITONES = 0.2
_PITCHES = np.arange(_LOWEST_PITCH, _HIGHEST_PITCH, _STEP_SEMITONES)
_HERTZ = 440 * 2 ** ((_PITCHES - 69) / 12)
_BIN_FREQUENCIES = np.arange(BINS) * BIN_HERTZ
_COMB_HARMONICS = (1, 2, 3, 5, 7, 11, 13, 17, 19, 23)  # With primes alone, no pitch shares many teeth with its octave.
_COMPRESSION = 0.7


class Estimate(NamedTuple):
    pitch: float
    """As a MIDI number, with its fraction."""
    clarity: float
    """The share of the power that repeats at this pitch: near 1 for a vowel, and under a half for noise."""
    purity: float
    """The same share, of the power that stands above the hiss."""


def _combs() -> NDArray[np.float32]:
    """For each pitch, a tooth on each harmonic and a dip to either side of it."""
    harmonic = _BIN_FREQUENCIES / _HERTZ[:, None]
    combs = np.zeros_like(harmonic)
    for number in _COMB_HARMONICS:
        distance = np.abs(harmonic - number)
        combs += np.cos(2 * np.pi * harmonic) * np.select([distance < 0.25, distance < 0.75], [1.0, 0.5])
    combs /= np.sqrt(np.maximum(_BIN_FREQUENCIES, BIN_HERTZ))
    combs /= np.linalg.norm(np.maximum(combs, 0), axis=1, keepdims=True)
    return combs.astype(np.float32)


def _autocorrelations() -> NDArray[np.float32]:
    """For each pitch, the weights that turn a power spectrum into the autocorrelation at its period."""
    window = np.hanning(WINDOW_SAMPLES)
    of_window = np.correlate(window, window, "full")[WINDOW_SAMPLES - 1 :]
    taper = np.interp(RATE / _HERTZ, np.arange(WINDOW_SAMPLES), of_window / of_window[0])
    weights: NDArray[np.float64] = np.cos(2 * np.pi * _BIN_FREQUENCIES / _HERTZ[:, None]) / taper[:, None]
    return weights.astype(np.float32)


class Tracker:
    """Holds the tables, which take a few milliseconds to make."""

    def __init__(self) -> None:
        self._combs = _combs()
        self._autocorrelations = _autocorrelations()

    def estimate(self, spectrum: Spectrum) -> Estimate:
        magnitudes = np.abs(spectrum)
        powers = magnitudes * magnitudes
        total = float(powers.sum())
        if total < 1e-14:
            return Estimate(0.0, 0.0, 0.0)
        fits = self._combs @ magnitudes**_COMPRESSION
        best = int(fits.argmax())
        repeating = float(self._autocorrelations[best] @ powers)
        hiss = BINS * float(np.partition(powers, BINS // 2)[BINS // 2]) / log(2)  # The mean of noise, from its median.
        return Estimate(
            pitch=_exact_pitch(float(_HERTZ[best]), powers),
            clarity=repeating / total,
            purity=repeating / max(total - hiss, total / 10),
        )


def _exact_pitch(rough_hertz: float, powers: NDArray[np.float32]) -> float:
    """Each harmonic's centre of power tells the pitch; the strong and high ones tell it best."""
    harmonic = np.rint(_BIN_FREQUENCIES / rough_hertz)
    off_hertz = _BIN_FREQUENCIES - harmonic * rough_hertz
    weights = powers * harmonic * (np.abs(off_hertz) < min(rough_hertz / 2, 2.5 * BIN_HERTZ))
    hertz = rough_hertz + float(weights @ off_hertz) / (float(weights @ harmonic) + 1e-20)
    return 69 + 12 * log2(hertz / 440)
