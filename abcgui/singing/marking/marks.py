"""The rules by which a note and a line are marked. The octave never matters."""

from bisect import bisect_left
from collections.abc import Sequence
from enum import Enum
from math import ceil, sqrt
from statistics import fmean, median
from typing import NamedTuple

from ..pitch_estimate import PitchEstimate
from .part import LineToSing, Target

IN_TUNE_SEMITONES = 0.5
WRONG_SEMITONES = 1.0
NEAR_SEMITONES = 1.5
"""Further off than this is another note, and not this one sung flat or sharp."""
TIMING_SLACK_SECONDS = 0.06
GOOD_MARK = 90
"""Below this a line is worth practising."""

_COUNTED_SHARE = 0.75  # The rest of a note is left for consonants, breath and the slide into it.
_VIBRATO_ESTIMATES = 4  # To either side, which makes about one cycle.
_LEANING_SEMITONES = 0.25
_SILENT_SHARE = 0.25
_STANDING_STILL_CREDIT = 0.3
_HIT_CREDIT = 0.7
_FAIR_MARK = 75


class Verdict(Enum):
    """What there is to say of a line, beside its mark."""

    IN_TUNE = "in tune"
    FLAT = "flat"
    SHARP = "sharp"
    OFF_THE_TUNE = "off the tune"
    NOT_HEARD = "not heard"
    LOUDSPEAKERS = "no voice heard"


class NoteMark(NamedTuple):
    """How one note was sung."""

    note: Target
    credit: float
    """From 0 to 1."""
    near: tuple[PitchEstimate, ...]
    """The estimates during the note whose pitch is near its own."""
    voiced_share: float

    @property
    def weight(self) -> float:
        return note_weight(self.note)


class LineMark(NamedTuple):
    """How one line was sung."""

    line: LineToSing
    mark: int
    """From 0 to 100."""
    verdict: Verdict
    cents: int
    """How sharp the line was, or else its missed notes; below zero is flat."""
    weight: float
    """That of the notes that were listened to."""

    @property
    def remark(self) -> str:
        """A few words on the line, such as `flat by 40 cents`."""
        is_leaning = self.verdict in (Verdict.FLAT, Verdict.SHARP)
        return f"{self.verdict.value} by {abs(self.cents)} cents" if is_leaning else self.verdict.value


def note_weight(note: Target) -> float:
    """Return how much a note counts. A long note counts for more than a short one, but does not drown it."""
    return sqrt(note.end_seconds - note.seconds)


def semitones_off(pitch: float, target: float) -> float:
    """Return how far a pitch is from the nearest octave of the target: -6 to 6."""
    return (pitch - target + 6) % 12 - 6


def credit_for(semitones: float) -> float:
    return min(1.0, max(0.0, (WRONG_SEMITONES - abs(semitones)) / (WRONG_SEMITONES - IN_TUNE_SEMITONES)))


def mark_note(note: Target, estimates: Sequence[PitchEstimate]) -> NoteMark | None:
    """Mark how well a note was sung. None if the estimates, which are in order, do not span most of the note."""
    quarter = (note.end_seconds - note.seconds) / 4
    if not estimates or estimates[0].seconds > note.seconds + quarter or estimates[-1].seconds < note.seconds + quarter:
        return None
    during = _between(estimates, note.seconds, note.end_seconds)
    if not during:
        return None
    around = _between(estimates, note.seconds - TIMING_SLACK_SECONDS, note.end_seconds + TIMING_SLACK_SECONDS)
    offsets = [offset for estimate in around if (offset := _near_offset(estimate, note)) is not None]
    counted = ceil(_COUNTED_SHARE * len(during))
    best = sorted(map(credit_for, _without_vibrato(offsets)), reverse=True)[:counted]
    return NoteMark(
        note=note,
        credit=sum(best) / counted,
        near=tuple(estimate for estimate in during if _near_offset(estimate, note) is not None),
        voiced_share=fmean(estimate.pitch is not None for estimate in during),
    )


def mark_line(line: LineToSing, notes: Sequence[NoteMark]) -> LineMark:
    """Mark a line, from the marks of those of its notes that were listened to."""
    weights = [note.weight for note in notes]
    mark = round(100 * fmean([note.credit * _following(notes, index) for index, note in enumerate(notes)], weights))
    leaning = _leaning(notes)
    if not leaning and mark < GOOD_MARK:
        leaning = _leaning([note for note in notes if note.credit < _HIT_CREDIT])
    if fmean([note.voiced_share for note in notes], weights) < _SILENT_SHARE:
        verdict = Verdict.NOT_HEARD
    elif leaning:
        verdict = Verdict.SHARP if leaning > 0 else Verdict.FLAT
    else:
        verdict = Verdict.IN_TUNE if mark >= _FAIR_MARK else Verdict.OFF_THE_TUNE
    return LineMark(line, mark, verdict, round(100 * leaning), sum(weights))


def centre(note: NoteMark) -> float:
    """The semitones by which a note was sung sharp. Some estimates must be near it."""
    return median(
        semitones_off(estimate.pitch, note.note.pitch) for estimate in note.near if estimate.pitch is not None
    )


def _leaning(notes: Sequence[NoteMark]) -> float:
    """The semitones by which most of these notes are off in one direction, or 0."""
    centres = [centre(note) for note in notes if note.near]
    leaning = median(centres) if centres else 0.0
    agreeing = sum(each * leaning > 0 for each in centres)
    return leaning if abs(leaning) >= _LEANING_SEMITONES and 3 * agreeing >= 2 * len(notes) else 0.0


def _between(estimates: Sequence[PitchEstimate], start: float, end: float) -> Sequence[PitchEstimate]:
    first, last = (bisect_left(estimates, seconds, key=lambda estimate: estimate.seconds) for seconds in (start, end))
    return estimates[first:last]


def _near_offset(estimate: PitchEstimate, note: Target) -> float | None:
    if estimate.pitch is None:
        return None
    offset = semitones_off(estimate.pitch, note.pitch)
    return offset if abs(offset) < NEAR_SEMITONES else None


def _without_vibrato(offsets: list[float]) -> list[float]:
    """The ear hears the centre of a vibrato, and so do we."""
    reach = _VIBRATO_ESTIMATES
    return [median(offsets[max(0, index - reach) : index + reach + 1]) for index in range(len(offsets))]


def _following(notes: Sequence[NoteMark], index: int) -> float:
    """Return how far a note counts, by whether the singer followed the tune.

    A note counts in full only if the singer also moved to it or from it. Else a drone would earn half of a song.
    """
    pitch_class = notes[index].note.pitch % 12
    neighbours = []
    for side in (reversed(notes[:index]), notes[index + 1 :]):
        neighbours += [note.credit for note in side if note.note.pitch % 12 != pitch_class][:1]
    moved = min(1.0, max(neighbours, default=1.0) / _HIT_CREDIT)
    return _STANDING_STILL_CREDIT + (1 - _STANDING_STILL_CREDIT) * moved
