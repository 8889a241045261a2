"""The pitch of the strongest voice in a spectrum.

    peaks at 440, 660 and 880 Hz      the comb for 220 Hz has a tooth on each, so the pitch is A3

A comb of harmonics chooses among pitches, as in Camacho's SWIPE'. The autocorrelation at that pitch, corrected for
the window as Boersma does, says how clear it is. The harmonics then give it exactly.
"""

from math import log, log2
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .signals import BIN_FREQUENCIES, BIN_HERTZ, BINS, RATE, WINDOW_SAMPLES, Spectrum

_LOWEST_PITCH = 36
_HIGHEST_PITCH = 88
_STEP_SEMITONES = 0.2
_PITCHES = np.arange(_LOWEST_PITCH, _HIGHEST_PITCH, _STEP_SEMITONES)
_HERTZ = 440 * 2 ** ((_PITCHES - 69) / 12)
_COMB_HARMONICS = (1, 2, 3, 5, 7, 11, 13, 17, 19, 23)  # With primes alone, no pitch shares many teeth with its octave.
_COMPRESSION = 0.7
_LOBE_BINS = 2.5
_RUMBLE_HERTZ = 120
_ABOVE_RUMBLE = (BIN_FREQUENCIES**4 / (BIN_FREQUENCIES**4 + _RUMBLE_HERTZ**4)).astype(np.float32)
_CLARITY_WEIGHTS = _ABOVE_RUMBLE**_COMPRESSION
_RESONANCE_SECONDS = 0.004  # A breath rings in the mouth for about this long, and so repeats at a high pitch.
_LOW_BINS = round(220 / BIN_HERTZ)
_LOW_DOUBT = 0.8
_DRONING_HERTZ = 80
_LEAST_SHARE_ABOVE_RUMBLE = 0.2


class Estimate(NamedTuple):
    """The likeliest pitch of a frame, and how far to believe it."""

    pitch: float
    """As a MIDI number, with its fraction."""
    clarity: float
    """How much of the sound repeats at this pitch: near 1 for a vowel, and under a quarter for hiss.

    Rumble counts for little, and weak harmonics for more than their power: a voice has many, even a low one.
    """
    purity: float
    """The share that repeats, of the power that stands above the hiss."""


def _combs() -> NDArray[np.float32]:
    """Return, for each pitch, a tooth on each harmonic and a dip to either side of it."""
    harmonic = BIN_FREQUENCIES / _HERTZ[:, None]
    combs = np.zeros_like(harmonic)
    for number in _COMB_HARMONICS:
        distance = np.abs(harmonic - number)
        combs += np.cos(2 * np.pi * harmonic) * np.select([distance < 0.25, distance < 0.75], [1.0, 0.5])
    combs /= np.sqrt(np.maximum(BIN_FREQUENCIES, BIN_HERTZ))
    combs /= np.linalg.norm(np.maximum(combs, 0), axis=1, keepdims=True)
    return combs.astype(np.float32)


def _autocorrelations(shortest_lag_seconds: float) -> NDArray[np.float32]:
    """Return, for each pitch, the weights that turn a power spectrum into an autocorrelation.

    The lag is the fewest whole periods that are longer than the shortest.
    """
    lags_seconds = (shortest_lag_seconds * _HERTZ // 1 + 1) / _HERTZ
    window = np.hanning(WINDOW_SAMPLES)
    of_window = np.correlate(window, window, "full")[WINDOW_SAMPLES - 1 :]
    taper = np.interp(RATE * lags_seconds, np.arange(WINDOW_SAMPLES), of_window / of_window[0])
    weights: NDArray[np.float64] = np.cos(2 * np.pi * BIN_FREQUENCIES * lags_seconds[:, None]) / taper[:, None]
    return weights.astype(np.float32)


def _tunings() -> NDArray[np.float64]:
    """Return, for each pitch, two rows of weights for a power spectrum, whose quotient is how many hertz it is off.

    Each harmonic's centre of power tells the pitch; the strong and high ones tell it best.
    """
    hertz = _HERTZ[:, None]
    harmonic = np.rint(BIN_FREQUENCIES / hertz)
    off_hertz = BIN_FREQUENCIES - harmonic * hertz
    weights = harmonic * (np.abs(off_hertz) < np.minimum(hertz / 2, _LOBE_BINS * BIN_HERTZ))
    return np.stack((weights * off_hertz, weights * harmonic), axis=1)


class Tracker:
    """Holds the tables, which take a few milliseconds to make."""

    def __init__(self) -> None:
        self._combs = _combs()
        autocorrelations = _autocorrelations(0.0)[:, None]
        # One product then gives every sum that is needed: a call to numpy costs more than its arithmetic here.
        sums = (np.ones_like(autocorrelations), autocorrelations, _tunings())
        self._sums = np.concatenate(sums, axis=1, dtype=np.float32)
        self._lasting = _autocorrelations(_RESONANCE_SECONDS)

    def estimate(self, spectrum: Spectrum) -> Estimate:
        """Estimate the pitch of a spectrum. The spectrum must not be silent."""
        magnitudes = np.abs(spectrum)
        powers = magnitudes * magnitudes
        compressed = magnitudes**_COMPRESSION
        best = int(self._combs.dot(compressed).argmax())
        total, repeating, off, weight = self._sums[best].dot(powers).tolist()
        hertz = float(_HERTZ[best]) + off / (weight + 1e-20)
        # A bass has most of his power in the harmonics, and an engine or a fan has not.
        is_drone = hertz < _DRONING_HERTZ and powers.dot(_ABOVE_RUMBLE) < _LEAST_SHARE_ABOVE_RUMBLE * total
        powers.partition(BINS // 2)
        hiss = BINS * float(powers[BINS // 2]) / log(2)  # The mean of noise, from its median.
        return Estimate(
            pitch=69 + 12 * log2(hertz / 440),
            clarity=0.0 if is_drone else self._clarity(best, compressed * compressed),
            purity=repeating / max(total - hiss, total / 10),
        )

    def _clarity(self, pitch_index: int, compressed_powers: NDArray[np.floating[Any]]) -> float:
        """Noise in a few low bins repeats by chance, so there what does not repeat counts for more."""
        weighted = compressed_powers * _CLARITY_WEIGHTS
        total = float(weighted.sum())
        unrepeated_share = 1 - float(self._lasting[pitch_index].dot(weighted)) / total
        low_share = float(weighted[:_LOW_BINS].sum()) / total
        return 1 - unrepeated_share * (1 + _LOW_DOUBT * low_share**2)
