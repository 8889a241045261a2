"""A recording's pitches to its marks."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from ...timeline import Timeline
from ..marking.grade import Grade, Grades
from ..marking.marks import LineMark, Verdict, note_weight
from ..marking.part import LineToSing
from ..marking.scorecard import Scorecard, score_of, weight_of
from ..pitch_estimate import PitchEstimate
from .alignment import song_start_seconds
from .backing import find_backing
from .free.rendition import rendition_of
from .hearing import estimates_of
from .sound_file import read_recording

_LEAST_SHARE_OF_A_VERSE = 0.75
_LONGEST_VERSE_LINES = 8
_SHORTEST_FREE_SECONDS = 6
_UNSUNG = (Verdict.NOT_HEARD, Verdict.LOUDSPEAKERS)
_RECOGNISED_SCORE = 50
_GOOD_ENOUGH_TO_BLAME = 60
_BLAMED_POINTS = 12


def grade_file(path: Path, timeline: Timeline, lines: Sequence[LineToSing]) -> Grades:
    """Mark a sound file. There must be at least one line. Raises RecordingError."""
    recording = read_recording(path)
    estimates = estimates_of(recording, find_backing(recording, timeline))
    del recording  # An hour of it is 115 MB.
    as_written = grade(estimates, lines)
    free = grade_freely(estimates, lines)
    return Grades(as_written, free, _cause(as_written, free))


def grade(estimates: Sequence[PitchEstimate], lines: Sequence[LineToSing]) -> Grade:
    """Mark a whole recording against the written key and tempo."""
    start_seconds = song_start_seconds(estimates, lines)
    marks = _marks((estimate._replace(seconds=estimate.seconds - start_seconds) for estimate in estimates), lines)
    return Grade(marks, score_of(marks, _least_weight(lines)))


def grade_freely(estimates: Sequence[PitchEstimate], lines: Sequence[LineToSing]) -> Grade:
    """Mark a whole recording in the singer's own key and time. It may be of only a line or two."""
    rendition = rendition_of(estimates, lines)
    if not rendition:
        return Grade([], 0)
    marks = _marks(rendition.estimates, lines)
    end_seconds = lines[0].seconds + _SHORTEST_FREE_SECONDS
    opening_weight = sum(note_weight(note) for line in lines for note in line.notes if note.end_seconds <= end_seconds)
    # Any tune has a few notes in common with another, so what was sung around them counts against them.
    sung_weight = sum(mark.weight for mark in marks) / rendition.followed_share
    score = score_of(marks, min(_least_weight(lines), max(opening_weight, sung_weight)))
    return Grade(marks, score, rendition.manner if score >= _RECOGNISED_SCORE else None)


def _marks(estimates: Iterable[PitchEstimate], lines: Sequence[LineToSing]) -> list[LineMark]:
    """Mark the lines that count, from estimates in the song's time."""
    card = Scorecard(lines)
    for estimate in estimates:
        card.add(estimate)
    card.finish()
    marks = list(card.marks.values())
    sung_verses = {mark.line.verse for mark in marks if mark.verdict not in _UNSUNG}
    return [mark for mark in marks if mark.line.verse in sung_verses] or marks


def _least_weight(lines: Sequence[LineToSing]) -> float:
    """Return the least that a score is out of.

    A few good notes are not a song: the score is out of most of a verse, at the least.
    """
    first_verse = [line for line in lines if line.verse == lines[0].verse]
    return _LEAST_SHARE_OF_A_VERSE * weight_of(first_verse[:_LONGEST_VERSE_LINES])


def _cause(as_written: Grade, free: Grade) -> str:
    """Say what cost the marks, if it was not wrong notes. Lines that were not reached cost none here."""
    heard = [mark for mark in as_written.marks if mark.verdict is not Verdict.NOT_HEARD]
    if not free.manner or free.score < max(_GOOD_ENOUGH_TO_BLAME, score_of(heard) + _BLAMED_POINTS):
        return ""
    *others, last = free.manner.departures or ["the timing is not as written"]
    return f"{', '.join(others)} and {last}" if others else last
