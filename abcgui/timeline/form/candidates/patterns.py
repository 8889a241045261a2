"""How often repeats are taken, and how often the song goes round, so that every verse is sung.

A *round* is the music once through, with its repeats and jumps. A *pass* is one playing of a stretch.
Verses count from 0 here. Each rule is one method of `VersePlan`.
"""

from math import ceil
from typing import NamedTuple

from ...order.repeats import Section
from ..evidence.stacks import Role
from ..evidence.stretches import Stretch, Stretches


class Rounds(NamedTuple):
    """Some rounds that are alike."""

    times: int
    changed_passes: dict[int, int]
    """By the tick at which it starts, the passes of each repeat that is not taken as written."""


class VersePlan:
    """The way through some verses that share their music, which is the same for all voices.

    Unless one of the rules below says otherwise, the k-th pass of a stretch sings verse k.
    """

    def __init__(
        self,
        voices: list[Stretches],
        sections: list[Section],
        *,
        chosen: list[int],
        is_numbered: bool,
        cycles: int,
        has_more_verses: bool = False,
    ) -> None:
        """`sections` are those of the voice with the most verses. `chosen` is empty to sing them all.

        `cycles` is how often a part order goes through the song in one round: 2 for `P:ABAB`.
        It `has_more_verses` where others, which are spelled out, are still to come.
        """
        self.chosen = chosen
        self._sections = sections
        self._repeats = [section for section in sections if section.passes > 1]
        self._is_numbered = is_numbered
        self._cycles = cycles
        self._has_more_verses = has_more_verses
        self._worded = [stretch for voice in voices for stretch in voice.worded]
        self._verse_count = max(voice.verse_count for voice in voices)
        self._with_all_of_their_voice = {
            stretch for voice in voices for stretch in voice.worded if stretch.verse_count == voice.verse_count > 1
        }
        self._with_all_verses = [stretch for stretch in self._worded if self._has_all_verses(stretch)]
        self.verse_repeat = self._repeat_that_holds_the_verses()
        """A repeat that is taken once for each verse, in a song that is played once."""
        self._repeats_keep_verse = self.verse_repeat is None and (
            self._verses_run_outside_repeats() or self._verses_run_through_several_repeats()
        )

    def rounds(self) -> list[Rounds]:
        """All the rounds, in order. A count may be zero."""
        verses = self.chosen or range(self._verse_count)
        if self.verse_repeat:
            return [Rounds(1, {self.verse_repeat.body.start: len(verses)})]
        if repeat := self._repeat_that_later_verses_run_past():
            going_back = sum(verse < repeat.passes - 1 for verse in verses)
            in_first_round = min(len(verses), going_back + 1)
            first = Rounds(1, {repeat.body.start: in_first_round})
            return [first, Rounds(len(verses) - in_first_round, {repeat.body.start: 1})]
        count = self._rounds_to_sing_all()
        return [Rounds(count - 1, {}), Rounds(1, self._passes_for_verses_left(count))]

    def passes_per_verse(self, stretch: Stretch, is_labelled: bool = False) -> int:
        """More than one where a repeat lies within the verse, and sings the same words again."""
        if self._repeats_keep_verse and (is_labelled or stretch.body in self._with_all_of_their_voice):
            return max(1, stretch.body.passes // self._cycles)
        return 1

    def is_opening_or_close(self, stretch: Stretch) -> bool:
        return self.verse_repeat is not None and not _lies_in(stretch, self.verse_repeat)

    # The rules.

    def _repeat_that_holds_the_verses(self) -> Section | None:
        """A repeat that holds all the numbered verses, between an opening and a close, goes round once for each."""
        if not self._with_all_verses:
            return None
        repeat = self._repeat_played_in_one_go(self._with_all_verses[0].body)
        if repeat is None:
            return None
        outside = [stretch for stretch in self._worded if not _lies_in(stretch, repeat)]
        if any(stretch.verse_count > 1 for stretch in outside):
            return None
        tail_rows = {
            row for stretch in outside for stack in stretch.stacks if stack.role is Role.TAIL for row in stack.own_rows
        }
        last_verse = self._verse_count - 1
        if tail_rows - {last_verse} or not (self._is_numbered or tail_rows):
            return None
        if self._ending_counts_absent_verses(repeat):
            return repeat
        if self._verse_count <= repeat.passes and not self._has_more_verses:
            return None
        return repeat if tail_rows or self._has_opening_or_close(repeat, outside) else None

    def _ending_counts_absent_verses(self, repeat: Section) -> bool:
        """An ending marked `2-9` over five verses serves the second to the fifth."""
        last_ending = repeat.endings[-1].passes if repeat.endings else ()
        return self._verse_count < repeat.passes and self._verse_count in last_ending

    def _has_opening_or_close(self, repeat: Section, outside: list[Stretch]) -> bool:
        """Whether the other music frames the verses. It does not if it is a chorus, or the tune's second strain."""
        other_repeats = [other for other in self._repeats if other is not repeat]
        if any(stretch.passes > 1 and stretch.stacks for stretch in outside):
            return False
        before = [section for section in self._sections if section.end <= repeat.body.start]
        after = [section for section in self._sections if section.body.start >= repeat.end]
        if any(not section.is_upbeat for section in before):
            return True
        if not after or any(other.body.start >= repeat.end for other in other_repeats):
            return False
        return not self._is_chorus_after(repeat, after[-1].end, outside)

    def _is_chorus_after(self, repeat: Section, song_end: int, outside: list[Stretch]) -> bool:
        """In a song with no opening, words of some length after verses that come out even are a chorus."""
        is_worded = any(stretch.start >= repeat.end for stretch in outside)
        is_long = 2 * (song_end - repeat.end) >= repeat.body.end - repeat.body.start
        return is_worded and is_long and self._verse_count % repeat.passes == 0

    def _repeat_that_later_verses_run_past(self) -> Section | None:
        """Where every verse from a repeat's last pass on has words after it, each of those takes it once only."""
        if self._repeats_keep_verse:
            return None
        for stretch in self._worded:
            repeated = stretch.tail_of
            if repeated is None or not self._has_all_verses(repeated) or self._verse_count <= repeated.passes:
                continue
            later_verses = list(range(repeated.passes - 1, self._verse_count))
            if any(stack.own_rows == later_verses for stack in stretch.stacks):
                return self._repeat_played_in_one_go(repeated)
        return None

    def _repeat_played_in_one_go(self, stretch: Stretch) -> Section | None:
        """The repeat that a stretch lies in, unless a jump or a part order comes back to it."""
        repeat = next((repeat for repeat in self._repeats if _lies_in(stretch, repeat)), None)
        return repeat if repeat and repeat.passes == stretch.passes else None

    def _verses_run_outside_repeats(self) -> bool:
        """Where unrepeated music has all the verses, each repeat lies within a verse.

        Otherwise verse 1 would end with the last line of verse 2.
        """
        return any(stretch.passes == self._cycles for stretch in self._with_all_verses)

    def _verses_run_through_several_repeats(self) -> bool:
        """With several repeats and more verses than passes, each verse goes through all of them before the next.

        Verses with no numbers that divide by the passes are taken to be the lines of each pass instead.
        """
        if len(self._repeats) < 2 or not self._with_all_verses:
            return False
        passes_in_round = min(stretch.body.passes for stretch in self._with_all_verses)
        passes = max(1, passes_in_round // self._cycles)
        if self._verse_count <= passes or self._verse_count == passes_in_round:
            return False
        if self._is_numbered:
            return True
        worded_repeats = {stretch.start for stretch in self._worded if stretch.passes > self._cycles}
        return len(worded_repeats) > 1 and self._verse_count % passes != 0

    def _rounds_to_sing_all(self) -> int:
        """When verses remain at the end, the song goes round again."""
        rounds = 1
        for stretch in self._worded:
            verses_per_round = max(1, stretch.body.passes // self.passes_per_verse(stretch))
            rounds = max(rounds, ceil(self._verses_wanted(stretch) / verses_per_round))
        return rounds

    def _passes_for_verses_left(self, rounds: int) -> dict[int, int]:
        """In the last round, a repeat is not taken for a verse that does not exist."""
        if self._repeats_keep_verse or (rounds == 1 and not self.chosen):
            return {}
        written = {repeat.body.start: repeat.passes for repeat in self._repeats}
        passes = {}
        for stretch in self._with_all_verses:
            verses_left = self._verses_wanted(stretch) - (rounds - 1) * stretch.passes
            is_played_in_one_go = stretch.passes == written.get(stretch.start)
            if 0 < verses_left < stretch.passes and (is_played_in_one_go or verses_left == 1):
                passes[stretch.start] = verses_left
        return passes

    def _verses_wanted(self, stretch: Stretch) -> int:
        """Once verses are chosen, only the stretches that have them all ask for rounds."""
        if not self.chosen:
            return stretch.verse_count
        return len(self.chosen) if self._has_all_verses(stretch) else 1

    def _has_all_verses(self, stretch: Stretch) -> bool:
        return stretch.verse_count == self._verse_count > 1


def _lies_in(stretch: Stretch, section: Section) -> bool:
    return section.body.start <= stretch.start < section.end
