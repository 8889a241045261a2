"""Assigns a row of lyrics to each pass that a voice makes over each segment.

|: A :| B      A has rows 1 to 4, and B one row      A1 A2 B  A3 A4 B
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ...layout.written_track import SungNote
from ...order.excerpts import PlacedSpan
from ...order.repeats import Span
from ..evidence.segments import Segment, Segments
from ..evidence.stacks import Stack, StackRole
from ..evidence.written_syllables import Belonging, Row, SungSyllable, WrittenSyllable
from .patterns import VersePlan


class _Pass(NamedTuple):
    segment: Segment
    placed: PlacedSpan
    earlier: int
    """How often the segment was played before; for an ending, the segment that leads to it."""


def sing(voice: Segments, plan: VersePlan, placements: list[PlacedSpan]) -> list[SungSyllable]:
    """All that a voice sings along its placements."""
    return _Assigner(voice, plan, list(_passes(voice, placements))).sing()


def _passes(voice: Segments, placements: list[PlacedSpan]) -> Iterator[_Pass]:
    times_played: Counter[Segment] = Counter()
    earlier = 0
    for placed in placements:
        for segment in voice.within(placed.span):
            if not placed.span.is_ending:
                earlier = times_played[segment]
                times_played[segment] += 1
            yield _Pass(segment, placed, earlier)


class _Assigner:
    def __init__(self, voice: Segments, plan: VersePlan, passes: list[_Pass]) -> None:
        self._voice = voice
        self._plan = plan
        self._passes = passes
        self._sung: list[SungSyllable] = []
        self._current_verse = plan.chosen[0] % voice.depth if plan.chosen else 0
        """A refrain, an ending or a close counts as part of the verse before it."""

    def sing(self) -> list[SungSyllable]:
        latest: dict[Segment | None, _Pass] = {}
        for index, this in enumerate(self._passes):
            if this.segment.pickups and index:
                self._sing_missed_pickups(this, before=self._passes[index - 1])
            for stack in this.segment.stacks:
                deciding = this
                if stack.role is StackRole.TAIL:
                    deciding = latest.get(this.segment.tail_of, this)
                elif stack.role is StackRole.PICKUP:
                    deciding = self._passes[min(index + 1, len(self._passes) - 1)]
                    if not stack.rows[0] and (deciding is this or deciding.segment.start > this.segment.start):
                        continue  # It leads back, and this pass goes on.
                if stack.role is StackRole.OWN and self._plan.is_opening_or_close(this.segment):
                    self._sing_once_only(stack, this.placed)
                else:
                    self._sing_verse(stack, self._verse_on(deciding, stack), this.placed)
            latest[this.segment] = this
        return self._sung

    def _verse_on(self, deciding: _Pass, stack: Stack) -> int:
        """Return the lyric row for a pass. A stack with too few rows starts again from its first.

        A shallow stack in a repeat has words for each pass and not for each verse, so the choice leaves it alone.
        """
        verse_index = deciding.earlier // self._plan.passes_per_verse(deciding.segment, stack.is_labelled)
        chosen = self._plan.chosen
        follows_choice = len(stack.rows) == self._voice.depth or deciding.segment.body.passes == 1
        verse = chosen[verse_index % len(chosen)] if chosen and follows_choice else verse_index
        return verse % len(stack.rows)

    def _sing_verse(self, stack: Stack, verse: int, placed: PlacedSpan) -> None:
        """Sing one verse's row of a stack. An ending takes the verse of its pass, or the first that has words there."""
        row = stack.rows[verse]
        in_ending = placed.span.is_ending and stack.role is not StackRole.PICKUP
        if in_ending:
            row = row or stack.first_worded_row
        elif len(stack.rows) == self._voice.depth:
            self._current_verse = verse
        belonging = Belonging.EITHER if in_ending else self._belonging_of(stack)
        for syllable in row:
            if syllable.in_chorus and not in_ending:
                self._sung.append(SungSyllable(syllable, placed, self._current_verse, Belonging.REFRAIN))
            else:
                self._sung.append(
                    SungSyllable(syllable, placed, self._current_verse if in_ending else verse, belonging)
                )

    def _belonging_of(self, stack: Stack) -> Belonging:
        """Decide whether a stack is verse or refrain.

        A stack with few rows beside many verses is a refrain that has other words each time.
        """
        if len(stack.rows) == self._plan.layout.depth:
            return Belonging.VERSE
        is_shallow = 2 * len(stack.rows) <= self._plan.layout.depth == self._voice.depth
        return Belonging.REFRAIN if is_shallow else Belonging.EITHER

    def _sing_once_only(self, stack: Stack, placed: PlacedSpan) -> None:
        """Sing a stack that belongs to no verse.

        An opening or a close is sung whichever verses are, and is no refrain.
        """
        row = stack.rows[self._current_verse % len(stack.rows)] or stack.first_worded_row
        belonging = Belonging.EITHER if len(stack.own_rows) > 1 or stack.is_labelled else Belonging.FRAME
        for syllable in row:
            self._sung.append(SungSyllable(syllable._replace(in_chorus=False), placed, self._current_verse, belonging))

    def _sing_missed_pickups(self, this: _Pass, before: _Pass) -> None:
        """Find notes for a verse's first syllables.

        A repeat goes back to after its pickup, so the next verse starts on the free notes that lead back.
        """
        came_through_pickup = before.segment.end == this.segment.start
        if came_through_pickup or not self._sung:
            return
        for stack in this.segment.pickups:
            verse = self._verse_on(this, stack)
            last = self._sung[-1]
            moved = on_closing_notes(stack.rows[verse], last.written, before.placed.span, self._voice.track.sung)
            if moved:
                held_until = min(last.written.end_tick, moved[0].tick)
                self._sung[-1] = last._replace(written=last.written._replace(end_tick=held_until))
                self._sung += [SungSyllable(syllable, before.placed, verse, Belonging.VERSE) for syllable in moved]


def on_closing_notes(pickup: Row, last_sung: WrittenSyllable, span: Span, notes: list[SungNote]) -> Row:
    """The syllables moved to the last notes of the span that leads back; none unless those notes are free.

    `last_sung` ends the verse before, and `notes` are all those of the voice.
    """
    first_free = last_sung.lyric.note + last_sung.lyric.notes
    free = []
    for number in range(first_free, len(notes)):
        if notes[number].tick >= span.end:
            break
        if notes[number].tick >= span.start and not notes[number - 1].tied:
            free.append(number)
    if not pickup or len(free) < len(pickup):
        return []
    return [
        syllable._replace(
            lyric=replace(syllable.lyric, note=number, notes=1),
            tick=notes[number].tick,
            end_tick=notes[number].end_tick,
        )
        for syllable, number in zip(pickup, free[-len(pickup) :], strict=True)
    ]
