"""How some verses that share their music lie among its repeats."""

from bisect import bisect_right
from collections import Counter
from functools import cached_property

from ...order.excerpts import Excerpt
from ...order.repeats import Strain
from .segments import Segment, Segments
from .stacks import StackRole


class VerseLayout:
    """The facts from which each pattern finds its way, and by which it is judged."""

    def __init__(
        self,
        voices: dict[int, Segments],
        sections: list[Strain],
        excerpts: list[Excerpt],
        cycles: int,
        is_numbered: bool,
    ) -> None:
        """`voices` are by the index of their track, and `sections` are those of the one with the most verses.

        `cycles` is how often a part order goes through the song in one playthrough: 2 for `P:ABAB`.
        """
        self.voices = voices
        self.sections = sections
        self.excerpts = excerpts
        self.cycles = cycles
        self.is_numbered = is_numbered
        self.repeats = [section for section in sections if section.passes > 1]
        self.worded = [segment for voice in voices.values() for segment in voice.worded]
        self.verse_count = max(voice.verse_count for voice in voices.values())
        self.depth = max(voice.depth for voice in voices.values())
        self.with_all_of_their_voice = {
            segment
            for voice in voices.values()
            for segment in voice.worded
            if segment.verse_count == voice.verse_count > 1
        }
        self._repeat_of = _repeats_by_segment(self.worded, self.repeats)
        self.verse_repeat = self._repeat_with_most_of_the_verses()
        """The repeat that could go round once for each verse."""
        self.rows_in_repeats: dict[Strain, int] = {}
        """For each repeat that has several rows of words."""
        for segment in self.worded:
            if segment.verse_count > 1 and (repeat := self._repeat_played_in_one_go(segment)):
                self.rows_in_repeats[repeat] = max(segment.verse_count, self.rows_in_repeats.get(repeat, 0))

    def has_all_verses(self, segment: Segment) -> bool:
        return segment.verse_count == self.verse_count > 1

    @cached_property
    def verse_jump(self) -> int:
        """How many verses one playthrough sings, where a lone D.C. or D.S. could serve the rest; else 0."""
        jumps_once = len(self.excerpts) > 1 and [excerpt.repeats for excerpt in self.excerpts].count(False) == 1
        verses = list(filter(self.has_all_verses, self.worded))
        if not jumps_once or not verses or any(segment in self._repeat_of for segment in verses):
            return 0
        passes = {segment.passes for segment in verses}
        goes_back_to_them = all(self.excerpts[1].start <= segment.start < self.excerpts[0].end for segment in verses)
        return max(passes) if goes_back_to_them and len(passes) == 1 and self.verse_count > max(passes) else 0

    @property
    def has_replayed_words(self) -> bool:
        """Whether one playthrough comes back to any music that has words."""
        return any(segment.passes > self.cycles for segment in self.worded)

    @property
    def outside_verse_repeat(self) -> list[Segment]:
        return [segment for segment in self.worded if self._repeat_of.get(segment) is not self.verse_repeat]

    def repeat_that_later_verses_run_past(self) -> Strain | None:
        """One after which every verse from its last pass on has words."""
        for segment in self.worded:
            repeated = segment.tail_of
            if repeated is None or not self.has_all_verses(repeated) or self.verse_count <= repeated.passes:
                continue
            later_verses = list(range(repeated.passes - 1, self.verse_count))
            if any(stack.own_rows == later_verses for stack in segment.stacks):
                return self._repeat_played_in_one_go(repeated)
        return None

    def _repeat_with_most_of_the_verses(self) -> Strain | None:
        syllables: Counter[Strain] = Counter()
        for segment in self.worded:
            if segment.verse_count == self.verse_count and (repeat := self._repeat_played_in_one_go(segment.body)):
                rows = (row for stack in segment.stacks if stack.role is StackRole.OWN for row in stack.rows)
                syllables[repeat] += sum(not syllable.in_chorus for row in rows for syllable in row)
        return max(syllables, key=syllables.__getitem__, default=None)

    def _repeat_played_in_one_go(self, segment: Segment) -> Strain | None:
        """The repeat that a segment lies in, unless a jump or a part order comes back to it."""
        repeat = self._repeat_of.get(segment)
        return repeat if repeat and repeat.passes == segment.passes else None


def _repeats_by_segment(worded: list[Segment], repeats: list[Strain]) -> dict[Segment, Strain]:
    found = {}
    for segment in {*worded, *(segment.body for segment in worded)}:
        index = bisect_right(repeats, segment.start, key=lambda repeat: repeat.body.start) - 1
        if index >= 0 and segment.start < repeats[index].end:
            found[segment] = repeats[index]
    return found
