"""Sings words to one repeat plan of a tune."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...music import Voice, folded
from ..alignment import Aligner, Alignment
from ..syllables import Word, syllable_count
from ..tune.guide import Hint, hints, repeated_words, with_refrain_on, with_words_as_refrain
from ..tune.melody import MelodyNote
from ..tune.repeat_plans import RepeatPlan, Replay

_SURE_LINE = 0.7
"""The mean probability of a line's words, below which its syllables are not lit one by one."""
_REPEATED_LINE_WORDS = range(3, 13)
_LONGEST_PICKUP = 3
_LIKE_WRITTEN_VERSE_GAIN = 8.0
_UNSUNG_TUNE_COST = 14.0
"""For leaving a whole tune without words. The learned costs allow it too easily, for the sake of variant bars."""


class Phrase(NamedTuple):
    """Words to sing in one playthrough of the tune."""

    words: list[Word]
    in_refrain: list[bool]

    @property
    def part_starts(self) -> list[int]:
        """The indexes of the words at which a refrain starts or has ended."""
        return [index for index, (before, this) in enumerate(pairwise(self.in_refrain), 1) if before != this]

    def then(self, other: "Phrase") -> "Phrase":
        return Phrase(self.words + other.words, self.in_refrain + other.in_refrain)


class AlignedStanza(NamedTuple):
    """A syllable on so many `notes` of the sung order from `position`."""

    text: str
    position: int
    notes: int
    ends_word: bool
    ends_line: bool
    in_refrain: bool
    is_doubtful: bool


class Fit(NamedTuple):
    """A phrase on its notes, and the mean probability that its words start there."""

    syllables: list[AlignedStanza]
    confidence: float


class StanzaAligner:
    """Fits phrases to a voice's notes, by one repeat plan."""

    def __init__(
        self,
        voice: Voice,
        sung_order: Sequence[MelodyNote],
        repeat_plan: RepeatPlan,
        *,
        refrain_notes: frozenset[int] = frozenset(),
        only_refrain_written: bool = False,
    ) -> None:
        """The last two say what is known of the written refrain besides what the stacked verses show."""
        self._refrain_notes = refrain_notes
        self.repeat_plan = repeat_plan
        self.sung_order = sung_order
        self.only_refrain_written = only_refrain_written
        self._voice = voice
        self._aligners: dict[tuple[int, ...], Aligner] = {}
        self.hints = self._hints(repeat_plan.positions)
        """For each of the repeat plan's positions."""
        self._repeated = repeated_words(self.hints)

    def cost(self, phrase: Phrase) -> float:
        """Return the cost of singing a phrase, for comparing repeat plans."""
        alignment = self._align(phrase, self.repeat_plan.positions)
        if alignment is None:
            return float("inf")
        sung = {
            index for placed in alignment.syllables[:-1] for index in range(placed.first, placed.first + placed.notes)
        }
        wanted = [index for index, hint in enumerate(self.hints) if hint.is_verse] or range(len(self.hints))
        return alignment.cost + _UNSUNG_TUNE_COST * sum(index not in sung for index in wanted) / len(wanted)

    def once(self, phrase: Phrase) -> Fit | None:
        """Align a phrase once, on the repeat plan's own notes."""
        return self._fit(phrase, self.repeat_plan.positions)

    def with_echoes(self, phrase: Phrase, echoes: Sequence[Replay]) -> Fit | None:
        """Writes out the words that repeats sing again and fits them afresh, since each pass may end its own way."""
        positions = sorted({*self.repeat_plan.positions, *(position for replay in echoes for position in replay.echo)})
        return self._fit(self._echoed(phrase, self.repeat_plan.positions, echoes), positions)

    def completed(self, phrase: Phrase) -> Phrase:
        """Add the lines that a stanza leaves to be repeated.

        Where the written verse sings a line twice, a stanza often gives its own only once.
        """
        if self._repeated is None or not phrase.words:
            return phrase
        positions = self.repeat_plan.positions
        source, echo = (range(positions[part.start], positions[part.stop - 1] + 1) for part in self._repeated)
        shorter = [position for position in positions if position not in echo]
        longer = self._echoed(phrase, shorter, [Replay(echo, source, by_repeat_sign=False)])
        if len(longer.words) == len(phrase.words) or _repeats_words(phrase.words):
            return phrase
        added = syllable_count(longer.words) - syllable_count(phrase.words)
        with_refrain = sum(hint.starts for hint in self.hints)
        without_refrain = sum(hint.starts for hint in self.hints if hint.is_verse)
        misfit = min(abs(wanted - syllable_count(longer.words)) for wanted in (with_refrain, without_refrain))
        is_better = misfit <= 0.6 * added and self.cost(longer) < self.cost(phrase) + _LIKE_WRITTEN_VERSE_GAIN
        return longer if is_better else phrase

    def _echoed(self, phrase: Phrase, positions: Sequence[int], echoes: Sequence[Replay]) -> Phrase:
        alignment = self._align(phrase, positions)
        if alignment is None:
            return phrase
        starts = [0] * len(phrase.words)
        for placed in reversed(alignment.syllables):
            starts[placed.word] = positions[placed.first]
        order = [(start, 1, 0, index) for index, start in enumerate(starts)]
        for replay in echoes:
            repeated = _words_in(replay.source, starts, phrase.words)
            place = starts[repeated[0]] if repeated and replay.by_repeat_sign else replay.echo.start
            order += [(place, 0, replay.echo.start, index) for index in repeated]
        indices = [index for *_, index in sorted(order)]
        words = [
            phrase.words[index]._replace(ends_line=phrase.words[index].ends_line or after != index + 1)
            for index, after in zip(indices, [*indices[1:], -1], strict=True)
        ]
        return Phrase(words, [phrase.in_refrain[index] for index in indices])

    def _hints(self, positions: Sequence[int]) -> list[Hint]:
        pass_at = dict(zip(self.repeat_plan.positions, self.repeat_plan.passes, strict=True))
        passes = [pass_at.get(position, self.repeat_plan.passes[0]) for position in positions]
        notes = [self.sung_order[position] for position in positions]
        found = with_refrain_on(self._refrain_notes, notes, hints(self._voice, notes, passes))
        return with_words_as_refrain(found) if self.only_refrain_written else found

    def _align(self, phrase: Phrase, positions: Sequence[int], with_sureness: bool = False) -> Alignment | None:
        key = tuple(positions)
        if key not in self._aligners:
            self._aligners[key] = Aligner([self.sung_order[position] for position in positions], self._hints(positions))
        return self._aligners[key].align(phrase.words, with_sureness=with_sureness, part_starts=phrase.part_starts)

    def _fit(self, phrase: Phrase, positions: Sequence[int]) -> Fit | None:
        alignment = self._align(phrase, positions, with_sureness=True)
        if alignment is None:
            return None
        doubtful = _doubtful_words(phrase.words, alignment.sureness)
        syllables = []
        waiting = ""
        for placed in alignment.syllables:
            ends_word = placed.ends_word and phrase.words[placed.word].spaced
            if not placed.notes and placed is not alignment.syllables[-1]:
                waiting += placed.text + " " * ends_word
                continue
            syllables.append(
                AlignedStanza(
                    text=waiting + placed.text,
                    position=positions[placed.first],
                    notes=self._held(positions[placed.first : placed.first + max(1, placed.notes)]),
                    ends_word=ends_word,
                    ends_line=placed.ends_word and phrase.words[placed.word].ends_line,
                    in_refrain=phrase.in_refrain[placed.word],
                    is_doubtful=doubtful[placed.word],
                )
            )
            waiting = ""
        return Fit(syllables, alignment.confidence)

    def _held(self, positions: Sequence[int]) -> int:
        """A syllable stops at a rest, a jump or the end of a section, wherever the next one starts."""
        for count, position in enumerate(positions[:-1], 1):
            note = self.sung_order[position]
            following = self.sung_order[positions[count]]
            is_next = positions[count] == position + 1 and following.number == note.number + 1
            if not is_next or note.rest_after or (note.ends_section and not following.tied):
                return count
        return len(positions)


def _repeats_words(words: Sequence[Word]) -> bool:
    """Whether some words are followed at once by the same again."""
    spelled = [folded(word.text) for word in words]
    return any(
        spelled[start : start + length] == spelled[start + length : start + 2 * length]
        for length in _REPEATED_LINE_WORDS
        for start in range(len(spelled) - 2 * length + 1)
    )


def _words_in(passage: range, starts: Sequence[int], words: Sequence[Word]) -> list[int]:
    """Return the words that are sung in a passage.

    A repeat sign often stands after a line's first syllables, so each end goes to the start of a phrase nearby.
    """

    def line_start_near(position: int) -> int:
        first = next((index for index, start in enumerate(starts) if start >= position), len(starts))
        for index in range(first, 0, -1):
            if index < len(starts) and position - starts[index] > _LONGEST_PICKUP:
                break
            if words[index - 1].ends_line or not words[index - 1].text[-1].isalnum():
                return index
        if position - starts[0] <= _LONGEST_PICKUP:
            return 0
        line_starts = [
            0,
            *(index for index, word in enumerate(words, 1) if word.ends_line or not word.text[-1].isalnum()),
        ]
        return min(line_starts, key=lambda index: abs(index - first))

    return list(range(line_start_near(passage.start), line_start_near(passage.stop)))


def _doubtful_words(words: Sequence[Word], sureness: Sequence[float]) -> list[bool]:
    doubtful: list[bool] = []
    for end, word in enumerate(words, 1):
        if word.ends_line or end == len(words):
            line = sureness[len(doubtful) : end]
            doubtful += [sum(line) < _SURE_LINE * len(line)] * len(line)
    return doubtful
