"""Which verse is sung on each pass, and how often the song goes round to sing them all.

A *round* is the whole song once, with its repeats and jumps. A *pass* is one playing of a stretch.
A stretch's *turn* counts the verses that it has sung before. Verses count from 0 here.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from ..layout.written_track import Track
from ..order.legs import Placed
from ..order.repeats import Span
from .stacks import Stack, stacks
from .stretches import Stretch, Stretches
from .written_syllables import Row, WrittenSyllable


class SungSyllable(NamedTuple):
    """A written syllable on one of its passes."""

    written: WrittenSyllable
    placed: Placed
    verse: int


class _Pass(NamedTuple):
    stretch: Stretch
    placed: Placed
    turn: int


class VersePlan:
    """The words of one voice, planned from the spans that it plays in one round. Each rule is one method."""

    def __init__(self, track: Track, spans: list[Span], chosen: Sequence[int] | None) -> None:
        """`chosen` has the verses that a listener wants, from 1."""
        self.count = max(len(line.verses) for line in track.lyrics)
        self._chosen = [verse - 1 for verse in chosen or () if 0 < verse <= self.count]
        self._stretches = Stretches(track, spans, stacks(track, self.count))
        self._deciding = self._stretches_that_ask_for_rounds()
        self._repeats_keep_verse = self._verses_run_outside_repeats()

    @property
    def rounds(self) -> int:
        """When verses remain at the end, the song goes round again."""
        needed = (ceil(self._verses_wanted(stretch) / self._verses_per_round(stretch)) for stretch in self._deciding)
        return max(needed, default=1)

    def played_once_in_last_round(self, rounds: int) -> set[int]:
        """A repeat is not taken for a verse that does not exist: the starts of those with one verse left by then."""
        starts = set()
        for stretch in self._deciding:
            takes_verses_in_turn = stretch.passes > 1 and self._verses_per_round(stretch) > 1
            verses_left = self._verses_wanted(stretch) - (rounds - 1) * stretch.passes
            if takes_verses_in_turn and stretch.verse_count == self.count > 1 and verses_left == 1:
                starts.add(stretch.start)
        return starts

    def sung(self, placements: list[Placed]) -> Iterator[SungSyllable]:
        """All that the voice sings. A chorus or an ending counts as part of the verse before it."""
        current_verse = self._chosen[0] if self._chosen else 0
        for stretch, placed, turn in self._passes(placements):
            in_ending = placed.span.is_ending
            for stack in stretch.stacks:
                verse = self._verse_on_turn(stack, stretch, turn)
                if len(stack.rows) == self.count and not in_ending:
                    current_verse = verse
                for syllable in _row_to_sing(stack, verse, in_ending):
                    yield SungSyllable(syllable, placed, current_verse if syllable.in_chorus or in_ending else verse)

    def _stretches_that_ask_for_rounds(self) -> list[Stretch]:
        """A pickup before `|:` is passed once, yet has a syllable for each verse: it asks for no more rounds."""
        worded = [stretch for stretch in self._stretches.all if stretch.stacks and stretch.is_played]
        return [stretch for stretch in worded if not stretch.is_pickup] or worded

    def _verses_run_outside_repeats(self) -> bool:
        """Where unrepeated music has all the verses, each repeat lies within a verse and sings its words again.

        Otherwise verse 1 would end with the last line of verse 2.
        """
        unrepeated = (stretch for stretch in self._deciding if stretch.passes == 1)
        return self.count > 1 and any(stretch.verse_count == self.count for stretch in unrepeated)

    def _keeps_verse(self, stretch: Stretch) -> bool:
        """Whether a stretch sings one verse on all the passes of a round."""
        return self._repeats_keep_verse and stretch.body.verse_count == self.count

    def _verses_per_round(self, stretch: Stretch) -> int:
        return 1 if self._keeps_verse(stretch) else max(1, stretch.body.passes)

    def _verses_wanted(self, stretch: Stretch) -> int:
        """Once verses are chosen, only stretches that have them all ask for rounds."""
        if not self._chosen:
            return stretch.verse_count
        return len(self._chosen) if stretch.verse_count == self.count else 1

    def _passes(self, placements: list[Placed]) -> Iterator[_Pass]:
        """The k-th time through a stretch is its k-th turn. An ending takes the turn of its pass."""
        times_played: Counter[Stretch] = Counter()
        earlier_passes = 0
        for placed in placements:
            for stretch in self._stretches.within(placed.span):
                if not placed.span.is_ending:
                    earlier_passes = times_played[stretch]
                    times_played[stretch] += 1
                yield _Pass(stretch, placed, turn=placed.round if self._keeps_verse(stretch) else earlier_passes)

    def _verse_on_turn(self, stack: Stack, stretch: Stretch, turn: int) -> int:
        """Turns take the verses, or the chosen ones, in order, and a stack with fewer cycles.

        A shallow stack in a repeat has words for each pass and not for each verse, so the choice leaves it alone.
        """
        follows_choice = len(stack.rows) == self.count or stretch.body.passes == 1
        verse = self._chosen[turn % len(self._chosen)] if self._chosen and follows_choice else turn
        return verse % len(stack.rows)


def _row_to_sing(stack: Stack, verse: int, in_ending: bool) -> Row:
    """An ending takes the verse of its pass, or the first that has words there."""
    if in_ending and not stack.rows[verse]:
        return stack.first_worded_row
    return stack.rows[verse]
