"""Lists the ways to take a tune's repeats: does a passage that is played again have new words, or the same?

|: A :| B      one plan sings A's words twice, and so has notes for two lines;
               another sings new words on the repeat, and has notes for three
"""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from ...music import Piece
from .melody import MelodyNote

_MOST_CHOICES = 3
"""With more repeated passages than this, all are read alike."""


class Replay(NamedTuple):
    """Two spans of the sung order that play the same passage."""

    echo: range
    source: range
    """The one that is kept when they share their words."""
    by_repeat_sign: bool


class RepeatPlan(NamedTuple):
    """One way through the repeats."""

    positions: list[int]
    """The places in the sung order that take words of their own."""
    echoes: list[Replay]
    """The passages that sing other places' words again."""
    passes: list[int | None]
    """For each position, which pass it is; None if no passage has new words."""

    @property
    def sings_through(self) -> bool:
        return self.passes[0] is not None


def repeat_plans(piece: Piece, sung_order: Sequence[MelodyNote]) -> list[RepeatPlan]:
    """List the ways to take a tune's repeats. The first has the fewest notes."""
    by_passage: dict[int, list[Replay]] = {}
    for replay in _replays(piece, sung_order):
        by_passage.setdefault(sung_order[replay.source.start].number, []).append(replay)
    passages = list(by_passage.values())
    counts = range(len(passages), -1, -1) if len(passages) <= _MOST_CHOICES else (len(passages), 0)
    return [
        _repeat_plan(sung_order, [replay for passage in echoed for replay in passage], count < len(passages))
        for count in counts
        for echoed in combinations(passages, count)
    ]


def _repeat_plan(sung_order: Sequence[MelodyNote], echoes: list[Replay], sings_through: bool) -> RepeatPlan:
    echoed = {position for replay in echoes for position in replay.echo}
    positions = [position for position in range(len(sung_order)) if position not in echoed]
    if not sings_through:
        return RepeatPlan(positions, echoes, [None] * len(positions))
    visits: Counter[int] = Counter()
    passes: list[int | None] = []
    for position in positions:
        passes.append(visits[sung_order[position].number])
        visits[sung_order[position].number] += 1
    return RepeatPlan(positions, echoes, passes)


def _replays(piece: Piece, sung_order: Sequence[MelodyNote]) -> list[Replay]:
    """Find the passages that are played again.

    After a repeat sign the last pass is kept, since it leads on. After a jump, the first.
    """
    repeat_ends = {index for voice in piece.voices for index, bar in enumerate(voice.measures) if bar.repeat_end}
    last_seen: dict[int, int] = {}
    found: list[Replay] = []
    again = 0
    for position, note in enumerate(sung_order):
        earlier = last_seen.get(note.number)
        last_seen[note.number] = position
        if earlier is None or position < again:
            continue
        length = 1
        while position + length < len(sung_order) and earlier + length < position:
            if sung_order[earlier + length] is not sung_order[position + length]:
                break
            length += 1
        again = position + length
        before = sung_order[position - 1]
        if note.number <= before.number and repeat_ends & {before.measure, before.measure + bool(before.rest_after)}:
            echo = range(earlier, position)
            source = range(position, _end_of_pass(sung_order, again, has_endings=length < len(echo)))
            found = [replay._replace(source=source) if replay.source.start == earlier else replay for replay in found]
            found.append(Replay(echo, source, by_repeat_sign=True))
        else:
            found.append(Replay(range(position, again), range(earlier, earlier + length), by_repeat_sign=False))
    return found


def _end_of_pass(sung_order: Sequence[MelodyNote], ending: int, has_endings: bool) -> int:
    """Return where a pass through a repeat ends.

    An ending runs to the end of its section, or for two bars where none is near.
    """
    if not has_endings or ending >= len(sung_order):
        return ending
    near = [
        at
        for at in range(ending, min(len(sung_order), ending + 40))
        if 0 <= sung_order[at].measure - sung_order[ending].measure < 2
    ]
    return next((at for at in near if sung_order[at].ends_section), near[-1]) + 1
