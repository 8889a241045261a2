"""A recording to its marks."""

from collections.abc import Sequence
from typing import NamedTuple

from ...sampler.signals import Samples
from ..marking.marks import LineMark, Verdict
from ..marking.part import LineToSing
from ..marking.scorecard import Scorecard, score_of, weight_of
from ..pitch.ear import Ear
from ..pitch.echo import EARLY_SAMPLES
from ..pitch.signals import HOP_SAMPLES, RATE, WINDOW_SAMPLES, excerpt
from ..pitch_estimate import PitchEstimate
from .alignment import song_start_seconds
from .backing import Backing

_LEAST_SHARE_OF_A_VERSE = 0.75
_LONGEST_VERSE_LINES = 8
_UNSUNG = (Verdict.NOT_HEARD, Verdict.LOUDSPEAKERS)


class Grade(NamedTuple):
    """How a recording was sung."""

    marks: list[LineMark]
    """Of the lines that count: those within the recording, in verses that were sung."""
    score: int
    start_seconds: float
    """Where in the recording the song starts."""


def estimates_of(recording: Samples, backing: Backing | None) -> list[PitchEstimate]:
    ear = Ear()
    if backing:
        ear.expect(backing.leak)
    estimates = []
    for middle in range(0, len(recording), HOP_SAMPLES):
        start = middle - WINDOW_SAMPLES // 2
        played = None
        if backing:
            played_start = start - backing.leak.lag_samples + EARLY_SAMPLES
            played = excerpt(backing.samples, played_start, played_start + WINDOW_SAMPLES)
        estimates.append(ear.read(middle / RATE, excerpt(recording, start, start + WINDOW_SAMPLES), played))
    return estimates


def grade(estimates: Sequence[PitchEstimate], lines: Sequence[LineToSing]) -> Grade:
    """Mark a whole recording. There must be at least one line."""
    start_seconds = song_start_seconds(estimates, lines)
    card = Scorecard(lines)
    for estimate in estimates:
        card.add(estimate._replace(seconds=estimate.seconds - start_seconds))
    card.finish()
    marks = list(card.marks.values())
    sung_verses = {mark.line.verse for mark in marks if mark.verdict not in _UNSUNG}
    counted = [mark for mark in marks if mark.line.verse in sung_verses] or marks
    return Grade(counted, score_of(counted, _least_weight(lines)), start_seconds)


def _least_weight(lines: Sequence[LineToSing]) -> float:
    """Return the least that a score is out of.

    A few good notes are not a song: the score is out of most of a verse, at the least.
    """
    first_verse = [line for line in lines if line.verse == lines[0].verse]
    return _LEAST_SHARE_OF_A_VERSE * weight_of(first_verse[:_LONGEST_VERSE_LINES])
