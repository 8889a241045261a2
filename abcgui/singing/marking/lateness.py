"""Notices singing that reaches us steadily late, as it does through wireless headphones.

notes    C C D D E E F F      moved back by one place, all of the singing is on its note
sung     . C C D D E E F      so it is late by that much, if both halves of it say so
"""

from bisect import bisect_right
from collections.abc import Sequence
from statistics import fmean

from ..pitch_estimate import PitchEstimate
from .marks import WRONG_SEMITONES, semitones_off
from .part import LineToSing, Target

_DELAYS_SECONDS = tuple(step / 25 for step in range(21))
_STRIDE = 2  # This runs on the window's thread.
_FEWEST_ESTIMATES = 300
_LEAST_SECONDS = 0.13  # Anyone takes nearly this long to arrive on a note.
_STEADY_SECONDS = 0.1
_AS_GOOD_SHARE = 0.02
_LEAST_HIT_SHARE = 0.7
_LEAST_GAINED_SHARE = 0.08


def steady_lateness_seconds(trace: Sequence[PitchEstimate], lines: Sequence[LineToSing], speed: float = 1.0) -> float:
    """Return how late some estimates are by the clock, or 0. They are in the song's time, with no jump."""
    sung = [(estimate.seconds, estimate.pitch) for estimate in trace if estimate.pitch is not None]
    if len(sung) < _FEWEST_ESTIMATES:
        return 0.0
    notes = [note for line in lines for note in line.notes]
    middle = len(sung) // 2
    earlier, later = (_delay(half[::_STRIDE], notes, speed) for half in (sung[:middle], sung[middle:]))
    is_steady = min(earlier, later) >= _LEAST_SECONDS and abs(earlier - later) <= _STEADY_SECONDS
    return (earlier + later) / 2 if is_steady else 0.0


def _delay(sung: Sequence[tuple[float, float]], notes: Sequence[Target], speed: float) -> float:
    """The delay that puts most of the singing on its notes, if that is plainly better than none."""
    starts = [note.seconds for note in notes]
    shares = []
    for delay in _DELAYS_SECONDS:
        hits = 0
        for seconds, pitch in sung:
            meant_at = seconds - delay * speed
            note = notes[bisect_right(starts, meant_at) - 1]
            if note.seconds <= meant_at < note.end_seconds:
                hits += abs(semitones_off(pitch, note.pitch)) < WRONG_SEMITONES
        shares.append(hits / len(sung))
    best = max(shares)
    if best < max(_LEAST_HIT_SHARE, shares[0] + _LEAST_GAINED_SHARE):
        return 0.0
    return fmean(delay for delay, share in zip(_DELAYS_SECONDS, shares, strict=True) if share > best - _AS_GOOD_SHARE)
