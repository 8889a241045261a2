"""How some verses that share their music lie among its repeats."""

from bisect import bisect_right
from collections import Counter
from functools import cached_property

from ...order.excerpts import Leg
from ...order.repeats import Section
from .segments import Stretch, Stretches
from .stacks import Role


class VerseLayout:
    """The facts from which each pattern finds its way, and by which it is judged."""

    def __init__(
        self, voices: dict[int, Stretches], sections: list[Section], legs: list[Leg], cycles: int, is_numbered: bool
    ) -> None:
        """`voices` are by the index of their track, and `sections` are those of the one with the most verses.

        `cycles` is how often a part order goes through the song in one round: 2 for `P:ABAB`.
        """
        self.voices = voices
        self.sections = sections
        self.legs = legs
        self.cycles = cycles
        self.is_numbered = is_numbered
        self.repeats = [section for section in sections if section.passes > 1]
        self.worded = [stretch for voice in voices.values() for stretch in voice.worded]
        self.verse_count = max(voice.verse_count for voice in voices.values())
        self.depth = max(voice.depth for voice in voices.values())
        self.with_all_of_their_voice = {
            stretch
            for voice in voices.values()
            for stretch in voice.worded
            if stretch.verse_count == voice.verse_count > 1
        }
        self._repeat_of = _repeats_by_stretch(self.worded, self.repeats)
        self.verse_repeat = self._repeat_with_most_of_the_verses()
        """The repeat that could go round once for each verse."""
        self.rows_in_repeats: dict[Section, int] = {}
        """For each repeat that has several rows of words."""
        for stretch in self.worded:
            if stretch.verse_count > 1 and (repeat := self._repeat_played_in_one_go(stretch)):
                self.rows_in_repeats[repeat] = max(stretch.verse_count, self.rows_in_repeats.get(repeat, 0))

    def has_all_verses(self, stretch: Stretch) -> bool:
        return stretch.verse_count == self.verse_count > 1

    @cached_property
    def verse_jump(self) -> int:
        """How many verses one round sings, where a single D.C. or D.S. could be taken again for the rest; else 0."""
        jumps_once = len(self.legs) > 1 and [leg.repeats for leg in self.legs].count(False) == 1
        verses = list(filter(self.has_all_verses, self.worded))
        if not jumps_once or not verses or any(stretch in self._repeat_of for stretch in verses):
            return 0
        passes = {stretch.passes for stretch in verses}
        goes_back_to_them = all(self.legs[1].start <= stretch.start < self.legs[0].end for stretch in verses)
        return max(passes) if goes_back_to_them and len(passes) == 1 and self.verse_count > max(passes) else 0

    @property
    def has_replayed_words(self) -> bool:
        """Whether one round comes back to any music that has words."""
        return any(stretch.passes > self.cycles for stretch in self.worded)

    @property
    def outside_verse_repeat(self) -> list[Stretch]:
        return [stretch for stretch in self.worded if self._repeat_of.get(stretch) is not self.verse_repeat]

    def repeat_that_later_verses_run_past(self) -> Section | None:
        """One after which every verse from its last pass on has words."""
        for stretch in self.worded:
            repeated = stretch.tail_of
            if repeated is None or not self.has_all_verses(repeated) or self.verse_count <= repeated.passes:
                continue
            later_verses = list(range(repeated.passes - 1, self.verse_count))
            if any(stack.own_rows == later_verses for stack in stretch.stacks):
                return self._repeat_played_in_one_go(repeated)
        return None

    def _repeat_with_most_of_the_verses(self) -> Section | None:
        syllables: Counter[Section] = Counter()
        for stretch in self.worded:
            if stretch.verse_count == self.verse_count and (repeat := self._repeat_played_in_one_go(stretch.body)):
                rows = (row for stack in stretch.stacks if stack.role is Role.OWN for row in stack.rows)
                syllables[repeat] += sum(not syllable.in_chorus for row in rows for syllable in row)
        return max(syllables, key=syllables.__getitem__, default=None)

    def _repeat_played_in_one_go(self, stretch: Stretch) -> Section | None:
        """The repeat that a stretch lies in, unless a jump or a part order comes back to it."""
        repeat = self._repeat_of.get(stretch)
        return repeat if repeat and repeat.passes == stretch.passes else None


def _repeats_by_stretch(worded: list[Stretch], repeats: list[Section]) -> dict[Stretch, Section]:
    found = {}
    for stretch in {*worded, *(stretch.body for stretch in worded)}:
        index = bisect_right(repeats, stretch.start, key=lambda repeat: repeat.body.start) - 1
        if index >= 0 and stretch.start < repeats[index].end:
            found[stretch] = repeats[index]
    return found
