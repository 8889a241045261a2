"""Sings an arrangement verse by verse, and writes the result under its voice."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...music import Lyric, LyricLine, Timing, Voice
from ...timeline import Timeline
from ..stanzas import Stanza
from ..text.typed_verses import row_count
from ..tune.guide import NoteRole
from ..tune.repeat_plans import Replay
from .arrangement import Arrangement, SongVerse
from .shared_words import Model, with_borrowed
from .stanza_aligner import Phrase
from .underlay import Words, first_verse, with_gaps_lined, with_refrain_marked, with_verse, with_words_added

_FEW_SYLLABLES = 3

_Playthroughs = list[Words]


class Written(NamedTuple):
    """A voice with its fitted verses."""

    voice: Voice
    stanzas: list[Stanza]
    """Those that it now sings."""
    playthroughs: list[Words]
    """The first of each fitted verse."""
    positions: list[int]
    """The places in the sung order where a verse is expected to have words."""


class VerseWriter:
    """Sings an arrangement verse by verse, and writes the rows under its voice.

    `as_typed` is what the song's `w:` lines alone would sing.
    """

    def __init__(self, voice: Voice, arrangement: Arrangement, as_typed: Timeline, *, replaces_written: bool) -> None:
        self._voice = voice
        self._aligner = arrangement.aligner
        self._verses = arrangement.verses
        self._additions = arrangement.additions
        self._sung_order = self._aligner.sung_order
        has_verses = voice.lyrics and not (self._aligner.only_refrain_written or replaces_written)
        self._written_count = as_typed.verse_count if has_verses else 0
        own_words = [sung for sung in as_typed.syllables if sung.voice == voice.id and self._written_count > 1]
        in_chorus = {sung.written_note for sung in own_words if sung.in_chorus}
        self._unheaded = frozenset(sung.written_note for sung in own_words) - in_chorus
        self._echoes = self._echoes_to_sing()
        own = self._aligner.repeat_plan.positions
        self._positions = sorted({*own, *(position for replay in self._echoes for position in replay.echo)})
        self._roles = {
            self._sung_order[position].number: hint.role
            for position, hint in zip(own, self._aligner.hints, strict=True)
        }

    def written(self) -> Written:
        fitted = [(verse, playthroughs) for verse in self._verses if (playthroughs := self._playthroughs(verse))]
        stanzas = [stanza for verse, _ in fitted for stanza in verse.stanzas]
        added = [self._added_to(number) for number in range(1, row_count(self._voice) + 1) if self._written_count]
        if 0 in self._additions and any(words for playthroughs in added for words in playthroughs):
            stanzas += self._additions[0].stanzas
        verses, shared = self._with_refrains(fitted, added[0][0] if added else {})
        if fitted and (opening := fitted[0][0].opening) and (words := self._words(opening)):
            verses[0].insert(0, words)

        typed = self._voice.lyrics if self._written_count or not fitted else ()
        lines = with_gaps_lined(typed, sum(1 for _ in self._voice.sung_items()))
        lines = with_words_added(lines, [_each_note_once(playthroughs[0]) for playthroughs in added])
        if self._written_count == 1:
            lines = with_refrain_marked(lines, frozenset(self._sung_order[position].number for position in shared))
        numbered = list(enumerate(verses, self._written_count + 1))
        if added and added[-1][1:]:  # A refrain to the verse's own tune follows the last written verse.
            numbered.insert(0, (self._written_count, added[-1][1:]))
        for number, playthroughs in numbered:
            lines = with_verse(lines, number, playthroughs, self._sung_order, self._positions)
        voice = replace(self._voice, lyrics=tuple(line for line in lines if line.verses))
        wordless = self._with_role(NoteRole.WORDLESS) if self._voice.lyrics else frozenset()
        expected = [position for position in self._positions if position not in wordless]
        return Written(voice, stanzas, [playthroughs[0] for playthroughs in verses], expected or self._positions)

    def with_spare_verse(self, lines: Sequence[LyricLine], number: int, name: str) -> Sequence[LyricLine]:
        """Add the arrangement's one verse, under a name, below lines that may have fitted verses already."""
        playthroughs = self._playthroughs(self._verses[0])
        if not playthroughs:
            return lines
        lined = with_gaps_lined(lines, sum(1 for _ in self._voice.sung_items()))
        return [
            line
            for line in with_verse(lined, number, playthroughs, self._sung_order, self._positions, name)
            if line.verses
        ]

    def _echoes_to_sing(self) -> list[Replay]:
        """List the repeats in which words are sung again.

        A repeat around a whole verse is there for the next verse, not to sing this one twice.
        """
        echoes = self._aligner.repeat_plan.echoes
        has_several = len(self._verses) + self._written_count > 1
        fit = self._aligner.once(self._verses[0].phrases[0]) if self._verses and echoes and has_several else None
        own = [sung.position for sung in fit.syllables if not sung.in_refrain] if fit else []

        def holds_the_verse(replay: Replay) -> bool:
            return replay.by_repeat_sign and sum(position not in replay.source for position in own) <= _FEW_SYLLABLES

        return [replay for replay in echoes if not (own and holds_the_verse(replay))]

    def _with_role(self, role: NoteRole) -> frozenset[int]:
        return frozenset(at for at in self._positions if self._roles.get(self._sung_order[at].number) is role)

    def _playthroughs(self, verse: SongVerse) -> _Playthroughs | None:
        """Align a verse to each playthrough that it takes. None if some of it cannot be sung to the tune at all."""
        playthroughs = [self._words(phrase) for phrase in verse.phrases]
        return playthroughs if all(playthroughs) else None

    def _words(self, phrase: Phrase) -> Words:
        if not phrase.words:
            return {}
        fit = self._aligner.with_echoes(self._aligner.completed(phrase), self._echoes)
        return {
            sung.position: Lyric(
                text=sung.text,
                note=self._sung_order[sung.position].number,
                notes=sung.notes,
                ends_word=sung.ends_word,
                timing=Timing.DOUBTFUL if sung.is_doubtful else Timing.FITTED,
                ends_line=sung.ends_line,
                in_refrain=sung.in_refrain,
            )
            for sung in (fit.syllables if fit else ())
        }

    def _added_to(self, number: int) -> _Playthroughs:
        """Align the words that are added to a typed verse.

        Only notes that the written verse leaves without words take new ones.
        """
        addition = self._additions.get(number) or self._additions.get(0)
        first, *others = (self._playthroughs(addition) if addition else None) or [{}]
        wordless = self._with_role(NoteRole.WORDLESS)
        added = {position: lyric for position, lyric in first.items() if position in wordless}
        return [added if len(added) > _FEW_SYLLABLES else {}, *others]

    def _with_refrains(
        self, fitted: Sequence[tuple[SongVerse, _Playthroughs]], added: Words
    ) -> tuple[list[_Playthroughs], set[int]]:
        """The verses in full, and the positions that all borrow. With no typed words, the first verse lends them."""
        lends = bool(fitted) and not self._voice.lyrics
        later = fitted[lends:]
        typed = first_verse(self._voice, self._sung_order, self._positions, self._aligner.repeat_plan.sings_through)
        model = Model(
            words=fitted[0][1][0] if lends else typed | added,
            refrain=self._with_role(NoteRole.REFRAIN),
            may_hide_refrain=self._written_count <= 1 and len(later) > lends,
            unheaded=self._unheaded,
        )
        cued = [any(stanza.calls_refrain for stanza in verse.stanzas) for verse, _ in later]
        filled = with_borrowed([playthroughs[0] for _, playthroughs in later], cued, model)
        verses = [[words, *playthroughs[1:]] for words, (_, playthroughs) in zip(filled, later, strict=True)]
        in_refrain = [{position for position, lyric in words.items() if lyric.in_refrain} for words in filled]
        shared = set.intersection(*in_refrain) if in_refrain else set()
        if lends:
            first = {
                at: replace(lyric, in_refrain=True) if at in shared else lyric for at, lyric in model.words.items()
            }
            verses.insert(0, [first, *fitted[0][1][1:]])
        return verses, shared


def _each_note_once(words: Words) -> list[Lyric]:
    """Keep one syllable for each note. A typed row has one syllable for a note, however often it is played."""
    return list({lyric.note: lyric for _, lyric in sorted(words.items(), reverse=True)}.values())
