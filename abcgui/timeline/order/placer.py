"""Lays the legs of a song end to end, round after round."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from copy import copy

from ...music import Position
from ...music.limits import MAX_NOTES, too_many_notes
from ..layout.written_track import Event, Track
from .excerpts import Leg, Placed
from .play_order import PlayOrder
from .repeats import Span

_Round = dict[Leg, list[list[Span]]]
"""For each leg, the spans of each track."""


class Route:
    """Where the written music falls in the performance.

    It refuses a song that passes the limit on notes before anything large is built.
    """

    def __init__(self, tracks: list[Track], events: list[list[Event]], order: PlayOrder, position: Position) -> None:
        """`events` has all that follows each track, accompaniment included. `position` is for the refusal."""
        self.placements: list[list[Placed]] = [[] for _ in tracks]
        """For each track."""
        self.length_ticks = 0
        self.round_ticks: list[int] = []
        """Where each round starts."""
        self._order = order
        self._position = position
        self._event_ticks = [[event.tick for event in own] for own in events]
        self._bar_ticks = [[bar.tick for bar in track.bars] for track in tracks]
        self._total_size = 0

    def empty_copy(self) -> "Route":
        """For another way through the same song."""
        route = copy(self)
        route.placements = [[] for _ in self.placements]
        route.length_ticks = 0
        route.round_ticks = []
        route._total_size = 0
        return route

    def end_tick(self, track_index: int) -> int:
        """Where one track stops playing."""
        placements = self.placements[track_index]
        return placements[-1].end_tick if placements else 0

    def check_placements(self, placements: Iterable[Sequence[list[Placed]]]) -> None:
        """Raise SongError if these passages, each with a list for each track, would pass the limit."""
        size = 0
        for by_track in placements:
            size += sum(self._size(index, placed.span) for index, own in enumerate(by_track) for placed in own)
            if size > MAX_NOTES:
                raise too_many_notes(self._position)

    def check_round(self, legs: list[Leg]) -> None:
        """Raise SongError if one more round would pass the limit."""
        size = self._total_size
        self._round(legs, times=1, changed_passes={})
        self._total_size = size

    def add_rounds(self, legs: list[Leg], times: int, changed_passes: Mapping[int, int]) -> None:
        """`changed_passes` is as `PlayOrder.spans` takes it."""
        spans = self._round(legs, times, changed_passes)
        for _ in range(times):
            self.round_ticks.append(self.length_ticks)
            for leg in legs:
                self._add_leg(spans[leg])

    def _round(self, legs: list[Leg], times: int, changed_passes: Mapping[int, int]) -> _Round:
        """Find a round's spans, and count it so many times towards the limit."""
        spans: _Round = {}
        for leg, visits in Counter(legs).items():
            spans[leg] = [self._order.spans(index, leg, changed_passes) for index in range(len(self.placements))]
            for index, own in enumerate(spans[leg]):
                self._total_size += times * visits * sum(self._size(index, span) for span in own)
            if self._total_size > MAX_NOTES:
                raise too_many_notes(self._position)
        return spans

    def _add_leg(self, spans_by_track: list[list[Span]]) -> None:
        """Start all tracks together, once the longest has ended."""
        start = self.length_ticks
        for placements, spans in zip(self.placements, spans_by_track, strict=True):
            tick = start
            for span in spans:
                placements.append(Placed(span, shift=tick - span.start))
                tick += span.end - span.start
            self.length_ticks = max(self.length_ticks, tick)

    def _size(self, track_index: int, span: Span) -> int:
        """Notes in a span; bars where those are more, since silence takes room too."""
        notes = _count_within(self._event_ticks[track_index], span)
        bars = _count_within(self._bar_ticks[track_index], span)
        return max(1, notes, bars)


def _count_within(ticks: list[int], span: Span) -> int:
    return bisect_left(ticks, span.end) - bisect_left(ticks, span.start)
