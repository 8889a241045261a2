"""The patterns by which verses may go through a tune, and the playthroughs that each takes.

A *playthrough* is the music once through, with its repeats and jumps. A *pass* is one playing of a segment.
With three verses under `|: A :| B`, where B is typed once:

    BY_PASS          A1 A2 B  A3 B
    WITHIN_VERSE     A1 A1 B  A2 A2 B  A3 A3 B
    FRAMED           A1 A2 A3 B
    WITHOUT_REPEAT   A1 B  A2 B  A3 B

Verses count from 0 here.
"""

from enum import Enum
from math import ceil
from typing import NamedTuple

from ...order.excerpts import Excerpt
from ..evidence.segments import Segment
from ..evidence.verse_layout import VerseLayout


class Pattern(Enum):
    """The ways in which verses may go through a tune's repeats.

    Users' stores have these names. Each value says what the pattern does.
    """

    BY_PASS = "sing the next verse on each repeat"
    WITHIN_VERSE = "take the repeats within each verse"
    FRAMED = "take the repeat for each verse, and the rest once"
    EACH_REPEAT = "take each repeat as often as it has words"
    JUMP_FOR_EACH = "take the D.C. or D.S. for each verse"
    RUN_PAST = "take the repeat for the first verses only"
    WITHOUT_REPEAT = "go through the whole tune once for each verse"


class Playthroughs(NamedTuple):
    """Some playthroughs that are alike."""

    times: int
    changed_passes: dict[int, int]
    """By the tick at which it starts, the passes of each repeat that is not taken as written."""


def possible_patterns(layout: VerseLayout, has_more_verses: bool) -> set[Pattern]:
    """Return the patterns that suit a layout.

    A layout `has_more_verses` where others, which are spelled out, are still to come.
    """
    found = {Pattern.BY_PASS}
    if layout.verse_count > 1 and layout.has_replayed_words:
        found.add(Pattern.WITHIN_VERSE)
    if layout.verse_repeat and (layout.verse_count > 1 or has_more_verses):
        found |= {Pattern.FRAMED, Pattern.WITHOUT_REPEAT}
    if len(layout.rows_in_repeats) > 1 and any(rows > each.passes for each, rows in layout.rows_in_repeats.items()):
        found.add(Pattern.EACH_REPEAT)
    if layout.verse_jump:
        found.add(Pattern.JUMP_FOR_EACH)
    if layout.repeat_that_later_verses_run_past():
        found.add(Pattern.RUN_PAST)
    return found


class VersePlan:
    """The way that one pattern takes through some verses that share their music. It is the same for all voices."""

    def __init__(self, layout: VerseLayout, pattern: Pattern, chosen: list[int]) -> None:
        """`chosen` is empty to sing all the verses."""
        self.layout = layout
        self.pattern = pattern
        self.chosen = chosen
        self.frame = layout.verse_repeat if pattern is Pattern.FRAMED else None
        """The repeat that holds the verses, between an opening and a close."""

    def playthroughs(self) -> list[Playthroughs]:
        """All the playthroughs, in order. A count may be zero."""
        verses = self.chosen or range(self.layout.verse_count)
        if self.frame:
            return [Playthroughs(1, {self.frame.body.start: len(verses)})]
        if self.pattern is Pattern.JUMP_FOR_EACH:
            return [Playthroughs(1, {})]
        if self.pattern is Pattern.EACH_REPEAT:
            rows = self.layout.rows_in_repeats
            return [Playthroughs(1, {repeat.body.start: len(self.chosen) or count for repeat, count in rows.items()})]
        if self.pattern is Pattern.WITHOUT_REPEAT and self.layout.verse_repeat:
            return [Playthroughs(len(verses), {self.layout.verse_repeat.body.start: 1})]
        if self.pattern is Pattern.RUN_PAST and (repeat := self.layout.repeat_that_later_verses_run_past()):
            going_back = sum(verse < repeat.passes - 1 for verse in verses)
            in_first_playthrough = min(len(verses), going_back + 1)
            first = Playthroughs(1, {repeat.body.start: in_first_playthrough})
            return [first, Playthroughs(len(verses) - in_first_playthrough, {repeat.body.start: 1})]
        count = self._playthroughs_to_sing_all()
        return [Playthroughs(count - 1, {}), Playthroughs(1, self._passes_for_verses_left(count))]

    def excerpts(self) -> list[Excerpt]:
        """Those of one playthrough."""
        if self.pattern is not Pattern.JUMP_FOR_EACH:
            return self.layout.excerpts
        first, jump, *rest = self.layout.excerpts
        further = (len(self.chosen) or self.layout.verse_count) - self.layout.verse_jump
        if further < 0:  # One verse is chosen, and the jump would sing it again.
            return [Excerpt(0, jump.end), *rest]
        return [first, *[Excerpt(jump.start, first.end)] * further, jump, *rest]

    def passes_per_verse(self, segment: Segment, is_labelled: bool = False) -> int:
        """Return how many passes of a segment one verse takes.

        More than one where a repeat lies within the verse, and sings the same words again.
        """
        keeps_verse = self.pattern is Pattern.WITHIN_VERSE
        if self.pattern is Pattern.WITHOUT_REPEAT:
            keeps_verse = not self._in_verse_repeat(segment)
        if keeps_verse and (is_labelled or segment.body in self.layout.with_all_of_their_voice):
            return max(1, segment.body.passes // self.layout.cycles)
        return 1

    def is_opening_or_close(self, segment: Segment) -> bool:
        return self.frame is not None and not self._in_verse_repeat(segment)

    def _in_verse_repeat(self, segment: Segment) -> bool:
        repeat = self.layout.verse_repeat
        return repeat is not None and repeat.body.start <= segment.start < repeat.end

    def _playthroughs_to_sing_all(self) -> int:
        """Return how many playthroughs it takes to sing every verse.

        When verses remain at the end, the song goes round again.
        """
        playthroughs = 1
        for segment in self.layout.worded:
            verses_per_playthrough = max(1, segment.body.passes // self.passes_per_verse(segment))
            playthroughs = max(playthroughs, ceil(self._verses_wanted(segment) / verses_per_playthrough))
        return playthroughs

    def _passes_for_verses_left(self, playthroughs: int) -> dict[int, int]:
        """Return the repeats that the last playthrough cuts short.

        In the last playthrough, a repeat is not taken for a verse that does not exist.
        """
        if self.pattern is Pattern.WITHIN_VERSE or (playthroughs == 1 and not self.chosen):
            return {}
        written = {repeat.body.start: repeat.passes for repeat in self.layout.repeats}
        passes = {}
        for segment in filter(self.layout.has_all_verses, self.layout.worded):
            verses_left = self._verses_wanted(segment) - (playthroughs - 1) * segment.passes
            is_played_in_one_go = segment.passes == written.get(segment.start)
            if 0 < verses_left < segment.passes and (is_played_in_one_go or verses_left == 1):
                passes[segment.start] = verses_left
        return passes

    def _verses_wanted(self, segment: Segment) -> int:
        """Return how many verses a segment must be played for.

        Once verses are chosen, only the segments that have them all ask for playthroughs.
        """
        if not self.chosen:
            return segment.verse_count
        return len(self.chosen) if self.layout.has_all_verses(segment) else 1
