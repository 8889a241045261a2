"""Which written notes and syllables are sounding at a moment."""

from bisect import bisect_right
from itertools import accumulate
from typing import Generic, TypeVar

from ..model.performance import Timeline

_Value = TypeVar("_Value")
_MOST_AT_ONCE = 200


class _Spans(Generic[_Value]):
    def __init__(self, spans: list[tuple[float, float, _Value]]) -> None:
        self._spans = sorted(spans, key=lambda span: span[0])
        self._latest_ends = list(accumulate((end for _, end, _ in self._spans), max))

    def at(self, seconds: float) -> list[_Value]:
        """In the order that they began."""
        seconds += 1e-6
        end = bisect_right(self._spans, seconds, key=lambda span: span[0])
        first = max(bisect_right(self._latest_ends, seconds), end - _MOST_AT_ONCE)
        return list(dict.fromkeys(value for _, ends, value in self._spans[first:end] if ends > seconds))


class Cursor:
    def __init__(self, timeline: Timeline) -> None:
        places = {part.id: index for index, part in enumerate(timeline.parts)}
        self._notes = _Spans(
            [
                (
                    note.seconds,
                    timeline.tempo.seconds_at(note.tick + note.ticks),
                    (places[note.voice], note.written_note),
                )
                for note in (*timeline.notes, *timeline.tied_notes)
                if note.written_note >= 0
            ]
        )
        self._syllables = _Spans(
            [(s.seconds, s.end_seconds, (places[s.voice], s.written_note, s.row)) for s in timeline.syllables]
        )

    def at(self, seconds: float) -> tuple[list[tuple[int, int]], list[tuple[int, int, int]]]:
        """Notes as the index of their voice and their number in it; syllables with their row as well."""
        return self._notes.at(seconds), self._syllables.at(seconds)
