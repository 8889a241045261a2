"""Finds the frames in which each note was sung, a passage at a time, so that a long recording needs little memory.

The opening is tried in every key, at several tempos. Each later passage goes on from where the last had got to, in a
key near the last. One that fits badly is tried again with a skip, as when the singer leaves out a repeat.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...marking.part import Target
from ...pitch.signals import HOP_SECONDS
from .warping import Entry, Indices, Pitches, Steps, Warp, costs_by_key, warp

_PASSAGE_FRAMES = 800
_SETTLED_FRAMES = 500  # The rest of a passage is only looked at, and is warped again with the next.
_LONGEST_PAUSE_FRAMES = 25
_FEWEST_FRAMES = 25
_TEMPOS = 2 ** (np.arange(-4, 5) / 4)
_UNUSUAL_TEMPO_COST = 0.05  # For twice or half the written tempo.
_KEYS = np.arange(-6, 6, 0.5)
_NEAR_KEYS = np.arange(-0.75, 1, 0.25)
_DRIFT_COST = 0.02  # For a semitone.
_SEARCH_STRIDE = 3
_SEARCHED_STEPS = 12_000
_OPENING_PASSAGES = 6
_GOOD_COST = 0.42
_BETTER_COST = 0.1
_DOUBTFUL_COST = 0.25
_WORTH_SKIPPING_COST = 0.04


class SungNote(NamedTuple):
    """Where a note was sung."""

    number: int
    """Among all the notes to sing."""
    note: Target
    frames: Indices
    """Of the recording. Some may be silent."""
    semitones: float
    """Roughly, the key that the singer was in."""


class _Opening(NamedTuple):
    cost: float
    first_frame: int
    semitones: float
    tempo: float


def follow(pitches: Pitches, notes: Sequence[Target]) -> list[SungNote]:
    """Return the notes that the singer went through, in order."""
    frames = _without_pauses(pitches)
    sung = pitches[frames]
    if np.count_nonzero(~np.isnan(sung)) < _FEWEST_FRAMES:
        return []
    opening = _find_opening(sung, notes)
    tune = _steps(notes, opening.tempo)
    indices = np.full(len(sung), -1)
    keys = np.zeros(len(sung))
    for first, way in _passages(sung, tune, opening):
        passage = slice(first, first + len(way.steps))
        indices[passage] = np.append(tune.notes, -1)[way.steps]
        keys[passage] = way.semitones
    runs = np.split(np.arange(len(sung)), np.flatnonzero(np.diff(indices)) + 1)
    numbered = ((int(indices[run[0]]), run) for run in runs)
    return [SungNote(number, notes[number], frames[run], keys[run[0]]) for number, run in numbered if number >= 0]


def _without_pauses(pitches: Pitches) -> Indices:
    """The frames that are sung, or come soon after one that is."""
    frames = np.arange(len(pitches))
    last_sung = np.maximum.accumulate(np.where(np.isnan(pitches), -np.inf, frames))
    return frames[frames - last_sung <= _LONGEST_PAUSE_FRAMES]


def _steps(notes: Sequence[Target], tempo: float) -> Steps:
    seconds = np.array([note.end_seconds - note.seconds for note in notes])
    return Steps.of(np.array([note.pitch for note in notes]), seconds / HOP_SECONDS / tempo)


def _find_opening(sung: Pitches, notes: Sequence[Target]) -> _Opening:
    """Find the key and tempo, from the first passage that fits well: there may be talk before it."""
    tunes = [_steps(notes, tempo * _SEARCH_STRIDE).between(0, _SEARCHED_STEPS // _SEARCH_STRIDE) for tempo in _TEMPOS]
    openings: list[_Opening] = []
    for first in _passage_starts(0, len(sung))[:_OPENING_PASSAGES]:
        passage = sung[first : first + _PASSAGE_FRAMES : _SEARCH_STRIDE]
        costs = np.array([costs_by_key(passage, tune, _KEYS, Entry.ANYWHERE) for tune in tunes])
        costs += _UNUSUAL_TEMPO_COST * np.abs(np.log2(_TEMPOS))[:, None]
        tempo, key = np.unravel_index(costs.argmin(), costs.shape)
        openings.append(_Opening(float(costs.min()), first, float(_KEYS[key]), float(_TEMPOS[tempo])))
        if openings[-1].cost < _GOOD_COST:
            break
    best = min(openings)
    return next(opening for opening in openings if opening.cost < best.cost + _BETTER_COST)


def _passage_starts(first: int, end: int) -> range:
    return range(first, max(first + 1, end - _PASSAGE_FRAMES + _SETTLED_FRAMES), _SETTLED_FRAMES)


def _passages(sung: Pitches, tune: Steps, opening: _Opening) -> Iterator[tuple[int, Warp]]:
    """Yield each passage's first frame and its way along the whole tune. Each overlaps the next."""
    step = -1
    semitones = opening.semitones
    for first in _passage_starts(max(0, opening.first_frame - _SETTLED_FRAMES), len(sung)):
        passage = sung[first : first + _PASSAGE_FRAMES]
        way = _onward(passage, tune, max(0, step), semitones, Entry.UNDER_WAY if step >= 0 else Entry.ANYWHERE)
        if 0 <= way.steps[0] < len(tune.notes) and way.cost > _DOUBTFUL_COST:
            skipping = _onward(passage, tune, int(way.steps[0]), semitones, Entry.SKIPPING)
            way = skipping if skipping.cost < min(_GOOD_COST, way.cost - _WORTH_SKIPPING_COST) else way
        is_talk = first < opening.first_frame and way.cost > opening.cost + _BETTER_COST
        if is_talk:
            continue
        yield first, way
        step = max(step, int(way.steps[: _SETTLED_FRAMES + 1][-1]))
        semitones = way.semitones
        if step == len(tune.notes):
            return


def _onward(passage: Pitches, tune: Steps, step: int, semitones: float, entry: Entry) -> Warp:
    """Warp a passage along the tune from a step, in the best of the keys near this one."""
    ahead = tune.between(step, step + (2 * _PASSAGE_FRAMES + 2 if entry is Entry.UNDER_WAY else _SEARCHED_STEPS))
    coarse = Steps(ahead.notes[::_SEARCH_STRIDE], ahead.pitch_classes[::_SEARCH_STRIDE])
    costs = costs_by_key(passage[::_SEARCH_STRIDE], coarse, semitones + _NEAR_KEYS, entry)
    drift = _NEAR_KEYS[(costs + _DRIFT_COST * np.abs(_NEAR_KEYS)).argmin()]
    way = warp(passage, ahead, semitones + float(drift), entry)
    return way._replace(steps=np.where(way.steps < 0, -1, way.steps + step))
