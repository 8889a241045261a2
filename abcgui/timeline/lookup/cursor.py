"""Which written notes and syllables are sounding at a moment."""

from bisect import bisect_right
from itertools import accumulate
from typing import Generic, TypeVar

from ..model.performance import NO_WRITTEN_NOTE, Timeline

_Value = TypeVar("_Value")
_MOST_AT_ONCE = 200


class _Spans(Generic[_Value]):
    """Values that each last from one second to another, and may overlap."""

    def __init__(self, spans: list[tuple[float, float, _Value]]) -> None:
        self._spans = sorted(spans, key=lambda span: span[0])
        self._latest_ends = list(accumulate((end for _, end, _ in self._spans), max))

    def at(self, seconds: float) -> list[_Value]:
        """Return the values that last over a time, in the order that they began."""
        seconds += 1e-6
        end = bisect_right(self._spans, seconds, key=lambda span: span[0])
        first = max(bisect_right(self._latest_ends, seconds), end - _MOST_AT_ONCE)
        return list(dict.fromkeys(value for _, ends, value in self._spans[first:end] if ends > seconds))


class Cursor:
    """An index of a Timeline for the score, which marks what is written and not what is played."""

    def __init__(self, timeline: Timeline) -> None:
        voice_indexes = {part.id: index for index, part in enumerate(timeline.parts)}
        notes = []
        for note in (*timeline.notes, *timeline.tied_notes):
            if note.written_note != NO_WRITTEN_NOTE:
                end_seconds = timeline.tempo.seconds_at(note.tick + note.ticks)
                notes.append((note.seconds, end_seconds, (voice_indexes[note.voice], note.written_note)))
        syllables = []
        for syllable in timeline.syllables:
            place = (voice_indexes[syllable.voice], syllable.written_note, syllable.row)
            syllables.append((syllable.seconds, syllable.end_seconds, place))
        self._notes = _Spans(notes)
        self._syllables = _Spans(syllables)

    def at(self, seconds: float) -> tuple[list[tuple[int, int]], list[tuple[int, int, int]]]:
        """Notes as the index of their voice and their number in it; syllables with their row as well."""
        return self._notes.at(seconds), self._syllables.at(seconds)
