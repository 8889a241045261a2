"""Takes our own sound out of the microphone's, with a Kalman filter for each frequency.

    heard = singer + room(played)      the filters learn `room`, and heard - room(played) is the singer

Each filter learns how the last third of a second of what we played adds up to what is heard. It learns quickly when
the singer is silent, and hardly at all under a loud voice, which it takes for noise.
"""

from typing import NamedTuple

import numpy as np

from .signals import BINS, HOP_SAMPLES, Spectrum, power

EARLY_SAMPLES = HOP_SAMPLES * 3 // 2
"""What was played should be given this much ahead of its echo, as frames overlap."""

_TAPS = 14
_ROOM_DECAY_PER_TAP = 0.75
_DIRECT_TAPS = 3
_LEARNING_FRAMES = 2  # Frames overlap by two thirds, so every other one teaches nearly as much as all.
_RENEWAL_FRAMES = 10
_RENEWED_SHARE = 0.02  # The two devices' clocks drift apart, and people move.
_TAIL_DECAY_PER_FRAME = 0.8
_CAUTION = 1.02
# No filter explains a frame exactly. One that tries to, before it knows the noise, is thrown too far to come back.
_INEXPLICABLE_SHARE = 0.001
_NOISE_MEMORY = 0.45


class Remainder(NamedTuple):
    """One frame after cancelling."""

    spectrum: Spectrum
    """What is heard, less the echo."""
    expected_power: float
    """Of the echo, going by the leak's gain alone."""


class EchoCanceller:
    """Give it each frame's spectra in turn."""

    def __init__(self, gain: float) -> None:
        self.gain = gain
        profile = _ROOM_DECAY_PER_TAP ** np.maximum(0, np.arange(_TAPS) - _DIRECT_TAPS)
        # Frequency is the last axis throughout, which lets numpy work in long runs.
        self._prior = np.diag(profile / _DIRECT_TAPS).astype(np.complex64)[:, :, None]
        self._played = np.zeros((_TAPS, BINS), np.complex64)
        self._filters = np.zeros((_TAPS, BINS), np.complex64)
        self._doubts = np.tile(self._prior * gain**2, BINS)
        self._scratch = np.empty_like(self._doubts)
        self._noise = np.zeros(BINS, np.float32)
        self._ringing_power = 0.0
        self._frames = 0

    def cancel(self, heard: Spectrum, played: Spectrum) -> Remainder:
        self._played[1:] = self._played[:-1]
        self._played[0] = played
        self._ringing_power = max(power(played), self._ringing_power * _TAIL_DECAY_PER_FRAME)
        self._frames += 1
        left = heard - (self._filters * self._played).sum(axis=0)
        if self._frames % _LEARNING_FRAMES == 0:
            left = self._learn(heard, left)
        # Where the filter makes a frequency louder it is wrong, as when it has learnt a singer who then stops.
        left = np.where(np.abs(left) < np.abs(heard), left, heard)
        return Remainder(left, self.gain**2 * self._ringing_power)

    def _learn(self, heard: Spectrum, error: Spectrum) -> Spectrum:
        """Move the filters towards what was heard. Gives what is left of the error once the filters have moved."""
        if self._frames % _RENEWAL_FRAMES == 0:
            self._doubts *= 1 - _RENEWED_SHARE
            self._doubts += self._prior * (_RENEWED_SHARE * self.gain**2)
        direction = np.multiply(self._doubts, self._played.conj(), out=self._scratch).sum(axis=1)
        doubt = np.maximum((self._played * direction).real.sum(axis=0), 0)
        spread = _CAUTION * doubt + self._noise + _INEXPLICABLE_SHARE * np.abs(heard) ** 2 + 1e-13
        self._filters += direction * (error / spread)
        # As a product of equal halves the doubts stay symmetrical, which keeps the filter stable in single precision.
        half = direction * spread**-0.5
        self._doubts -= np.multiply(half[:, None], half.conj(), out=self._scratch)

        left: Spectrum = error * (1 - doubt / spread)
        # As much of the error as the filter's own doubt accounts for is no noise.
        noise = np.maximum(np.abs(error) ** 2 - doubt, np.abs(left) ** 2)
        self._noise += (1 - _NOISE_MEMORY) * (noise - self._noise)
        return left
