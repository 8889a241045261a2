"""Lays sung pitches along written notes, by dynamic time warping, in several keys at once.

    sung       D D D D E E . . . F# F#      each sung frame moves on by one step of the tune
    written    C C C   D D       E  E       staying put or taking two steps costs more; the key is +2

The tune has no rests: a singer may stop to breathe after any note, for as long as they like.
"""

from enum import Enum, auto
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Pitches = NDArray[np.float64]
"""One for each frame, and NaN where nobody sings."""
Indices = NDArray[np.intp]

_WRONG_SEMITONES = 2.0  # A frame that is this far off costs 1, and no frame costs more.
_SILENCE_COST = 0.5
_BREATH_COST = 0.4
_STEP_COST = 1.2
_HOLD_COST = 0.8
_OUTSIDE_COST = 0.68
_LATE_START_COST = 0.12  # For each frame, of beginning anywhere but at the first note.
_SKIP_COST = 0.05  # Likewise.
_LATER_COST = 1e-3  # Verses have one tune, and the earliest should win.
_LEAPS = 3  # A move, beside those of 0, 1 and 2 steps.


class Steps(NamedTuple):
    """A tune, cut into steps that each take one frame at the singer's tempo."""

    notes: Indices
    """The note that each step is of."""
    pitch_classes: Indices

    @staticmethod
    def of(pitches: Indices, frames: NDArray[np.float64]) -> "Steps":
        """Cut up notes that have these pitches and lengths."""
        counts = np.maximum(1, np.diff(np.rint(np.cumsum(frames)), prepend=0)).astype(np.intp)
        notes = np.repeat(np.arange(len(pitches)), counts)
        return Steps(notes, pitches[notes] % 12)

    def between(self, first: int, end: int) -> "Steps":
        return Steps(self.notes[first:end], self.pitch_classes[first:end])


class Warp(NamedTuple):
    """The cheapest way along a tune."""

    steps: Indices
    """For each frame. It is -1 before the tune, and the number of steps after it."""
    semitones: float
    cost: float
    """Of a frame, on average: the lower, the better the fit."""


class Entry(Enum):
    """Where in the tune a singer may be."""

    ANYWHERE = auto()
    """They have yet to begin, and may do so at any step."""
    UNDER_WAY = auto()
    """They are at the first step."""
    SKIPPING = auto()
    """They are at the first step, and may leave some of the tune out."""


class _Trail(NamedTuple):
    """How each step was reached in each frame, in one key."""

    moves: NDArray[np.int8]
    leaders: Indices
    """For each frame, the cheapest step of the frame before, from which any skip is made."""


def costs_by_key(sung: Pitches, tune: Steps, keys: Pitches, entry: Entry) -> NDArray[np.float32]:
    """Return the average cost of a frame in each key, which takes far less memory than the way itself."""
    cheapest: NDArray[np.float32] = _totals(sung, tune, keys, entry, None).min(axis=1) / len(sung)
    return cheapest


def warp(sung: Pitches, tune: Steps, semitones: float, entry: Entry) -> Warp:
    """Find the cheapest way in one key."""
    trail = _Trail(np.zeros((len(sung), len(tune.notes) + 1), np.int8), np.zeros(len(sung), np.intp))
    totals = _totals(sung, tune, np.array([semitones]), entry, trail)
    step = int(totals[0].argmin())
    steps = np.full(len(sung), -1)
    for frame in reversed(range(len(sung))):
        steps[frame] = step
        move = int(trail.moves[frame, step])
        if move == _LEAPS and entry is Entry.ANYWHERE:
            break
        step = int(trail.leaders[frame]) if move == _LEAPS else step - move
    return Warp(steps, semitones, float(totals.min()) / len(sung))


def _totals(sung: Pitches, tune: Steps, keys: Pitches, entry: Entry, trail: _Trail | None) -> NDArray[np.float32]:
    """Return the cost of ending at each step or beyond the last, in each key."""
    steps = np.arange(len(tune.notes) + 1)
    ends_note = np.diff(tune.notes, append=-1) != 0
    silence_costs = np.append(np.where(ends_note, _BREATH_COST, _SILENCE_COST), _BREATH_COST).astype(np.float32)
    stay_costs = np.append(np.where(ends_note, _HOLD_COST, _STEP_COST), 0).astype(np.float32)
    silent_stay_costs = np.append(np.where(ends_note, 0, _STEP_COST), 0).astype(np.float32)
    leap_cost = len(sung) * (_LATE_START_COST if entry is Entry.ANYWHERE else _SKIP_COST)
    leap_costs = (leap_cost + _LATER_COST * steps).astype(np.float32)
    leap_costs[[0, -1]] = 0, np.inf

    off = np.abs((sung[:, None, None] - keys[:, None] - np.arange(13) + 6) % 12 - 6)
    pitch_costs = np.minimum(1, off / _WRONG_SEMITONES).astype(np.float32)
    pitch_costs[:, :, 12] = _OUTSIDE_COST
    columns = np.append(tune.pitch_classes, 12)

    padded = np.full((len(keys), len(steps) + 2), np.inf, np.float32)
    totals = padded[:, 2:]
    totals[:, 0] = np.inf if entry is Entry.ANYWHERE else 0
    waiting = 0.0
    for frame, is_silent in enumerate(np.isnan(sung).tolist()):
        stayed = totals + (silent_stay_costs if is_silent else stay_costs)
        options = [stayed, padded[:, 1:-1], padded[:, :-2] + _STEP_COST]
        if entry is Entry.ANYWHERE:
            options.append(leap_costs[None] + waiting)
            waiting += _BREATH_COST if is_silent else _OUTSIDE_COST
        elif entry is Entry.SKIPPING:
            leaders = totals.argmin(axis=1, keepdims=True)
            options.append(np.where(steps > leaders, totals.min(axis=1, keepdims=True) + leap_costs, np.inf))
        if trail:
            trail.moves[frame] = np.argmin([option[0] for option in options], axis=0)
            trail.leaders[frame] = totals[0].argmin()
        costs = silence_costs if is_silent else pitch_costs[frame].take(columns, axis=1)
        totals[:] = reduce(np.minimum, options) + costs
    return totals
