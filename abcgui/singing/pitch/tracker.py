"""The pitch of the strongest voice in a spectrum.

    peaks at 440, 660 and 880 Hz      the comb for 220 Hz has a tooth on each, so the pitch is A3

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
_LOBE_BINS = 2.5


class Estimate(NamedTuple):
    """The likeliest pitch of a frame, and how far to believe it."""

    pitch: float
    """As a MIDI number, with its fraction."""
    clarity: float
    """The share of the power that repeats at this pitch: near 1 for a vowel, and under a half for noise."""
    purity: float
    """The same share, of the power that stands above the hiss."""


def _combs() -> NDArray[np.float32]:
    """Return, for each pitch, a tooth on each harmonic and a dip to either side of it."""
    harmonic = _BIN_FREQUENCIES / _HERTZ[:, None]
    combs = np.zeros_like(harmonic)
    for number in _COMB_HARMONICS:
        distance = np.abs(harmonic - number)
        combs += np.cos(2 * np.pi * harmonic) * np.select([distance < 0.25, distance < 0.75], [1.0, 0.5])
    combs /= np.sqrt(np.maximum(_BIN_FREQUENCIES, BIN_HERTZ))
    combs /= np.linalg.norm(np.maximum(combs, 0), axis=1, keepdims=True)
    return combs.astype(np.float32)


def _autocorrelations() -> NDArray[np.float32]:
    """Return, for each pitch, the weights that turn a power spectrum into the autocorrelation at its period."""
    window = np.hanning(WINDOW_SAMPLES)
    of_window = np.correlate(window, window, "full")[WINDOW_SAMPLES - 1 :]
    taper = np.interp(RATE / _HERTZ, np.arange(WINDOW_SAMPLES), of_window / of_window[0])
    weights: NDArray[np.float64] = np.cos(2 * np.pi * _BIN_FREQUENCIES / _HERTZ[:, None]) / taper[:, None]
    return weights.astype(np.float32)


def _tunings() -> NDArray[np.float64]:
    """Return, for each pitch, two rows of weights for a power spectrum, whose quotient is how many hertz it is off.

    Each harmonic's centre of power tells the pitch; the strong and high ones tell it best.
    """
    hertz = _HERTZ[:, None]
    harmonic = np.rint(_BIN_FREQUENCIES / hertz)
    off_hertz = _BIN_FREQUENCIES - harmonic * hertz
    weights = harmonic * (np.abs(off_hertz) < np.minimum(hertz / 2, _LOBE_BINS * BIN_HERTZ))
    return np.stack((weights * off_hertz, weights * harmonic), axis=1)


class Tracker:
    """Holds the tables, which take a few milliseconds to make."""

    def __init__(self) -> None:
        self._combs = _combs()
        autocorrelations = _autocorrelations()[:, None]
        # One product then gives every sum that is needed: a call to numpy costs more than its arithmetic here.
        sums = (np.ones_like(autocorrelations), autocorrelations, _tunings())
        self._sums = np.concatenate(sums, axis=1, dtype=np.float32)

    def estimate(self, spectrum: Spectrum) -> Estimate:
        """Estimate the pitch of a spectrum. The spectrum must not be silent."""
        magnitudes = np.abs(spectrum)
        powers = magnitudes * magnitudes
        best = self._combs.dot(magnitudes**_COMPRESSION).argmax()
        total, repeating, off, weight = self._sums[best].dot(powers).tolist()
        hertz = float(_HERTZ[best]) + off / (weight + 1e-20)
        powers.partition(BINS // 2)
        hiss = BINS * float(powers[BINS // 2]) / log(2)  # The mean of noise, from its median.
        return Estimate(
            pitch=69 + 12 * log2(hertz / 440),
            clarity=repeating / total,
            purity=repeating / max(total - hiss, total / 10),
        )
