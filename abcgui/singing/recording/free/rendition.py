"""The key, tempo and drift of a singer who was followed, and their pitches as if they had kept to the page."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from ...marking.grade import Manner
from ...marking.marks import NEAR_SEMITONES
from ...marking.part import LineToSing
from ...pitch.signals import HOP_SECONDS
from ...pitch_estimate import PitchEstimate
from .following import SungNote, follow
from .warping import Pitches

_FEWEST_NOTES = 3
_FEWEST_NOTES_TO_DRIFT = 10
_LEAST_DRIFT_SEMITONES = 0.3
_DRIFT_STANDARD_ERRORS = 2.5
_MOST_NOTES_FOR_SLOPE = 300
_KEY_NOTES = 25  # The key at a note is that of so many around it.
_TEMPO_NOTES = 8
_LEAST_HELD_SHARE = 0.5
_NEARLY_AN_OCTAVE_SEMITONES = 9.5


class Rendition(NamedTuple):
    """A recording, moved into the song's key and time."""

    estimates: list[PitchEstimate]
    manner: Manner
    followed_share: float
    """Of all that was sung. The rest came before or after the song."""


def rendition_of(estimates: Sequence[PitchEstimate], lines: Sequence[LineToSing]) -> Rendition | None:
    """Follow the singer. None if too little was sung to do so."""
    pitches = np.array([np.nan if estimate.pitch is None else estimate.pitch for estimate in estimates])
    notes = follow(pitches, [note for line in lines for note in line.notes])
    intervals = np.array([_interval(sung, pitches) for sung in notes])
    rough_keys = np.array([sung.semitones for sung in notes])
    keys = rough_keys + (intervals - rough_keys + 6) % 12 - 6
    is_near = np.abs(keys - rough_keys) < NEAR_SEMITONES
    if np.count_nonzero(is_near) < _FEWEST_NOTES:
        return None
    seconds = np.array([sung.note.seconds for sung in notes])
    slope = _drift_per_second(seconds[is_near], keys[is_near])
    level_keys = _running_median((keys - slope * seconds)[is_near])
    smooth_keys = np.interp(seconds, seconds[is_near], level_keys) + slope * seconds
    octaves = round(float(np.median((intervals - keys)[is_near])) / 12)
    tempo = _tempo(notes)
    manner = Manner(_less_octaves(smooth_keys[0] + 12 * octaves), tempo, slope * float(seconds[-1] - seconds[0]))
    is_sung = ~np.isnan(pitches)
    followed_share = float(sum(is_sung[sung.frames].sum() for sung in notes) / is_sung.sum())
    return Rendition(list(_as_written(estimates, notes, smooth_keys, tempo)), manner, followed_share)


def _interval(sung: SungNote, pitches: Pitches) -> float:
    """The semitones from a written note up to what was sung for it, or NaN."""
    heard = pitches[sung.frames]
    voiced = np.sort(heard[~np.isnan(heard)])
    return float(voiced[len(voiced) // 2]) - sung.note.pitch if len(voiced) else np.nan


def _less_octaves(semitones: float) -> float:
    """A man who sings 14 semitones down has moved the key by 2, but one who sings 7 down has not moved it up by 5."""
    octaves = (abs(semitones) + 12 - _NEARLY_AN_OCTAVE_SEMITONES) // 12
    return float(semitones - np.sign(semitones) * 12 * octaves)


def _drift_per_second(seconds: Pitches, keys: Pitches) -> float:
    """The median slope between any two notes (Theil and Sen's), or 0 if that could be chance."""
    stride = 1 + len(keys) // _MOST_NOTES_FOR_SLOPE
    if len(keys) < _FEWEST_NOTES_TO_DRIFT:
        return 0.0
    earlier, later = (stride * indices for indices in np.triu_indices(len(keys[::stride]), 1))
    slope = float(np.median((keys[later] - keys[earlier]) / (seconds[later] - seconds[earlier] + 1e-9)))
    standard_error = np.std(keys - slope * seconds) / np.std(seconds) / np.sqrt(len(keys))
    is_large = abs(slope) * np.ptp(seconds) >= _LEAST_DRIFT_SEMITONES
    return slope if is_large and abs(slope) > _DRIFT_STANDARD_ERRORS * standard_error else 0.0


def _running_median(values: Pitches) -> Pitches:
    width = min(_KEY_NOTES, len(values))
    medians = np.median(np.lib.stride_tricks.sliding_window_view(values, width), axis=1)
    return np.pad(medians, (width // 2, (width - 1) // 2), "edge")


def _tempo(notes: Sequence[SungNote]) -> float:
    """The usual tempo over a few notes, so that a pause or a cut does not count."""
    span = min(_TEMPO_NOTES, len(notes) - 1)
    written = np.array([sung.note.seconds for sung in notes])
    taken = np.array([sung.frames[0] for sung in notes]) * HOP_SECONDS
    return float(np.median((written[span:] - written[:-span]) / (taken[span:] - taken[:-span])))


def _as_written(
    estimates: Sequence[PitchEstimate], notes: Sequence[SungNote], keys: Pitches, tempo: float
) -> Iterator[PitchEstimate]:
    """Stretch what was sung for each note evenly over its written length, and fill the rests with silence."""
    for sung, following, key in zip_longest(notes, notes[1:], keys.tolist()):
        note = sung.note
        length = note.end_seconds - note.seconds
        heard = _less_the_breath([estimates[frame] for frame in sung.frames], length / tempo)
        count = max(1, round(length / HOP_SECONDS))
        for share in ((index + 0.5) / count for index in range(count)):
            estimate = heard[int(share * len(heard))]
            pitch = None if estimate.pitch is None else estimate.pitch - key
            yield estimate._replace(seconds=note.seconds + share * length, pitch=pitch)
        if following and following.number == sung.number + 1:
            rest = np.arange(note.end_seconds, following.note.seconds - HOP_SECONDS / 2, HOP_SECONDS)
            yield from (PitchEstimate(seconds, None) for seconds in rest.tolist())


def _less_the_breath(heard: list[PitchEstimate], due_seconds: float) -> list[PitchEstimate]:
    """Silence after a note is a breath, unless the note was cut very short."""
    last_sung = max((index for index, estimate in enumerate(heard) if estimate.pitch is not None), default=0)
    return heard[: max(last_sung + 1, round(_LEAST_HELD_SHARE * due_seconds / HOP_SECONDS))]
