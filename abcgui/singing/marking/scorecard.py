"""The marks of one go at a song, made as the estimates come."""

from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Iterable, Sequence

from ..pitch_estimate import PitchEstimate
from .instrument import is_instrument
from .marks import GOOD_MARK, TIMING_SLACK_SECONDS, LineMark, NoteMark, Verdict, mark_line, mark_note, note_weight
from .part import LineToSing

_JUMP_BACK_SECONDS = 0.3  # Less than this is a sound device's clock being put right.
_JUMP_ON_SECONDS = 0.5
_FEWEST_NOTES = 2
_REMEMBERED_NOTES = 40
_WHOLE_SHARE = 0.9


def is_jump(before: PitchEstimate, after: PitchEstimate) -> bool:
    """Whether the song was moved, or went round its loop, between two estimates."""
    return not -_JUMP_BACK_SECONDS < after.seconds - before.seconds < _JUMP_ON_SECONDS


def score_of(marks: Iterable[LineMark], least_weight: float = 0.0) -> int:
    """Return the score for some lines, from 0 to 100. If the lines weigh less than `least_weight`, the rest counts as
    missed.
    """
    marks = list(marks)
    weight = max(least_weight, sum(mark.weight for mark in marks))
    return round(sum(mark.mark * mark.weight for mark in marks) / weight) if weight else 0


def weight_of(lines: Iterable[LineToSing]) -> float:
    return sum(note_weight(note) for line in lines for note in line.notes)


class Scorecard:
    """Takes estimates in the song's time. A line that is sung again, as in a loop, keeps its latest mark."""

    def __init__(self, lines: Sequence[LineToSing]) -> None:
        self.lines = lines
        self.marks: dict[int, LineMark] = {}
        """By the index of their line."""
        self.is_no_singer: Callable[[Sequence[NoteMark]], bool] = is_instrument
        self._estimates: list[PitchEstimate] = []
        self._index = 0
        self._recent_notes: deque[NoteMark] = deque(maxlen=_REMEMBERED_NOTES)
        self._unjudged: dict[int, LineMark] = {}

    @property
    def score(self) -> int:
        return score_of(self.marks.values())

    @property
    def is_whole(self) -> bool:
        """Whether nearly all of the song was listened to."""
        return sum(mark.weight for mark in self.marks.values()) >= _WHOLE_SHARE * weight_of(self.lines)

    def weakest(self, count: int) -> list[LineMark]:
        """The lines most worth practising, worst first."""
        faulty = [mark for mark in self.marks.values() if mark.mark < GOOD_MARK or mark.verdict is not Verdict.IN_TUNE]
        return sorted(faulty, key=lambda mark: (mark.mark, -abs(mark.cents)))[:count]

    def add(self, estimate: PitchEstimate) -> list[LineMark]:
        """Take the next pitch estimate. Gives the marks of any lines that have now ended."""
        marks = self.finish() if self._estimates and is_jump(self._estimates[-1], estimate) else []
        if not self._estimates:
            self._index = bisect_right(self.lines, estimate.seconds, key=lambda line: line.end_seconds)
        elif estimate.seconds <= self._estimates[-1].seconds:
            return []
        self._estimates.append(estimate)
        while self._index < len(self.lines):
            if estimate.seconds < self.lines[self._index].end_seconds + TIMING_SLACK_SECONDS:
                break
            marks += self._mark_line()
            self._index += 1
        return marks

    def finish(self) -> list[LineMark]:
        """Mark what has been sung of the line in hand."""
        marks = self._mark_line() if self._index < len(self.lines) else []
        self._estimates = []
        return marks

    def _mark_line(self) -> list[LineMark]:
        line = self.lines[self._index]
        notes = [mark for note in line.notes if (mark := mark_note(note, self._estimates))]
        if len(notes) < min(_FEWEST_NOTES, len(line.notes)):
            return []
        self.marks[self._index] = mark_line(line, notes)
        self._strike_out_an_instrument(notes)
        return [self.marks[self._index]]

    def _strike_out_an_instrument(self, notes: list[NoteMark]) -> None:
        """Take back the marks of notes that an instrument played.

        The first lines are too few notes to tell by, so they are judged again with those that follow, either way.
        """
        is_early = len(self._recent_notes) < _REMEMBERED_NOTES
        self._recent_notes.extend(notes)
        self._unjudged = (self._unjudged if is_early else {}) | {self._index: self.marks[self._index]}
        is_struck_out = self.is_no_singer(self._recent_notes)
        for index, mark in self._unjudged.items():
            self.marks[index] = mark._replace(mark=0, verdict=Verdict.LOUDSPEAKERS, cents=0) if is_struck_out else mark
