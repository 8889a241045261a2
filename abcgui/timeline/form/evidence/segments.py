"""A voice cut wherever a pass starts or ends, so that each stretch is always played whole."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from ...layout.written_track import Track
from ...order.repeats import Span
from .stacks import Role, Stack


@dataclass(eq=False)
class Stretch:
    """Written ticks that no repeat or jump enters or leaves, and the words under them."""

    start: int
    end: int
    stacks: list[Stack] = field(default_factory=list)
    passes: int = 0
    """How often one round plays it, other than as an ending."""
    ending_of: "Stretch | None" = None
    """For an ending, the stretch that leads to it."""
    tail_of: "Stretch | None" = None
    """For one with a tail, the repeated stretch from which those words go on."""
    pickups: list[Stack] = field(default_factory=list)
    """The stacks of the stretch before it that lead into it."""

    @property
    def body(self) -> "Stretch":
        """The stretch whose passes choose the verse here."""
        return self.ending_of or self

    @cached_property
    def verse_count(self) -> int:
        """Pickups and tails are sung with other music, and do not count. Zero where there are no other words."""
        return max((stack.verse_count for stack in self.stacks if stack.role is Role.OWN), default=0)


class Stretches:
    """The stretches of one voice, found from the spans that it plays in one round."""

    def __init__(self, track: Track, spans: list[Span], stacks: list[Stack]) -> None:
        self.track = track
        self.depth = max((len(stack.rows) for stack in stacks), default=0)
        """The rows of its deepest stack."""
        self._cuts = sorted({tick for span in spans for tick in (span.start, span.end)})
        self._all = [Stretch(start, end) for start, end in pairwise(self._cuts)]
        self._count_passes(spans)
        for stack in stacks:
            self._deal_out(stack)
        played = [stretch for stretch in self._all if stretch.passes or stretch.ending_of]
        _find_tails(played)
        self._find_pickups(played)
        self._find_pickups_before_going_back(spans)
        self.worded = [stretch for stretch in played if stretch.stacks]
        self.verse_count = max((stretch.verse_count for stretch in self.worded), default=0)

    def within(self, span: Span) -> list[Stretch]:
        return self._all[bisect_left(self._cuts, span.start) : bisect_left(self._cuts, span.end)]

    def _count_passes(self, spans: list[Span]) -> None:
        body = self._all[0] if self._all else None
        for span in spans:
            for stretch in self.within(span):
                if span.is_ending:
                    stretch.ending_of = body
                else:
                    stretch.passes += 1
                    body = stretch

    def _deal_out(self, stack: Stack) -> None:
        """Give each stretch its share of a stack's syllables, as a stack of the same depth."""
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

    def _find_pickups(self, played: list[Stretch]) -> None:
        """The upbeat before `|:` is passed once, yet has a syllable for each verse that follows."""
        for stretch, following in pairwise(played):
            if not (stretch.stacks and following.stacks) or stretch.ending_of or following.passes <= stretch.passes:
                continue
            downbeat = self._last_downbeat(stretch.end)
            stack = stretch.stacks[-1]
            later_verses = [syllable for row in stack.rows[1:] for syllable in row if not syllable.in_chorus]
            is_upbeat = later_verses and all(syllable.tick > downbeat for syllable in later_verses)
            if is_upbeat and stack.role is Role.OWN:
                stack.role = Role.PICKUP
                following.pickups.append(stack)

    def _find_pickups_before_going_back(self, spans: list[Span]) -> None:
        """Where the upbeat before `|:` has only the first verse, the others have theirs just before the `:|`."""
        for before, after in pairwise(spans):
            stacks = self.within(before)[-1].stacks if after.start < before.end else []
            if not stacks or stacks[-1].rows[0] or stacks[-1].role is not Role.OWN:
                continue
            later_verses = [syllable for row in stacks[-1].rows for syllable in row]
            if all(syllable.tick > self._last_downbeat(before.end) for syllable in later_verses):
                stacks[-1].role = Role.PICKUP

    def _last_downbeat(self, end_tick: int) -> int:
        bars = self.track.bars
        last_bar = bars[bisect_left(bars, end_tick, key=lambda bar: bar.tick) - 1]
        return last_bar.tick - last_bar.missing_ticks


def _find_tails(played: list[Stretch]) -> None:
    """Words after a repeat that are typed only on the rows of its last passes go on from those passes.

    A repeated chorus or interlude may lie between them and the verses.
    """
    repeated: Stretch | None = None
    verses = 0
    last_endings = {stretch.ending_of: stretch for stretch in played}
    for stretch in played:
        own_verses = max((stack.verse_count for stack in stretch.stacks), default=0)
        if stretch.passes > 1 and (own_verses > 1 or verses <= 1):
            repeated = stretch
            verses = own_verses
        leads_back = stretch.ending_of is not None and stretch is not last_endings[stretch.ending_of]
        if repeated is None or stretch.passes > 1 or leads_back:
            continue
        turns = max(repeated.passes, verses)
        last_rows = {*range(repeated.passes - 1, turns, repeated.passes), turns - 1}
        from_last_pass_on = list(range(repeated.passes - 1, turns))
        for stack in stretch.stacks:
            if stack.is_labelled and verses <= 1:
                continue  # Its number is a verse's, and not that of a pass.
            runs_past = stack.own_rows == from_last_pass_on and turns > repeated.passes
            follows_last_passes = last_rows.issuperset(stack.own_rows) and stretch.ending_of is None
            if not stack.rows[0] and (runs_past or follows_last_passes):
                stack.role = Role.TAIL
                stretch.tail_of = repeated
