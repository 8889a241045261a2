"""Decides how stanzas go to a tune: by which repeat plan, where the refrain comes, and what is verse after all.

    two stanzas and a "Chorus:", for the tune |: A :| B      verse on A A and refrain on B, or each on the whole tune?

Each arrangement is priced by aligning the first verses, and the cheapest comes first.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import accumulate, product
from statistics import median
from typing import NamedTuple

from ...music import Piece, Voice, folded
from ..stanzas import Standing, Stanza
from ..syllables import syllable_count, words_of
from ..text.typed_verses import Sorted, is_all_written, row_count, written_text
from ..tune.guide import NoteRole, place_of_words
from ..tune.melody import MelodyNote
from ..tune.repeat_plans import repeat_plans
from .refrain_cues import CuedStanza, is_refrain_spaced_out, joined_up_to_cues, parts_of
from .stanza_aligner import Phrase, StanzaAligner

_MOST_VERSES = 200
_MOST_WORK = 3_000_000
"""Syllables times notes, for the whole song."""
_MOST_SYLLABLES_A_NOTE = 1.25
_CONTEXT_LINES = 24
_LIKE_LENGTH = 0.25
_LEAST_SHARE_OF_TUNE = 0.2
"""Syllables for each note of the tune."""
_FEWEST_SYLLABLES = 6
_FEWEST_DOUBTED_SYLLABLES = 12
_FAIR_FIT = 0.5
_GOOD_FIT = 0.8
_UNTYPED_SHARE = 0.3
_UNUSUAL_COST = 5.0
"""What an unusual arrangement must gain, for each verse, to be believed."""
_COST_OF_AN_OBJECTION = 5.0
"""What the aligner's costs for one verse must differ by to count as 1 among the chooser's objections."""
_FARTHEST_RUNNER_UP = 1.5


class Order(Enum):
    """What one playthrough of the tune holds. Each value is how a singer is offered it."""

    VERSE_THEN_REFRAIN = "sing each stanza as a verse"
    REFRAIN_THEN_VERSE = "sing the refrain before each verse"
    VERSE_OR_REFRAIN = "sing the refrain to the verse's tune"
    TWO_STANZAS = "sing two stanzas as each verse"


class _Plan(NamedTuple):
    aligner: StanzaAligner
    order: Order
    stanzas: list[Stanza]
    disbelief: float


@dataclass
class SongVerse:
    """A verse of the song: the stanzas that it is made of, and what is sung in each of its playthroughs."""

    stanzas: list[Stanza]
    phrases: list[Phrase]
    opening: Phrase | None = None
    """A refrain that has a playthrough of its own before those."""


class Arrangement(NamedTuple):
    """How a song's stanzas go to its tune."""

    aligner: StanzaAligner
    verses: list[SongVerse]
    """Those that the `w:` lines lack."""
    additions: dict[int, SongVerse]
    """By the number of a written verse, from 1, or 0 for any: words that may complete it."""
    key: str = ""
    summary: str = ""
    excess_cost: float = 0.0
    """Above that of the best arrangement, as the chooser counts."""


class Arranger:
    """Prices each arrangement on the first verses, and ranks them."""

    def __init__(
        self, piece: Piece, voice: Voice, sung_order: Sequence[MelodyNote], stanzas: Sorted, has_text: bool
    ) -> None:
        """`has_text` says that there are also lines which are not verse."""
        self._voice = voice
        self._sung_order = sung_order
        self._stanzas = stanzas
        self._has_text = has_text
        self._repeat_plans = repeat_plans(piece, sung_order)
        self._capacity = sum(not note.tied for note in sung_order)
        lines = [line for stanza in stanzas.new for line in stanza.lines]
        self._context = [*lines[:_CONTEXT_LINES], *([written_text(voice, 0)[:1000]] if voice.lyrics else [])]
        self._phrases: dict[Stanza, Phrase] = {}
        self._aligners = list(self._possible_aligners())

    def ranked(self) -> list[Arrangement]:
        """The cheapest, and then any that are near it."""
        stanzas = [part for stanza in self._stanzas.new[: 2 * _MOST_VERSES] for part in self._singable(stanza)]
        stanzas = self._real_verse(self._affordable(stanzas))
        plans = self._plans(stanzas)
        if len(plans) == 1 or not parts_of(stanzas):
            return [self._arrangement(plans[0], 0, 0.0)]
        verse_length = median(self._length(part.stanza) for part in parts_of(stanzas))
        costs = [self._plan_cost(*plan) * verse_length / _COST_OF_AN_OBJECTION for plan in plans]
        best, *others = sorted(range(len(plans)), key=costs.__getitem__)
        near = [index for index in others if costs[index] < costs[best] + _FARTHEST_RUNNER_UP]
        return [
            self._arrangement(plans[best], best, 0.0),
            *(self._arrangement(plans[index], index, costs[index] - costs[best]) for index in near),
        ]

    def _arrangement(self, plan: _Plan, number: int, excess_cost: float) -> Arrangement:
        aligner, order, stanzas, _ = plan
        verses = self._verses(parts_of(stanzas), order)[:_MOST_VERSES]
        if verses and not self._voice.lyrics and stanzas[0].is_refrain:
            self._frame_with_refrain(verses, aligner, order, stanzas)
        summary = order.value
        if aligner.only_refrain_written:
            summary += ", with the words under the notes as its refrain"
        elif aligner.repeat_plan.sings_through:
            summary += ", with new words on a repeat"
        return Arrangement(aligner, verses, self._additions(stanzas, order), str(number), summary, excess_cost)

    def alone(self, stanza: Stanza) -> Arrangement:
        """One stanza that the singer has asked for, however it looks."""
        parts = self._singable(stanza) or [stanza]
        aligner = min(self._aligners, key=lambda aligner: aligner.cost(self._phrase(parts[0])))
        return Arrangement(aligner, [SongVerse([stanza], [self._phrase(part) for part in parts])], {})

    def _frame_with_refrain(
        self, verses: list[SongVerse], aligner: StanzaAligner, order: Order, stanzas: list[Stanza]
    ) -> None:
        """Add the refrain before and after the verses.

        A refrain that is typed first opens the song, and closes it too where it is cued there.
        """
        last = parts_of(stanzas)[-1]
        comes_back = any(not replay.by_repeat_sign for replay in aligner.repeat_plan.echoes)
        if order is Order.VERSE_OR_REFRAIN:
            verses[0].opening = self._phrase(stanzas[0])
        elif order is Order.REFRAIN_THEN_VERSE and last.is_cued and last.refrain and not comes_back:
            verses[-1].phrases.append(self._phrase(last.refrain))

    def _phrase(self, stanza: Stanza) -> Phrase:
        if stanza not in self._phrases:
            words = words_of(stanza.lines, self._context)
            lines_before = accumulate((word.ends_line for word in words), initial=0)
            first_of_refrain = 0 if stanza.is_refrain else sum(word.ends_line for word in words) - stanza.refrain_lines
            self._phrases[stanza] = Phrase(words, [line >= first_of_refrain for line in lines_before][:-1])
        return self._phrases[stanza]

    def _length(self, stanza: Stanza) -> int:
        return syllable_count(self._phrase(stanza).words)

    def _possible_aligners(self) -> Iterator[StanzaAligner]:
        """Yield an aligner for each repeat plan that is possible.

        One written line cannot have other words for each pass, so it rules out singing through a repeat.
        """
        has_one_row = row_count(self._voice) == 1
        refrain_notes = self._notes_of_written_refrain() if has_one_row else frozenset()
        for repeat_plan in self._repeat_plans[:1] if has_one_row else self._repeat_plans:
            aligner = StanzaAligner(self._voice, self._sung_order, repeat_plan, refrain_notes=refrain_notes)
            yield aligner
            if self._may_have_only_refrain(aligner):
                yield StanzaAligner(self._voice, self._sung_order, repeat_plan, only_refrain_written=True)

    def _notes_of_written_refrain(self) -> frozenset[int]:
        """One `w:` line does not show where its refrain lies, but a copy of the refrain among the stanzas does."""
        aligner = StanzaAligner(self._voice, self._sung_order, self._repeat_plans[0])
        refrains = [
            *self._stanzas.written_refrains[:1],
            *(copy for copy in self._stanzas.copies[:3] if not copy.number),
        ]
        notes: frozenset[int] = frozenset()
        for stanza in [each for each in self._stanzas.new if each.refrain_lines][:1]:
            place = place_of_words([*map(folded, stanza.lines[-stanza.refrain_lines].split())], aligner.hints)
            notes |= {self._sung_order[at].number for at in aligner.repeat_plan.positions[place.start :] if place}
        for refrain in refrains:
            if 0 < self._length(refrain) < 0.8 * sum(hint.starts for hint in aligner.hints):
                place = place_of_words([folded(word.text) for word in self._phrase(refrain).words], aligner.hints)
                notes |= {self._sung_order[aligner.repeat_plan.positions[index]].number for index in place}
        return notes

    def _may_have_only_refrain(self, aligner: StanzaAligner) -> bool:
        wordless = [hint.role is NoteRole.WORDLESS for hint in aligner.hints]
        if not self._voice.lyrics or self._stanzas.copies or sum(wordless) < _UNTYPED_SHARE * len(wordless):
            return False
        return wordless[0] or self._says_only_refrain()

    def _says_only_refrain(self) -> bool:
        starts_at_one = any(stanza.number == 1 for stanza in self._stanzas.new)
        return starts_at_one or any(is_all_written(stanza, self._voice) for stanza in self._stanzas.written_refrains)

    def _singable(self, stanza: Stanza) -> list[Stanza]:
        """Return a stanza in pieces that the tune can hold.

        A stanza too long for the tune is taken as several, typed with no gap.
        """
        length = self._length(stanza)
        if length <= _MOST_SYLLABLES_A_NOTE * self._capacity:
            return [stanza] if length else []
        per_line = length / len(stanza.lines)
        sizes = [size for size in range(1, min(len(stanza.lines), 17)) if 0.3 < size * per_line / self._capacity < 1.15]
        if not sizes:
            fits_crowded = stanza.standing is Standing.MARKED and length <= 2 * self._capacity
            return [stanza] if fits_crowded else []

        def cost(size: int) -> float:
            groups = _grouped(stanza, size)[:2]
            total = min(sum(aligner.cost(self._phrase(group)) for group in groups) for aligner in self._aligners)
            return (total + 2 * _UNUSUAL_COST * bool(len(stanza.lines) % size)) / sum(map(self._length, groups))

        return _grouped(stanza, min(sizes, key=cost))[:_MOST_VERSES]

    def _affordable(self, stanzas: list[Stanza]) -> list[Stanza]:
        work = 0
        for index, stanza in enumerate(stanzas):
            work += self._length(stanza) * len(self._sung_order)
            if work > _MOST_WORK:
                return stanzas[:index]
        return stanzas

    def _real_verse(self, stanzas: list[Stanza]) -> list[Stanza]:
        """A stanza that the text leaves in doubt must be as long as other verses, or fit well."""
        sure = [self._length(stanza) for stanza in stanzas if stanza.standing > Standing.DOUBTED]
        sure += [self._length(stanza) for stanza in self._stanzas.copies]
        return [stanza for stanza in stanzas if self._is_verse(stanza, sure, stanzas)]

    def _is_verse(self, stanza: Stanza, sure_lengths: list[int], stanzas: list[Stanza]) -> bool:
        length = self._length(stanza)
        if stanza.standing is Standing.MARKED or stanza.is_refrain:
            return length >= 3 and not self._are_footnotes(stanzas)
        is_likely = stanza.standing is Standing.LIKELY
        lengths = sure_lengths if is_likely else [*sure_lengths, *map(self._length, stanzas)]
        kin = sum(abs(other - length) <= _LIKE_LENGTH * length for other in lengths) - 1
        if is_likely and (kin or (len(sure_lengths) > 2 and length >= 0.4 * median(sure_lengths))):
            return True
        if length < (_FEWEST_SYLLABLES if is_likely else _FEWEST_DOUBTED_SYLLABLES):
            return False
        if is_likely and not self._has_text and length >= _LEAST_SHARE_OF_TUNE * len(self._repeat_plans[0].positions):
            return True
        phrase = self._phrase(stanza)
        aligner = min(self._aligners, key=lambda aligner: aligner.cost(phrase))
        fit = aligner.once(phrase)
        if fit is None:
            return False
        last = fit.syllables[-1]
        ends_well = any(note.ends_section for note in self._sung_order[last.position : last.position + last.notes + 1])
        if is_likely or kin > 1:
            return fit.confidence >= _FAIR_FIT and (
                ends_well or bool(self._voice.lyrics) or length > 0.4 * self._capacity
            )
        share = length / len(aligner.repeat_plan.positions)
        fills_tune = (ends_well and share >= _LEAST_SHARE_OF_TUNE) or (len(stanza.lines) > 2 and share >= 0.5)
        return fills_tune and fit.confidence >= _GOOD_FIT

    def _are_footnotes(self, stanzas: list[Stanza]) -> bool:
        """Whether the stanzas are footnotes.

        They are numbered as verses are, but each is a line of a few words, under a tune far too long for it.
        """
        most_syllables = min(_FEWEST_DOUBTED_SYLLABLES, _LEAST_SHARE_OF_TUNE * len(self._repeat_plans[0].positions))
        return all(len(stanza.lines) == 1 and self._length(stanza) < most_syllables for stanza in stanzas)

    def _plans(self, stanzas: list[Stanza]) -> list[_Plan]:
        return [
            _Plan(aligner, order, taken, disbelief)
            for aligner, (order, taken, disbelief) in product(self._aligners, self._possible_orders(stanzas))
            if not (order is Order.TWO_STANZAS and self._gives_each_a_pass(aligner))
        ]

    def _gives_each_a_pass(self, aligner: StanzaAligner) -> bool:
        """Whether most of the tune is one repeat, which the verses can take one by one."""
        once = self._repeat_plans[0]
        is_one_repeat = len(once.echoes) == 1 and len(once.echoes[0].echo) > 0.75 * len(once.positions)
        return aligner.repeat_plan.sings_through and is_one_repeat

    def _possible_orders(self, stanzas: list[Stanza]) -> Iterator[tuple[Order, list[Stanza], float]]:
        """List the possible orders, each with its stanzas and its prior cost."""
        if any(stanza.is_refrain for stanza in stanzas):
            opens_wordless = self._aligners[0].hints[0].role is NoteRole.WORDLESS
            is_first = stanzas[0].is_refrain and opens_wordless
            follows_cues = self._follows_cues(parts_of(stanzas))
            yield Order.VERSE_THEN_REFRAIN, stanzas, _UNUSUAL_COST * (is_first / 2 + 2 * follows_cues)
            if self._voice.lyrics or is_first:
                yield Order.REFRAIN_THEN_VERSE, stanzas, _UNUSUAL_COST * (not is_first)
            yield Order.VERSE_OR_REFRAIN, stanzas, _UNUSUAL_COST / 2
            if follows_cues:
                yield Order.VERSE_THEN_REFRAIN, joined_up_to_cues(stanzas), 0.0
            return
        yield Order.VERSE_THEN_REFRAIN, stanzas, 0.0
        if self._stanzas.are_half_verses:
            yield Order.TWO_STANZAS, stanzas, -_UNUSUAL_COST
        if self._voice.lyrics or len(stanzas) < 2:
            return
        yield Order.TWO_STANZAS, stanzas, _UNUSUAL_COST * (1 if stanzas[0].number else 0.5)
        first, second, *third = map(self._length, stanzas[:3])
        stands_out = all(abs(other - second) > _LIKE_LENGTH / 2 * other for other in (first, *third))
        if third and not stanzas[1].number and stands_out:
            second_as_refrain = [stanzas[0], replace(stanzas[1], is_refrain=True), *stanzas[2:]]
            yield Order.VERSE_THEN_REFRAIN, second_as_refrain, _UNUSUAL_COST

    def _follows_cues(self, parts: list[CuedStanza]) -> bool:
        """Whether the refrain comes only where the typist called for it.

        With `w:` lines, the stanzas are only some of the verses, and their cues tell no pattern.
        """
        return not self._voice.lyrics and is_refrain_spaced_out(parts)

    def _plan_cost(self, aligner: StanzaAligner, order: Order, stanzas: list[Stanza], disbelief: float) -> float:
        """Return an arrangement's cost for each syllable of the first verses."""
        sample = self._verses(parts_of(stanzas), order)[:3]
        phrases = [phrase for verse in sample for phrase in verse.phrases]
        if aligner.only_refrain_written:
            disbelief += -_UNUSUAL_COST if self._says_only_refrain() else _UNUSUAL_COST
        total = sum(map(aligner.cost, phrases)) + disbelief * len(sample)
        return total / sum(syllable_count(phrase.words) for phrase in phrases)

    def _verses(self, parts: list[CuedStanza], order: Order) -> list[SongVerse]:
        if order is Order.TWO_STANZAS:
            pairs = [[part.stanza for part in parts[index : index + 2]] for index in range(0, len(parts), 2)]
            return [SongVerse(pair, [self._joined(pair)]) for pair in pairs]
        if order is Order.VERSE_OR_REFRAIN and self._follows_cues(parts):
            parts = [part if part.is_cued else part._replace(refrain=None) for part in parts]
        return [self._verse([part.stanza], part.refrain, order) for part in parts]

    def _verse(self, stanzas: list[Stanza], refrain: Stanza | None, order: Order) -> SongVerse:
        if refrain is None:
            return SongVerse(stanzas, [self._joined(stanzas)])
        if order is Order.VERSE_OR_REFRAIN:
            return SongVerse([*stanzas, refrain], [self._joined(stanzas), self._phrase(refrain)])
        stanzas = [refrain, *stanzas] if order is Order.REFRAIN_THEN_VERSE else [*stanzas, refrain]
        return SongVerse(stanzas, [self._joined(stanzas)])

    def _joined(self, stanzas: Sequence[Stanza]) -> Phrase:
        phrase = Phrase([], [])
        for stanza in stanzas:
            phrase = phrase.then(self._phrase(stanza))
        return phrase

    def _additions(self, stanzas: list[Stanza], order: Order) -> dict[int, SongVerse]:
        """Return the words that the stanzas add to typed verses.

        `w:` may lack the refrain, or all but the first line of a verse.
        """
        if not self._voice.lyrics:
            return {}
        refrain = next((stanza for stanza in stanzas if stanza.is_refrain), None)
        typed = Stanza(lines=(written_text(self._voice, 0),), places=())
        additions = {0: self._verse([typed], refrain, order)} if refrain else {}
        for copy in self._stanzas.copies:
            if copy.number and self._length(copy) <= _MOST_SYLLABLES_A_NOTE * self._capacity:
                additions.setdefault(copy.number, self._verse([copy], refrain, order))
        return additions


def _grouped(stanza: Stanza, size: int) -> list[Stanza]:
    """Cut a stanza into groups of so many lines.

    Each group keeps its own lines' places, where writing out has not changed their number.
    """
    is_as_typed = len(stanza.places) == len(stanza.lines)
    return [
        replace(
            stanza,
            lines=stanza.lines[start : start + size],
            places=stanza.places[start : start + size] if is_as_typed else stanza.places,
            number=None if start else stanza.number,
            refrain_lines=0,
        )
        for start in range(0, len(stanza.lines), size)
    ]
