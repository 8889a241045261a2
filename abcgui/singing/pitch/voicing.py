"""Whether a pitched frame is someone singing.

    as loud as the singer has been      a clarity of 0.12 will do, so a voice is heard over a band or noise
    20 dB softer                        it takes 0.6, which a soft note has, and a breath or the room's ring has not

The first frame of a note must be clearer than those that carry it on, since noise is seldom clear twice at one pitch.
"""

from .tracker import Estimate

QUIETEST_DECIBELS = -75.0

_SOFTEST_BELOW_LOUDEST_DECIBELS = 40.0
_FORGOTTEN_DECIBELS_PER_FRAME = 0.03
_LEAST_CLARITY = 0.12
_CLARITY_PER_DECIBEL = 0.023
_ALWAYS_CLEAR_ENOUGH = 0.83
_CLARITY_TO_BEGIN = 0.3
_SAME_NOTE_SEMITONES = 1.0


class Voicing:
    """Give it each frame in turn: `skip` for one that has no pitch to judge."""

    def __init__(self) -> None:
        self._loudest_decibels = QUIETEST_DECIBELS
        self._pitch_before: float | None = None

    def skip(self) -> None:
        self._loudest_decibels -= _FORGOTTEN_DECIBELS_PER_FRAME
        self._pitch_before = None

    def is_voice(self, estimate: Estimate, decibels: float) -> bool:
        self._loudest_decibels -= _FORGOTTEN_DECIBELS_PER_FRAME
        softer_decibels = max(0.0, self._loudest_decibels - decibels)
        needed = min(_ALWAYS_CLEAR_ENOUGH, _LEAST_CLARITY + _CLARITY_PER_DECIBEL * softer_decibels)
        if self._pitch_before is None or abs(estimate.pitch - self._pitch_before) > _SAME_NOTE_SEMITONES:
            needed = max(needed, _CLARITY_TO_BEGIN)
        self._pitch_before = None
        if estimate.clarity < needed or softer_decibels > _SOFTEST_BELOW_LOUDEST_DECIBELS:
            return False
        self._pitch_before = estimate.pitch
        self._loudest_decibels = max(self._loudest_decibels, decibels)
        return True
