"""Learns the hum of the mains in the quiet moments, and takes it out.

    60, 120 and 180 Hz, unchanged after a tenth of a second      hum, though it has the harmonics of a bass

A tenth of a second is five whole cycles of 50 Hz and six of 60, so hum comes round to the very same phase, as no voice
does for long. A sung note is safe besides in being louder than the breath before it.
"""

from collections import deque

import numpy as np

from .signals import BIN_FREQUENCIES, BINS, HOP_SECONDS, Spectrum, power

_MAINS_HERTZ = (50, 60)
_CYCLE_FRAMES = 5
_REPEATING_SHARE = 0.6
_LOW_BINS = int(np.searchsorted(BIN_FREQUENCIES, 310))
_LEAST_LOW_SHARE = 0.05
_QUIET_FRAMES = 150
_WAKING_FRAMES = 25  # A microphone may begin with silence or a fade, which is not how quiet the room is.
_QUIET_POWER_RATIO = 4.0
_PROVING_FRAMES = 8
_MEMORY = 0.8
_MARGIN = 2.0


class HumFilter:
    """Give it each frame's spectrum in turn."""

    def __init__(self) -> None:
        harmonics_hertz = np.array([np.rint(BIN_FREQUENCIES / hertz) * hertz for hertz in _MAINS_HERTZ])
        radians = 2 * np.pi * harmonics_hertz * HOP_SECONDS
        self._turns = (np.cos(radians) + 1j * np.sin(radians)).astype(np.complex64)  # Wine has no complex exp.
        """For each kind of mains, how the nearest harmonic's phase moves from one frame to the next."""
        self._earlier: deque[Spectrum] = deque(maxlen=_CYCLE_FRAMES)
        self._powers: deque[float] = deque(maxlen=_QUIET_FRAMES)
        self._frames = 0
        self._humming_frames = 0
        self._hum = np.zeros(BINS, np.float32)
        self._hum_power = 0.0

    def without_hum(self, spectrum: Spectrum) -> Spectrum:
        """Return a frame less the hum. It is silent if there is little else."""
        heard_power = power(spectrum)
        self._frames += 1
        if self._frames <= _WAKING_FRAMES:
            self._powers.clear()
        self._powers.append(heard_power)
        self._humming_frames = self._humming_frames + 1 if self._sounds_like_hum(spectrum, heard_power) else 0
        self._earlier.append(spectrum)
        if self._humming_frames >= _PROVING_FRAMES:
            memory = _MEMORY if self._hum_power else 0.0
            self._hum = memory * self._hum + (1 - memory) * np.abs(spectrum) ** 2
            self._hum_power = float(self._hum.sum())
        elif _QUIET_POWER_RATIO * heard_power < self._hum_power:  # It has stopped.
            self._hum_power = 0.0
        if not self._hum_power:
            return spectrum
        if heard_power < _MARGIN * self._hum_power:
            return np.zeros_like(spectrum)
        kept = np.maximum(0, 1 - _MARGIN * self._hum / (np.abs(spectrum) ** 2 + 1e-20))
        return np.asarray(spectrum * np.sqrt(kept), np.complex64)

    def _sounds_like_hum(self, spectrum: Spectrum, heard_power: float) -> bool:
        if len(self._earlier) < _CYCLE_FRAMES or not _repeats(self._earlier[0], spectrum):
            return False
        is_quiet = heard_power < _QUIET_POWER_RATIO * min(self._powers)
        is_low = power(spectrum[:_LOW_BINS]) > _LEAST_LOW_SHARE * heard_power
        return is_quiet and is_low and any(_repeats(self._earlier[-1] * turn, spectrum) for turn in self._turns)


def _repeats(before: Spectrum, after: Spectrum) -> bool:
    return 2 * float(np.vdot(before, after).real) > _REPEATING_SHARE * (power(before) + power(after))
