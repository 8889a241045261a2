"""Lays the legs of a song end to end, round after round, until its verses are sung."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ...music import Position
from ...music.limits import MAX_NOTES, too_many_notes
from ..layout.written_track import Event, Placed, Span, Track
from ..order.play_order import Form, Leg
from ..words.verses import Verses


@dataclass
class Route:
    placements: list[list[Placed]]
    """For each track."""
    verses: dict[int, Verses]
    length_ticks: int = 0

    def end_tick(self, index: int) -> int:
        """Where one track stops playing."""
        return sum(placed.span.end + placed.shift for placed in self.placements[index][-1:])


def plan_route(
    tracks: list[Track],
    events: list[list[Event]],
    form: Form,
    verses: Sequence[int] | None,
    go_round: bool,
    position: Position,
) -> Route:
    """`events` has all that follows each track, which is counted before anything large is built."""
    spans: dict[Leg, list[list[Span]]] = {}
    size = 0
    for leg, times in Counter(form.legs).items():
        spans[leg] = [form.spans(index, leg) for index in range(len(tracks))]
        size += times * sum(map(_size, tracks, events, spans[leg]))
        if size > MAX_NOTES:
            raise too_many_notes(position)
    route = Route([[] for _ in tracks], {})
    for index, track in enumerate(tracks):
        if track.lyrics:
            route.verses[index] = Verses(track, [span for leg in form.legs for span in spans[leg][index]], verses)
    rounds = max((words.rounds for words in route.verses.values()), default=1) if go_round else 1
    if size * rounds > MAX_NOTES:
        raise too_many_notes(position)
    for round_number in range(rounds):
        if round_number == rounds - 1 and (rounds > 1 or verses) and route.verses:
            once = frozenset(set.intersection(*(v.played_once_in_last_round(rounds) for v in route.verses.values())))
            spans = {leg: [form.spans(index, leg, once) for index in range(len(tracks))] for leg in spans}
        for leg in form.legs:
            _place(route, spans[leg], round_number)
    return route


def _size(track: Track, events: list[Event], spans: list[Span]) -> int:
    """Notes in the spans; bars where those are more, since silence takes room too."""
    starts, bars = [event.tick for event in events], [bar.tick for bar in track.bars]
    return sum(
        max(1, *(bisect_left(ticks, span.end) - bisect_left(ticks, span.start) for ticks in (starts, bars)))
        for span in spans
    )


def _place(route: Route, spans_by_track: list[list[Span]], round_number: int) -> None:
    start = route.length_ticks
    for placements, spans in zip(route.placements, spans_by_track, strict=True):
        tick = start
        for span in spans:
            placements.append(Placed(span, tick - span.start, round_number))
            tick += span.end - span.start
        route.length_ticks = max(route.length_ticks, tick)
