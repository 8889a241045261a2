"""Aligns syllables to notes: finds the cheapest way to sing them, and how likely each word's start is.

    syllables   A-   ma-  zing   grace
    notes       G    c    e  c   e         "zing" takes two notes, since that costs least

A state is the number of notes used so far, and a vector over the states is carried from syllable to syllable.
It holds odds rather than costs, rescaled at each word, so that the sums over all ways are plain products.
In a long tune each word is tried only on a *beam* of states, so that the work grows in line with the length.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...music import folded
from ..syllables import Pronunciation, Word
from ..tune.guide import Hint, NoteRole
from ..tune.melody import MelodyNote
from .features import ENDING_FEATURES, LONGEST_MELISMA, Floats, NoteSpans, Traits, syllable_traits
from .weights import Weights, shipped_weights

# The verses that teach the weights are English, have made-up line breaks, and leave out no notes but the last.
# So these costs cannot be learned from them.
_JOINED_VOWELS_COST = -0.5
_JOINED_LINES_COST = 5.0
_SKIP_COST = 10.0
_OTHER_WORD_IN_REFRAIN_COST = 2.0
_PART_WITHIN_STRAIN_COST = 4.0
_LONGEST_PICKUP = 3
_PART_OF_REFRAIN_COST = 7.0
_EDGE_COST_AT_GUIDE_PHRASE = 2.0
_EDGE_COST_AT_SECTION = 2.0
_EDGE_COST_AT_BREATH = 6.0
_SKIPPED_VERSE_NOTE_COST = 0.3
_SUNG_WORDLESS_NOTE_COST = 0.1
_BROKEN_ENDING_COST = 6.0
"""For stopping in mid-phrase. The data has verses that break off, and real stanzas seldom do."""
_IMPOSSIBLE = 600.0
_BEAM_STATES = 192
_EVERY_STATE = slice(None)


class AlignedSyllable(NamedTuple):
    """A syllable on so many `notes` of the sung order from `first`. With none, it shares that note with the next."""

    text: str
    first: int
    notes: int
    word: int
    ends_word: bool


class Alignment(NamedTuple):
    """The cheapest way to sing some words."""

    syllables: list[AlignedSyllable]
    cost: float
    sureness: list[float]
    """For each word, the probability that it starts where it was put."""

    @property
    def confidence(self) -> float:
        return sum(self.sureness) / len(self.sureness)


class Way(NamedTuple):
    """One pronunciation of a word in its place."""

    pronunciation: Pronunciation
    traits: list[Traits]
    odds: float


class LatticeStep(NamedTuple):
    """One word of the lattice."""

    ways: list[Way]
    start_odds: Floats
    """By the note on which it starts."""
    as_in_guide: Floats
    may_skip: bool
    """Notes may be left out before it."""


class Aligner:
    """Aligns any number of stanzas to one sung order."""

    def __init__(self, notes: Sequence[MelodyNote], hints: Sequence[Hint], weights: Weights | None = None) -> None:
        self.spans = NoteSpans(notes, hints)
        self._hints = hints
        self._states = len(notes) + 1
        counts = np.arange(LONGEST_MELISMA + 1)[None, :]
        states = np.arange(self._states)[:, None]
        self._counts = np.broadcast_to(counts, (self._states, LONGEST_MELISMA + 1))
        self._sources = np.maximum(states - counts, 0)
        self._has_source = states >= counts
        self.targets = np.minimum(states + counts, self._states - 1)
        self._guide_words: dict[str, list[int]] = {}
        for index, hint in enumerate(hints):
            for word in hint.words:
                self._guide_words.setdefault(word, []).append(index)
        self._in_refrain = np.array([*(hint.role is NoteRole.REFRAIN for hint in hints), False])
        self._price_skips()
        self._price_part_starts()
        self.use(weights or shipped_weights())

    def use(self, weights: Weights) -> None:
        self._weights = weights
        self._starts: dict[str, tuple[Floats, Floats]] = {}
        self._tables: dict[Traits, tuple[Floats, Floats]] = {}
        learned = self.spans.endings @ [weights["ending"][name] for name in ENDING_FEATURES]
        learned += self._broken_ending_costs
        left_to_verse = self._verse_notes[-1] - self._verse_notes
        # Nothing is lost by stopping where only a refrain or wordless notes are left.
        self.is_free_ending = (left_to_verse == 0) & (self._verse_notes > 0) & self._is_edge
        self.ending_odds = np.exp(-np.where(self.is_free_ending, 0, learned))

    def align(
        self, words: Sequence[Word], *, with_sureness: bool = True, part_starts: Sequence[int] = ()
    ) -> Alignment | None:
        """Find the likeliest note for each syllable.

        None where the words cannot be sung to these notes at all. Sureness takes as long again to find.

        `part_starts` has the indexes of the words that start a refrain, or a verse after one.
        """
        steps = self.steps(words)
        for index in part_starts:
            steps[index] = steps[index]._replace(start_odds=steps[index].start_odds * self._part_start_odds)
        best = self._cheapest(steps)
        if best is None:
            return None
        syllables, cost = best
        if not with_sureness:
            return Alignment(syllables, cost, [])
        starts = self.start_probabilities(steps)
        firsts = {syllable.word: syllable.first for syllable in reversed(syllables)}
        return Alignment(syllables, cost, [float(starts[index][firsts[index]]) for index in range(len(words))])

    def steps(self, words: Sequence[Word]) -> list[LatticeStep]:
        costs = self._weights["word"]
        steps = []
        for index, word in enumerate(words):
            following = words[index + 1] if index + 1 < len(words) else None
            ways = [
                Way(way, syllable_traits(word, way, following), np.exp(-costs.get(way.likelihood.value, 0.0)))
                for way in word.ways
            ]
            start_odds, as_in_guide = self._start_of(folded(word.text))
            steps.append(LatticeStep(ways, start_odds, as_in_guide, not index or words[index - 1].ends_line))
        return steps

    def _start_of(self, spelling: str) -> tuple[Floats, Floats]:
        """A word's odds of starting on each note, and where the guide has it. All that it lacks share theirs."""
        spelling = spelling if spelling in self._guide_words else " "
        if spelling not in self._starts:
            as_in_guide = np.zeros(self._states)
            as_in_guide[self._guide_words.get(spelling, [])] = 1
            over_refrain = _OTHER_WORD_IN_REFRAIN_COST * self._in_refrain * (1 - as_in_guide)
            odds = np.exp(-self._weights["word"]["as_in_guide"] * as_in_guide - over_refrain)
            self._starts[spelling] = odds, as_in_guide
        return self._starts[spelling]

    def _beam(self, reached: Floats) -> slice:
        """The states around the likeliest. More lie ahead of it, for the word's own notes and for skips."""
        if self._states <= 2 * _BEAM_STATES:
            return _EVERY_STATE
        first = max(0, int(reached.argmax()) - _BEAM_STATES // 3)
        return slice(first, first + _BEAM_STATES)

    def _spread(self, values: NDArray[Any], beam: slice) -> NDArray[Any]:
        """Spread values from the states of a beam to all states."""
        if beam is _EVERY_STATE:
            return values
        spread = np.zeros(self._states, values.dtype)
        spread[beam] = values
        return spread

    def odds(self, traits: Traits) -> tuple[Floats, Floats]:
        """A syllable's odds on each span: by its first note and count, and by the state after it and count."""
        if traits not in self._tables:
            cost = self._wordless_cost.copy()
            for trait in traits:
                for name, weight in self._weights.get(trait, {}).items():
                    cost += weight * self.spans.tables[name]
            if "ends_line" in traits:
                cost[:, 0] += _JOINED_LINES_COST
            if "joins_next" in traits:
                cost[:, 0] = _JOINED_VOWELS_COST
            leaving = np.exp(-np.clip(cost, -30, _IMPOSSIBLE)) * self.spans.exists
            leaving = np.vstack([leaving, np.zeros(LONGEST_MELISMA + 1)])
            self._tables[traits] = leaving, leaving[self._sources, self._counts] * self._has_source
        return self._tables[traits]

    def forward(self, steps: Sequence[LatticeStep]) -> tuple[list[list[list[Floats]]], Floats]:
        """The odds of reaching each state before each syllable of each way of each word, and after the last word."""
        reached = self._at_start()
        trail = []
        for step in steps:
            if step.may_skip:
                reached = self._with_skips(reached, self._skip_odds.T)
            reached = _rescaled(reached * step.start_odds)
            beam = self._beam(reached)
            before: list[list[Floats]] = []
            total = np.zeros(self._states)
            for way in step.ways:
                before.append([])
                vector = reached * way.odds
                for traits in way.traits:
                    before[-1].append(vector)
                    sums = np.einsum("ij,ij->i", vector[self._sources[beam]], self.odds(traits)[1][beam])
                    vector = self._spread(sums, beam)
                total += vector
            trail.append(before)
            reached = total
        return trail, reached

    def backward(self, steps: Sequence[LatticeStep], beams: Sequence[slice] = ()) -> list[list[list[Floats]]]:
        """The odds of finishing from each state: for each way, before each syllable and then after the last."""
        remaining = self.ending_odds
        trail = []
        for step, beam in zip(reversed(steps), reversed(beams or [_EVERY_STATE] * len(steps)), strict=True):
            around = []
            total = np.zeros(self._states)
            for way in step.ways:
                vectors = [remaining]
                for traits in reversed(way.traits):
                    sums = np.einsum("ij,ij->i", vectors[-1][self.targets[beam]], self.odds(traits)[0][beam])
                    vectors.append(self._spread(sums, beam))
                around.append(vectors[::-1])
                total += vectors[-1] * way.odds
            trail.append(around)
            remaining = _rescaled(total * step.start_odds)
            if step.may_skip:
                remaining = self._with_skips(remaining, self._skip_odds)
        return trail[::-1]

    def start_probabilities(self, steps: Sequence[LatticeStep]) -> list[Floats]:
        found = []
        trail, _ = self.forward(steps)
        beams = [self._beam(before[0][0]) for before in trail]
        for before, after in zip(trail, self.backward(steps, beams), strict=True):
            odds = np.sum([reached[0] * remaining[0] for reached, remaining in zip(before, after, strict=True)], axis=0)
            found.append(odds / (odds.sum() or 1.0))
        return found

    def _with_skips(self, odds: Floats, skip_odds: Floats) -> Floats:
        total = odds.copy()
        total[self._breaks] += skip_odds @ odds[self._breaks]
        return total

    def _at_start(self) -> Floats:
        reached = np.zeros(self._states)
        reached[0] = 1
        return reached

    def _cheapest(self, steps: Sequence[LatticeStep]) -> tuple[list[AlignedSyllable], float] | None:
        reached = self._at_start()
        log_odds = 0.0
        every_state = np.arange(self._states)
        trail = []
        for step in steps:
            came_from = every_state
            if step.may_skip:
                options = reached[self._breaks, None] * self._skip_or_stay_odds
                came_from = every_state.copy()
                came_from[self._breaks] = self._breaks[options.argmax(axis=0)]
                reached[self._breaks] = options.max(axis=0)
            reached = reached * step.start_odds
            if not reached.max():
                return None
            log_odds += np.log(reached.max())
            reached = _rescaled(reached)
            beam = self._beam(reached)
            ends, counts = zip(*(self._best_through(way, reached, beam) for way in step.ways), strict=True)
            in_beam = np.array([end[beam] for end in ends])
            trail.append((came_from, self._spread(in_beam.argmax(axis=0), beam), counts))
            reached = self._spread(in_beam.max(axis=0), beam)
        finished = reached * self.ending_odds
        state = int(finished.argmax())
        if not finished[state]:
            return None
        cost = -float(log_odds + np.log(finished[state]))
        syllables = []
        for index in reversed(range(len(steps))):
            came_from, best_way, counts = trail[index]
            way = best_way[state]
            texts = steps[index].ways[way].pronunciation.syllables
            for order in reversed(range(len(texts))):
                count = int(counts[way][order][state])
                state -= count
                syllables.append(AlignedSyllable(texts[order], state, count, index, order == len(texts) - 1))
            state = int(came_from[state])
        return syllables[::-1], cost

    def _best_through(self, way: Way, reached: Floats, beam: slice) -> tuple[Floats, list[Floats]]:
        """The best odds of each state after a word, and the count of notes that each syllable takes to get there."""
        vector = reached * way.odds
        counts = []
        for traits in way.traits:
            options = vector[self._sources[beam]] * self.odds(traits)[1][beam]
            counts.append(self._spread(options.argmax(axis=1), beam))
            vector = self._spread(options.max(axis=1), beam)
        return vector, counts

    def _price_part_starts(self) -> None:
        """Work out the cost of starting a refrain at each note.

        Where a tune has strains, a refrain starts with one of them or with its pickup.
        """
        strain_starts = np.flatnonzero(self.spans.ends_section[:-1] > 0) + 1
        costs = np.full(self._states, _PART_WITHIN_STRAIN_COST if len(strain_starts) else 0.0)
        for notes_early in range(_LONGEST_PICKUP + 1):
            costs[np.maximum(strain_starts - notes_early, 0)] = 0
        self._part_start_odds = np.exp(-costs)

    def _price_skips(self) -> None:
        """Work out the cost of leaving notes without words.

        Between lines a singer may leave notes to a refrain or an interlude, from one break to another.
        """
        roles = [hint.role for hint in self._hints]
        spans = self.spans
        self._verse_notes = np.cumsum([0, *(hint.is_verse for hint in self._hints)])
        self._is_edge = np.array([True, *(a is not b for a, b in pairwise(roles)), True])
        edge = np.full(self._states, _IMPOSSIBLE)
        edge[1:][spans.breath > 0] = _EDGE_COST_AT_BREATH
        edge[1:][spans.ends_section > 0] = _EDGE_COST_AT_SECTION
        edge[:-1][spans.guide_phrase >= 0.5] = _EDGE_COST_AT_GUIDE_PHRASE
        edge[self._is_edge] = 0
        self._breaks = np.flatnonzero(edge < _IMPOSSIBLE)
        verse_notes = self._verse_notes[None, self._breaks] - self._verse_notes[self._breaks, None]
        is_free = (verse_notes == 0) & bool(self._verse_notes[-1])
        at_edge = self._is_edge[self._breaks]
        is_whole = at_edge[:, None] & at_edge[None, :]
        cost = np.where(
            is_free, _PART_OF_REFRAIN_COST * ~is_whole, _SKIP_COST + _SKIPPED_VERSE_NOTE_COST * np.abs(verse_notes)
        )
        self._skip_odds = np.triu(np.exp(-cost - edge[self._breaks, None] - edge[None, self._breaks]), 1)
        """From each break to each later one."""
        self._skip_or_stay_odds = self._skip_odds + np.eye(len(self._breaks))
        self._broken_ending_costs = _BROKEN_ENDING_COST * np.minimum(edge / _EDGE_COST_AT_BREATH, 1) ** 2
        is_wordless = np.array([role is NoteRole.WORDLESS for role in roles]) & bool(self._verse_notes[-1])
        self._wordless_cost = _SUNG_WORDLESS_NOTE_COST * is_wordless[:, None] * np.ones(LONGEST_MELISMA + 1)


def _rescaled(vector: Floats) -> Floats:
    return vector / (vector.max() or 1.0)
