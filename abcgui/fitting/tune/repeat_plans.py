"""The ways to read a tune's repeats: does a passage that is played again have new words, or the same?"""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from ...music import Piece
from .melody import SungNote

_MOST_CHOICES = 3
"""With more repeated passages than this, all are read alike."""


class Replay(NamedTuple):
    """Two stretches of the route that play the same passage."""

    echo: range
    source: range
    """The one that is kept when they share their words."""
    by_repeat_sign: bool


class Reading(NamedTuple):
    """One way through the repeats."""

    positions: list[int]
    """The places in the route that take words of their own."""
    echoes: list[Replay]
    """The passages that sing other places' words again."""
    passes: list[int | None]
    """For each position, which pass it is; None if no passage has new words."""

    @property
    def sings_through(self) -> bool:
        return self.passes[0] is not None


def readings(piece: Piece, route: Sequence[SungNote]) -> list[Reading]:
    """The first has the fewest notes."""
    by_passage: dict[int, list[Replay]] = {}
    for replay in _replays(piece, route):
        by_passage.setdefault(route[replay.source.start].number, []).append(replay)
    passages = list(by_passage.values())
    counts = range(len(passages), -1, -1) if len(passages) <= _MOST_CHOICES else (len(passages), 0)
    return [
        _reading(route, [replay for passage in echoed for replay in passage], count < len(passages))
        for count in counts
        for echoed in combinations(passages, count)
    ]


def _reading(route: Sequence[SungNote], echoes: list[Replay], sings_through: bool) -> Reading:
    echoed = {position for replay in echoes for position in replay.echo}
    positions = [position for position in range(len(route)) if position not in echoed]
    if not sings_through:
        return Reading(positions, echoes, [None] * len(positions))
    visits: Counter[int] = Counter()
    passes: list[int | None] = []
    for position in positions:
        passes.append(visits[route[position].number])
        visits[route[position].number] += 1
    return Reading(positions, echoes, passes)


def _replays(piece: Piece, route: Sequence[SungNote]) -> list[Replay]:
    """After a repeat sign the last pass is kept, since it leads on. After a jump, the first."""
    repeat_ends = {index for voice in piece.voices for index, bar in enumerate(voice.measures) if bar.repeat_end}
    last_seen: dict[int, int] = {}
    found: list[Replay] = []
    again = 0
    for position, note in enumerate(route):
        earlier = last_seen.get(note.number)
        last_seen[note.number] = position
        if earlier is None or position < again:
            continue
        length = 1
        while position + length < len(route) and earlier + length < position:
            if route[earlier + length] is not route[position + length]:
                break
            length += 1
        again = position + length
        before = route[position - 1]
        if note.number <= before.number and repeat_ends & {before.measure, before.measure + bool(before.rest_after)}:
            echo = range(earlier, position)
            source = range(position, _end_of_pass(route, again, has_endings=length < len(echo)))
            found = [replay._replace(source=source) if replay.source.start == earlier else replay for replay in found]
            found.append(Replay(echo, source, by_repeat_sign=True))
        else:
            found.append(Replay(range(position, again), range(earlier, earlier + length), by_repeat_sign=False))
    return found


def _end_of_pass(route: Sequence[SungNote], ending: int, has_endings: bool) -> int:
    """An ending runs to the end of its section, or for two bars where none is near."""
    if not has_endings or ending >= len(route):
        return ending
    near = [
        at for at in range(ending, min(len(route), ending + 40)) if 0 <= route[at].measure - route[ending].measure < 2
    ]
    return next((at for at in near if route[at].ends_section), near[-1]) + 1
