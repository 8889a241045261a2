"""Finds where in a recording the song starts, by the pitches alone."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..marking.marks import IN_TUNE_SEMITONES
from ..marking.part import LineToSing
from ..pitch.signals import HOP_SECONDS
from ..pitch_estimate import PitchEstimate

_AS_GOOD_SHARE = 0.97
_SAME_PLACE_FRAMES = 25


def song_start_seconds(estimates: Sequence[PitchEstimate], lines: Sequence[LineToSing]) -> float:
    """Find where in a recording the song starts.

    It is below zero if the recording began after the song.

    Every verse has the same tune, so of places that match as well, the one that begins with the earliest verse wins.
    """
    song_frames = round(lines[-1].end_seconds / HOP_SECONDS) + 1
    matches = _matches(estimates, lines, song_frames)
    if matches.max() < 1:
        return 0.0
    latest = int(np.flatnonzero(matches >= _AS_GOOD_SHARE * matches.max())[-1])
    first = max(0, latest - _SAME_PLACE_FRAMES)
    peak = first + int(matches[first : latest + 1].argmax())
    return (peak - song_frames) * HOP_SECONDS


def _matches(estimates: Sequence[PitchEstimate], lines: Sequence[LineToSing], song_frames: int) -> NDArray[np.float64]:
    """How many estimates are on their note, for each start from `song_frames` before the recording to its end."""
    length = 1 << (len(estimates) + song_frames).bit_length()
    pitches = np.array([np.nan if estimate.pitch is None else estimate.pitch for estimate in estimates])
    wanted = np.full(song_frames, -1)
    for line in lines:
        for note in line.notes:
            wanted[round(note.seconds / HOP_SECONDS) : round(note.end_seconds / HOP_SECONDS)] = note.pitch % 12
    cross = np.zeros(length // 2 + 1, complex)
    for pitch_class in range(12):
        # Wider than the marks are, so that a singer who is flat throughout is still found, and told so.
        off = np.abs((pitches - pitch_class + 6) % 12 - 6)
        nearness = np.nan_to_num(np.clip(1 + IN_TUNE_SEMITONES - off, 0, 1))
        cross += np.fft.rfft(nearness, length) * np.fft.rfft(wanted == pitch_class, length).conj()
    return np.roll(np.fft.irfft(cross), song_frames)[: song_frames + len(estimates)]
