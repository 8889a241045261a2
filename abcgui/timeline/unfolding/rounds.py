"""Lays the legs of a song end to end, round after round, until its verses are sung."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from ...music import Position
from ...music.limits import MAX_NOTES, too_many_notes
from ..layout.written_track import Event, Track
from ..order.legs import Leg, Placed
from ..order.play_order import PlayOrder
from ..order.repeats import Span

Round = dict[Leg, list[list[Span]]]
"""For each leg, the spans of each track."""


@dataclass
class Route:
    """Where the written music falls in the performance."""

    placements: list[list[Placed]]
    """For each track."""
    length_ticks: int = 0

    def end_tick(self, track_index: int) -> int:
        """Where one track stops playing."""
        if not self.placements[track_index]:
            return 0
        last = self.placements[track_index][-1]
        return last.span.end + last.shift

    def add_leg(self, spans_by_track: list[list[Span]], round_number: int) -> None:
        """Start all tracks together, once the longest has ended."""
        start = self.length_ticks
        for placements, spans in zip(self.placements, spans_by_track, strict=True):
            tick = start
            for span in spans:
                placements.append(Placed(span, tick - span.start, round_number))
                tick += span.end - span.start
            self.length_ticks = max(self.length_ticks, tick)


class Rounds:
    """Makes the Route, and refuses a song that passes the limit on notes before anything large is built."""

    def __init__(self, tracks: list[Track], events: list[list[Event]], order: PlayOrder, position: Position) -> None:
        """`events` has all that follows each track, accompaniment included. `position` is for the refusal."""
        self._tracks = tracks
        self._order = order
        self._position = position
        self._event_ticks = [[event.tick for event in own] for own in events]
        self._bar_ticks = [[bar.tick for bar in track.bars] for track in tracks]
        self._written, self._written_size = self._round({})

    def written_spans(self, track_index: int) -> list[Span]:
        """What a track plays in one round, with its repeats as written."""
        return [span for leg in self._order.legs for span in self._written[leg][track_index]]

    def route(self, count: int, last_passes: Mapping[int, int]) -> Route:
        """So many rounds, the last with changed passes as `PlayOrder.spans` takes them."""
        self._check(self._written_size * count)
        last = self._round(last_passes)[0] if last_passes else self._written
        route = Route([[] for _ in self._tracks])
        for number in range(count):
            spans = last if number == count - 1 else self._written
            for leg in self._order.legs:
                route.add_leg(spans[leg], number)
        return route

    def _round(self, changed_passes: Mapping[int, int]) -> tuple[Round, int]:
        """A round and its size."""
        spans: Round = {}
        size = 0
        for leg, times in Counter(self._order.legs).items():
            spans[leg] = [self._order.spans(index, leg, changed_passes) for index in range(len(self._tracks))]
            for index, own in enumerate(spans[leg]):
                size += times * sum(self._size(index, span) for span in own)
            self._check(size)
        return spans, size

    def _size(self, track_index: int, span: Span) -> int:
        """Notes in a span; bars where those are more, since silence takes room too."""
        notes = _count_within(self._event_ticks[track_index], span)
        bars = _count_within(self._bar_ticks[track_index], span)
        return max(1, notes, bars)

    def _check(self, size: int) -> None:
        if size > MAX_NOTES:
            raise too_many_notes(self._position)


def _count_within(ticks: list[int], span: Span) -> int:
    return bisect_left(ticks, span.end) - bisect_left(ticks, span.start)
