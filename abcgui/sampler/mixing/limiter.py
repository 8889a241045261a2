"""The volume control, and the limiter that keeps any number of voices from clipping."""

import numpy as np

from ..signals import SAMPLE_RATE, Samples

CEILING = 0.89  # A decibel of room for the peaks that resampling and MP3 add.
_RECOVERY_PER_SECOND = 0.3


class Limiter:
    """Keeps the sound from clipping. It turns down just in time for a peak, and comes back up slowly."""

    def __init__(self) -> None:
        self._reduction = 1.0
        self._volume: float | None = None

    def apply(self, stereo: Samples, volume: float) -> None:
        """Limit a block in place, and then turn it to `volume`. Both move smoothly from the block before."""
        self._limit(stereo)
        if self._volume in (volume, None):
            stereo *= np.float32(volume)
        else:
            stereo *= np.linspace(self._volume, volume, stereo.shape[1], dtype=np.float32)
        self._volume = volume

    def _limit(self, stereo: Samples) -> None:
        magnitudes = np.abs(stereo)
        peak = float(magnitudes.max())
        before = self._reduction
        if before == 1 and peak <= CEILING:
            return
        frames = stereo.shape[1]
        recovered = min(1.0, before + _RECOVERY_PER_SECOND * frames / SAMPLE_RATE)
        self._reduction = min(recovered, CEILING / max(peak, CEILING))
        too_loud = np.flatnonzero(magnitudes.max(axis=0) * before > CEILING)
        arrival = too_loud[0] if len(too_loud) else frames - 1  # Be there by the first frame that needs it.
        stereo *= np.interp(np.arange(frames), (-1, arrival), (before, self._reduction)).astype(np.float32)
