"""Weighs a song's candidate forms, and gives the likeliest with the others on offer.

    |: A :| with two rows of words      next verse on each repeat   A1 A2         no objection
                                        repeats within each verse   A1 A1 A2 A2   "a verse is sung twice"

A candidate is a fitting of the untimed text, a set of the typed rows, and a pattern. There are at most a few of each,
so the time grows in line with the song.
"""

import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...music import AS_TYPED, FormOption, Piece, SongError, paragraphs_of
from ..layout.written_track import Track
from ..order.placer import Placer
from ..order.play_order import PlayOrder
from .candidates.patterns import Pattern
from .candidates.rendition import Rendition, patterns_for
from .evidence.song_words import SongWords, has_words
from .evidence.word_sets import WordSet, every_row, word_sets
from .evidence.written_syllables import shortened
from .model import Passage, SectionKind, SongForm, SongSection, Step, Unsung
from .objections import objections_to
from .ordering import steps_in_order, text_numbers
from .passages import joined
from .sections import TUNE, Names, SectionCut

_MOST_SYLLABLES_WEIGHED = 50_000
"""A song that sings more is not weighed against other forms."""
_MOST_OTHERS = 4
_FARTHEST_OTHER = 6.5
_MOST_TEXTS = 40
USUAL_SUMMARY = "sing it as it is written"


class FormRequest(NamedTuple):
    """What a singer asks of a song's form. Each is empty to leave it to the chooser."""

    key: str = ""
    """That of one of the FormOptions."""
    verses: Sequence[int] = ()
    order: Sequence[str] = ()
    """Names of sections. It overrules `verses`."""


class _Candidate(NamedTuple):
    option: FormOption
    word_set: WordSet
    words: SongWords
    pattern: Pattern
    steps: list[Step]
    names: Names


class Chooser:
    """Finds the form of one piece."""

    def __init__(self, piece: Piece, tracks: list[Track], order: PlayOrder, placer: Placer) -> None:
        """`placer` is empty, and stays so."""
        self._piece = piece
        self._tracks = tracks
        self._order = order
        self._placer = placer
        if has_words(tracks):
            placer.check_playthrough(order.excerpts)

    def form(self, request: FormRequest) -> SongForm:
        """Choose the song's form.

        Raises UnknownSection for an order that names one, and SongError past the limit on notes.
        """
        candidates = self._ranked(word_sets(self._tracks), plain=False)
        best = _asked_for(candidates, request)
        texts = self._texts()
        steps = self._steps(best, request, texts)
        asked_texts = text_numbers(request.order)
        rivals = [fitting.best_form for fitting in self._piece.fittings[1:] if fitting.best_form]
        others = [candidate.option for candidate in candidates if candidate is not best]
        return SongForm(
            steps=tuple(steps),
            sections=(*dict.fromkeys(step.section for step in best.steps), *texts),
            verse_count=best.words.verse_count,
            chosen=best.option,
            others=_worth_offering(best.option, [*others, *rivals]),
            unsung=tuple(Unsung(*rows) for rows in best.word_set.left_out),
            is_own=bool(request.order) or best.option.key == request.key,
            passed_over=tuple(
                text.name for text in texts if int(text.mark) in asked_texts and text.name not in best.words.texts
            ),
        )

    def plain_form(self, verses: Sequence[int]) -> SongForm:
        """One playthrough with every row, in which the likeliest pattern only says which row each pass sings."""
        if not has_words(self._tracks):
            return self._wordless_form()
        rows = every_row(self._tracks)
        words = SongWords(self._tracks, self._order, plain=True)
        pattern = self._ranked([rows], plain=True)[0].pattern if len(patterns_for(words)) > 1 else Pattern.BY_PASS
        rendition = Rendition(words, pattern, self._placer.empty_copy(), _existing(verses, words), plain=True)
        steps = SectionCut(rendition, Names()).steps
        option = FormOption("", "", tuple(step.section.name for step in steps), ())
        return SongForm(tuple(steps), tuple(dict.fromkeys(step.section for step in steps)), words.verse_count, option)

    def _wordless_form(self) -> SongForm:
        """A short cut for the plain text of a dance tune, of which a book has thousands."""
        placer = self._placer.empty_copy()
        placer.add_playthroughs(self._order.excerpts, times=1, changed_passes={})
        passage = Passage(placer.length_ticks, tuple(placer.placements), tuple([] for _ in self._tracks))
        return SongForm((Step(TUNE, passage),), (TUNE,), 0, FormOption("", "", (TUNE.name,), ()))

    def _ranked(self, sets: list[WordSet], plain: bool) -> list[_Candidate]:
        """The likeliest first. Only the first to be tried may refuse the song for its length."""
        ways = self._ways(sets, plain)
        found = [self._weighed(*next(ways))]
        if sum(len(own) for step in found[0].steps for own in step.passage.syllables) <= _MOST_SYLLABLES_WEIGHED:
            for way in ways:
                with suppress(SongError):
                    found.append(self._weighed(*way))
        return sorted(found, key=lambda candidate: candidate.option.cost)

    def _ways(self, sets: list[WordSet], plain: bool) -> Iterator[tuple[WordSet, SongWords, Pattern]]:
        for word_set in sets:
            words = SongWords(word_set.tracks, self._order, plain)
            for pattern in patterns_for(words):
                yield word_set, words, pattern

    def _weighed(self, word_set: WordSet, words: SongWords, pattern: Pattern) -> _Candidate:
        rendition = Rendition(words, pattern, self._placer.empty_copy())
        names = Names()
        cut = SectionCut(rendition, names)
        names.settle()
        fitting = self._piece.fittings[0] if self._piece.fittings else None
        summaries = [
            fitting.summary if fitting else "",
            word_set.summary,
            pattern.value if len(patterns_for(words)) > 1 and len(words.numbers) > 1 else "",
        ]
        option = FormOption(
            key="/".join([fitting.key.partition("+")[0] if fitting else AS_TYPED, word_set.key, pattern.name.lower()]),
            summary="; ".join(filter(None, summaries)) or USUAL_SUMMARY,
            order=tuple(step.section.name for step in cut.steps),
            objections=(
                *(fitting.objections if fitting else ()),
                *word_set.objections,
                *(objections_to(rendition, cut.runs) if cut.runs else ()),
            ),
            words_digest=zlib.crc32("".join(run.spelling for run in cut.runs).encode(errors="replace")),
            language=word_set.language or (fitting.language if fitting else ""),
        )
        return _Candidate(option, word_set, words, pattern, cut.steps, names)

    def _steps(self, best: _Candidate, request: FormRequest, texts: list[SongSection]) -> list[Step]:
        if request.order:
            spare = [self._text_step(best, text) for text in texts if text.name in best.words.texts]
            known = [step.section for step in best.steps] + texts
            steps = steps_in_order(request.order, best.steps, spare, known, self._tracks)
            self._placer.check_placements(step.passage.placements for step in steps)
            return steps
        if verses := _existing(request.verses, best.words):
            return self._sung(best, verses)
        return best.steps

    def _sung(self, candidate: _Candidate, verses: list[int]) -> list[Step]:
        rendition = Rendition(candidate.words, candidate.pattern, self._placer.empty_copy(), verses)
        return SectionCut(rendition, candidate.names).steps

    def _texts(self) -> list[SongSection]:
        """A section for each paragraph that is not sung."""
        paragraphs = paragraphs_of(self._piece.words)[:_MOST_TEXTS]
        return [
            SongSection(SectionKind.TEXT, str(number), shortened(" ".join(lines[:4])))
            for number, lines in enumerate(paragraphs, 1)
        ]

    def _text_step(self, candidate: _Candidate, text: SongSection) -> Step:
        """Return the step that sings a spare text.

        A text is fitted as a verse is, and the refrain that came with that is left to the order.
        """
        steps = self._sung(candidate, [candidate.words.texts[text.name]])
        own = [index for index, step in enumerate(steps) if step.section.kind is SectionKind.VERSE]
        kept = steps[own[0] : own[-1] + 1] if own else steps
        return Step(text, joined((step.passage for step in kept), len(self._tracks)))


def _existing(verses: Sequence[int], words: SongWords) -> list[int]:
    return [verse for verse in verses if 0 < verse <= words.verse_count]


def _asked_for(candidates: list[_Candidate], request: FormRequest) -> _Candidate:
    """Return the candidate that the request names, else the likeliest.

    Verses are numbered by their rows, so asking for one that is taken for a translation or a variant gets it.
    """
    by_key = (candidate for candidate in candidates if candidate.option.key == request.key)
    last_verse = max(request.verses, default=0)
    by_verses = (candidate for candidate in candidates if candidate.words.verse_count >= last_verse)
    return next(by_key, None) or next(by_verses, candidates[0])


def _worth_offering(chosen: FormOption, others: list[FormOption]) -> tuple[FormOption, ...]:
    """The likeliest few, less any that a singer could not tell from one before it."""
    distinct = {(chosen.order, chosen.words_digest): chosen}
    for option in sorted(others, key=lambda option: option.cost):
        if option.cost < chosen.cost + _FARTHEST_OTHER:
            distinct.setdefault((option.order, option.words_digest), option)
    return tuple(distinct.values())[1 : _MOST_OTHERS + 1]
