"""Lays the spans of a song end to end in the performance, one playthrough after another.

|: A :| B, each of 4 ticks, twice through      A at 0, A at 4, B at 8;  A at 12, A at 16, B at 20
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from copy import copy

from ...music import Position
from ...music.limits import MAX_NOTES, too_many_notes
from ..layout.written_track import NoteEvent, Track
from .excerpts import Excerpt, PlacedSpan
from .play_order import PlayOrder
from .repeats import Span

_Playthrough = dict[Excerpt, list[list[Span]]]
"""For each excerpt, the spans of each track."""


class Placer:
    """Where the written music falls in the performance.

    It refuses a song that passes the limit on notes before anything large is built.
    """

    def __init__(
        self, tracks: list[Track], events: list[list[NoteEvent]], order: PlayOrder, position: Position
    ) -> None:
        """`events` has all that follows each track, accompaniment included. `position` is for the refusal."""
        self.placements: list[list[PlacedSpan]] = [[] for _ in tracks]
        """For each track."""
        self.length_ticks = 0
        self.playthrough_ticks: list[int] = []
        """Where each playthrough starts."""
        self._order = order
        self._position = position
        self._event_ticks = [[event.tick for event in own] for own in events]
        self._bar_ticks = [[bar.tick for bar in track.bars] for track in tracks]
        self._total_size = 0

    def empty_copy(self) -> "Placer":
        """Return an empty placer, for another way through the same song."""
        placer = copy(self)
        placer.placements = [[] for _ in self.placements]
        placer.length_ticks = 0
        placer.playthrough_ticks = []
        placer._total_size = 0
        return placer

    def end_tick(self, track_index: int) -> int:
        """Where one track stops playing."""
        placements = self.placements[track_index]
        return placements[-1].end_tick if placements else 0

    def check_placements(self, placements: Iterable[Sequence[list[PlacedSpan]]]) -> None:
        """Raise SongError if these passages, each with a list for each track, would pass the limit."""
        size = 0
        for by_track in placements:
            size += sum(self._size(index, placed.span) for index, own in enumerate(by_track) for placed in own)
            if size > MAX_NOTES:
                raise too_many_notes(self._position)

    def check_playthrough(self, excerpts: list[Excerpt]) -> None:
        """Raise SongError if one more playthrough would pass the limit."""
        size = self._total_size
        self._playthrough(excerpts, times=1, changed_passes={})
        self._total_size = size

    def add_playthroughs(self, excerpts: list[Excerpt], times: int, changed_passes: Mapping[int, int]) -> None:
        """Play these excerpts so many times. `changed_passes` is as `PlayOrder.spans` takes it."""
        spans = self._playthrough(excerpts, times, changed_passes)
        for _ in range(times):
            self.playthrough_ticks.append(self.length_ticks)
            for excerpt in excerpts:
                self._add_excerpt(spans[excerpt])

    def _playthrough(self, excerpts: list[Excerpt], times: int, changed_passes: Mapping[int, int]) -> _Playthrough:
        """Find a playthrough's spans, and count it so many times towards the limit."""
        spans: _Playthrough = {}
        for excerpt, visits in Counter(excerpts).items():
            spans[excerpt] = [
                self._order.spans(index, excerpt, changed_passes) for index in range(len(self.placements))
            ]
            for index, own in enumerate(spans[excerpt]):
                self._total_size += times * visits * sum(self._size(index, span) for span in own)
            if self._total_size > MAX_NOTES:
                raise too_many_notes(self._position)
        return spans

    def _add_excerpt(self, spans_by_track: list[list[Span]]) -> None:
        """Start all tracks together, once the longest has ended."""
        start = self.length_ticks
        for placements, spans in zip(self.placements, spans_by_track, strict=True):
            tick = start
            for span in spans:
                placements.append(PlacedSpan(span, shift=tick - span.start))
                tick += span.end - span.start
            self.length_ticks = max(self.length_ticks, tick)

    def _size(self, track_index: int, span: Span) -> int:
        """Count the notes in a span; bars where those are more, since silence takes room too."""
        notes = _count_within(self._event_ticks[track_index], span)
        bars = _count_within(self._bar_ticks[track_index], span)
        return max(1, notes, bars)


def _count_within(ticks: list[int], span: Span) -> int:
    return bisect_left(ticks, span.end) - bisect_left(ticks, span.start)
