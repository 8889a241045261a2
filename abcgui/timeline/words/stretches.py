"""A voice cut wherever a pass starts or ends, so that each stretch is always played whole."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from ..layout.written_track import Track
from ..order.repeats import Span
from .stacks import Stack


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
    is_pickup: bool = False
    """It is a pickup and no more, as before `|:`."""

    @property
    def body(self) -> "Stretch":
        """The stretch whose passes choose the verse here."""
        return self.ending_of or self

    @property
    def is_played(self) -> bool:
        return self.passes > 0 or self.ending_of is not None

    @cached_property
    def verse_count(self) -> int:
        """Zero where there are no words."""
        return max((stack.verse_count for stack in self.stacks), default=0)


class Stretches:
    """The stretches of one voice, found from the spans that it plays in one round."""

    def __init__(self, track: Track, spans: list[Span], stacks: list[Stack]) -> None:
        self._cuts = sorted({tick for span in spans for tick in (span.start, span.end)})
        self.all = [Stretch(start, end) for start, end in pairwise(self._cuts)]
        self._count_passes(spans)
        self._find_pickups(track)
        for stack in stacks:
            self._deal_out(stack)

    def within(self, span: Span) -> list[Stretch]:
        return self.all[bisect_left(self._cuts, span.start) : bisect_left(self._cuts, span.end)]

    def _count_passes(self, spans: list[Span]) -> None:
        body = self.all[0] if self.all else None
        for span in spans:
            for stretch in self.within(span):
                if span.is_ending:
                    stretch.ending_of = body
                else:
                    stretch.passes += 1
                    body = stretch

    def _find_pickups(self, track: Track) -> None:
        pickups = {(bar.tick, bar.end_tick) for bar in track.bars if bar.missing_ticks}
        for stretch in self.all:
            stretch.is_pickup = (stretch.start, stretch.end) in pickups

    def _deal_out(self, stack: Stack) -> None:
        """Give each stretch its share of a stack's syllables, as a stack of the same depth."""
        shares: dict[int, Stack] = {}
        for row_index, row in enumerate(stack.rows):
            for syllable in row:
                index = bisect_right(self._cuts, syllable.tick) - 1
                if not 0 <= index < len(self.all):
                    continue
                if index not in shares:
                    shares[index] = Stack([[] for _ in stack.rows])
                    self.all[index].stacks.append(shares[index])
                shares[index].rows[row_index].append(syllable)
