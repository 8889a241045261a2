"""Cuts a voice wherever a pass starts or ends, so that each segment is always played whole.

A |: B |[1 C :|[2 D || E      segments A, B, C, D, E; C and D are endings of B
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from ...layout.written_track import Track
from ...order.repeats import Span
from .stacks import Stack, StackRole


@dataclass(eq=False)
class Segment:
    """Written ticks that no repeat or jump enters or leaves, and the words under them."""

    start: int
    end: int
    stacks: list[Stack] = field(default_factory=list)
    passes: int = 0
    """How often one playthrough plays it, other than as an ending."""
    ending_of: "Segment | None" = None
    """For an ending, the segment that leads to it."""
    tail_of: "Segment | None" = None
    """For one with a tail, the repeated segment from which those words go on."""
    pickups: list[Stack] = field(default_factory=list)
    """The stacks of the segment before it that lead into it."""

    @property
    def body(self) -> "Segment":
        """The segment whose passes choose the verse here."""
        return self.ending_of or self

    @cached_property
    def verse_count(self) -> int:
        """The number of verses under it.

        Pickups and tails are sung with other music, and do not count. Zero where there are no other words.
        """
        return max((stack.verse_count for stack in self.stacks if stack.role is StackRole.OWN), default=0)


class Segments:
    """The segments of one voice, found from the spans that it plays in one playthrough."""

    def __init__(self, track: Track, spans: list[Span], stacks: list[Stack]) -> None:
        self.track = track
        self.depth = max((len(stack.rows) for stack in stacks), default=0)
        """The rows of its deepest stack."""
        self._cuts = sorted({tick for span in spans for tick in (span.start, span.end)})
        self._all = [Segment(start, end) for start, end in pairwise(self._cuts)]
        self._count_passes(spans)
        for stack in stacks:
            self._deal_out(stack)
        played = [segment for segment in self._all if segment.passes or segment.ending_of]
        _find_tails(played)
        self._find_pickups(played)
        self._find_pickups_before_going_back(spans)
        self.worded = [segment for segment in played if segment.stacks]
        self.verse_count = max((segment.verse_count for segment in self.worded), default=0)

    def within(self, span: Span) -> list[Segment]:
        return self._all[bisect_left(self._cuts, span.start) : bisect_left(self._cuts, span.end)]

    def _count_passes(self, spans: list[Span]) -> None:
        body = self._all[0] if self._all else None
        for span in spans:
            for segment in self.within(span):
                if span.is_ending:
                    segment.ending_of = body
                else:
                    segment.passes += 1
                    body = segment

    def _deal_out(self, stack: Stack) -> None:
        """Give each segment its share of a stack's syllables, as a stack of the same depth."""
        shares: dict[int, Stack] = {}
        for row_index, row in enumerate(stack.rows):
            for syllable in row:
                index = bisect_right(self._cuts, syllable.tick) - 1
                if not 0 <= index < len(self._all):
                    continue
                if index not in shares:
                    shares[index] = Stack([[] for _ in stack.rows], stack.is_labelled)
                    self._all[index].stacks.append(shares[index])
                shares[index].rows[row_index].append(syllable)

    def _find_pickups(self, played: list[Segment]) -> None:
        """Mark the pickups that belong to the verses after them.

        The upbeat before `|:` is passed once, yet has a syllable for each verse that follows.
        """
        for segment, following in pairwise(played):
            if not (segment.stacks and following.stacks) or segment.ending_of or following.passes <= segment.passes:
                continue
            downbeat = self._last_downbeat(segment.end)
            stack = segment.stacks[-1]
            later_verses = [syllable for row in stack.rows[1:] for syllable in row if not syllable.in_chorus]
            is_upbeat = later_verses and all(syllable.tick > downbeat for syllable in later_verses)
            if is_upbeat and stack.role is StackRole.OWN:
                stack.role = StackRole.PICKUP
                following.pickups.append(stack)

    def _find_pickups_before_going_back(self, spans: list[Span]) -> None:
        """Mark the pickups that are typed before a repeat goes back.

        Where the upbeat before `|:` has only the first verse, the others have theirs just before the `:|`.
        """
        for before, after in pairwise(spans):
            stacks = self.within(before)[-1].stacks if after.start < before.end else []
            if not stacks or stacks[-1].rows[0] or stacks[-1].role is not StackRole.OWN:
                continue
            later_verses = [syllable for row in stacks[-1].rows for syllable in row]
            if all(syllable.tick > self._last_downbeat(before.end) for syllable in later_verses):
                stacks[-1].role = StackRole.PICKUP

    def _last_downbeat(self, end_tick: int) -> int:
        bars = self.track.bars
        last_bar = bars[bisect_left(bars, end_tick, key=lambda bar: bar.tick) - 1]
        return last_bar.tick - last_bar.missing_ticks


def _find_tails(played: list[Segment]) -> None:
    """Mark the segments whose words go on from a repeat.

    Words after a repeat that are typed only on the rows of its last passes go on from those passes.

    A repeated refrain or interlude may lie between them and the verses.
    """
    repeated: Segment | None = None
    verses = 0
    last_endings = {segment.ending_of: segment for segment in played}
    for segment in played:
        own_verses = max((stack.verse_count for stack in segment.stacks), default=0)
        if segment.passes > 1 and (own_verses > 1 or verses <= 1):
            repeated = segment
            verses = own_verses
        leads_back = segment.ending_of is not None and segment is not last_endings[segment.ending_of]
        if repeated is None or segment.passes > 1 or leads_back:
            continue
        turns = max(repeated.passes, verses)
        last_rows = {*range(repeated.passes - 1, turns, repeated.passes), turns - 1}
        from_last_pass_on = list(range(repeated.passes - 1, turns))
        for stack in segment.stacks:
            if stack.is_labelled and verses <= 1:
                continue  # Its number is a verse's, and not that of a pass.
            runs_past = stack.own_rows == from_last_pass_on and turns > repeated.passes
            follows_last_passes = last_rows.issuperset(stack.own_rows) and segment.ending_of is None
            if not stack.rows[0] and (runs_past or follows_last_passes):
                stack.role = StackRole.TAIL
                segment.tail_of = repeated
