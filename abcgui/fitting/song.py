"""Fits a whole song: from its text to the Piece that sings it, with the other ways to sing it kept beside."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ..music import AS_TYPED, Fitting, FormOption, Objection, Piece, Timing, Voice
from ..timeline import Timeline, likeliest_form, timeline_of
from .stanzas import Stanza, Text, find_stanzas, stanzas_in_full
from .text.typed_verses import (
    Sorted,
    has_only_a_scrap,
    row_count,
    singing_voice,
    sings_the_same,
    sorted_stanzas,
    without_labels,
    written_text,
)
from .text.versions import PROSE_SUNG, TRANSLATION_LEFT_OUT, TextVersion, text_versions
from .tune.melody import MelodyNote, played_order, written_notes
from .verses.arrangement import Arrangement, Arranger
from .verses.underlay import Words
from .verses.verse_writer import VerseWriter, Written

WORDLESS_TUNE = "part of the tune is left without words"
_MOST_NOTES = 1500
"""In one playthrough. No song is longer, and the work grows with the square."""
_MOST_NOTES_SUNG = 200_000
"""In all voices and verses together."""
_MOST_VOICES = 4
_VERSE_LEFT_OUT = 3.0
_LEAST_MARGIN = 0.5
"""Within that for being unsure, and wide enough for another fitting to be offered first."""
_ALL_LINES_DOUBTFUL = 3.0
_ALL_NOTES_WORDLESS = 6.0
_VERSE_STOPS_SHORT = 1.5
_LONGEST_MELISMA = 8
_SHORTHAND_GUESSED = 1.5


class _Fitted(NamedTuple):
    voice: Voice
    sung: list[Stanza]
    """The stanzas that were fitted."""
    copies: list[Stanza]
    """Those that `w:` lines have already."""
    arrangement: Arrangement
    doubts: tuple[Objection, ...]


def with_fitted_verses(piece: Piece) -> Piece:
    """Return the piece with each way to sing its text, the likeliest first; itself if there is none."""
    text = find_stanzas(piece.words)
    lead = singing_voice(piece)
    fittings = list(_fittings(piece, lead, text)) if lead else []
    if not fittings:
        return piece
    forms = [_best_form(piece, fitting) for fitting in fittings]
    if lead and lead.lyrics and {fitting.language for fitting in fittings} == {"Translation", ""}:
        fittings.append(replace(typed_fitting(piece, TRANSLATION_LEFT_OUT), language="Original"))
    else:
        fittings.append(typed_fitting(piece, objection_to_leaving_out(forms)))
    forms.append(_best_form(piece, fittings[-1]))
    ranked = sorted(zip(forms, fittings, strict=True), key=lambda pair: pair[0].cost)
    weighed = tuple(replace(fitting, best_form=form) for form, fitting in ranked)
    return replace(piece, fittings=weighed).with_fitting(weighed[0].key)


def _best_form(piece: Piece, fitting: Fitting) -> FormOption:
    return likeliest_form(replace(piece, fittings=(fitting,)).with_fitting(fitting.key))


def typed_fitting(piece: Piece, *objections: Objection) -> Fitting:
    lyrics = tuple(voice.lyrics for voice in piece.voices)
    return Fitting(AS_TYPED, "leave the text unsung", objections, lyrics, piece.words)


def _fittings(piece: Piece, lead: Voice, text: Text) -> Iterator[Fitting]:
    """Yield a Fitting for each version of the text.

    Other voices that sing the same words as the first are given the later verses too.
    """
    as_typed = timeline_of(piece)
    alike = [voice for voice in piece.voices if voice is not lead and voice.lyrics and sings_the_same(voice, lead)]
    fitters = [VoiceFitter(piece, voice, text, as_typed) for voice in (lead, *alike[: _MOST_VOICES - 1])]
    in_full = stanzas_in_full(text.stanzas, written_text(lead, 0))
    for version in text_versions(in_full, lead, as_typed.verse_count):
        for rank, done in enumerate(fitters[0].fitted(version, with_runner_up=version.key == "text")):
            voices = {lead.id: done.voice}
            for fitter in fitters[1:]:
                own = next(fitter.fitted(version, like=done.arrangement), None)
                if own and _is_in_step(own.voice, done.voice):
                    voices[own.voice.id] = own.voice
            taken = {place for stanza in (*done.sung, *done.copies) for place in stanza.places}
            printed = dict.fromkeys(stanza.places for stanza in done.sung if stanza.places)
            yield Fitting(
                key=f"{version.key}-{done.arrangement.key}" if rank else version.key,
                summary=version.summary or done.arrangement.summary,
                objections=(*version.objections, *done.doubts),
                lyrics=tuple(voices.get(voice.id, voice).lyrics for voice in piece.voices),
                language=version.language,
                words=_tidied([line for place, line in enumerate(text.lines) if place not in taken]),
                stanzas=tuple(
                    tuple(text.lines[place] for place in places) for places in _as_printed(printed, done.sung)
                ),
            )


def _as_printed(printed: Iterable[tuple[int, ...]], sung: list[Stanza]) -> list[tuple[int, ...]]:
    """Sort stanzas in the order of the text, unless its numbers give another."""
    numbered = [stanza.places for stanza in sung if stanza.number]
    return sorted(printed) if numbered == sorted(numbered) else list(printed)


def _is_in_step(voice: Voice, lead: Voice) -> bool:
    """Whether a voice numbers its fitted verses as the lead does.

    One that has only the refrain counts the stanzas from 1, and the song would go round again for each of those.
    """
    own = _fitted_numbers(voice)
    leading = _fitted_numbers(lead)
    return not own or (own <= leading and min(own) == min(leading))


def _fitted_numbers(voice: Voice) -> set[int]:
    return {verse.number for line in voice.lyrics for verse in line.verses if verse.number}


def sung_order_of(piece: Piece, voice: Voice) -> list[MelodyNote]:
    """The notes of one playthrough; none where they are too many to fit words to."""
    notes = written_notes(voice, piece.signature.meter)
    sung_order = played_order(piece, voice, notes) if 0 < len(notes) <= _MOST_NOTES else []
    return sung_order if len(sung_order) <= _MOST_NOTES else []


class VoiceFitter:
    """Fits versions of a text to one voice."""

    def __init__(self, piece: Piece, voice: Voice, text: Text, as_typed: Timeline) -> None:
        self._piece = piece
        self._voice = voice
        self._as_typed = as_typed
        self._sung_order = sung_order_of(piece, voice)
        self._has_text = sum(map(bool, text.lines)) > sum(len(stanza.places) for stanza in text.stanzas)

    def fitted(
        self, version: TextVersion, *, with_runner_up: bool = False, like: Arrangement | None = None
    ) -> Iterator[_Fitted]:
        """The best arrangement first, or the one that is `like` another voice's."""
        if not self._sung_order:
            return
        voice = replace(self._voice, lyrics=()) if has_only_a_scrap(self._voice, version.stanzas) else self._voice
        stanzas = sorted_stanzas(version.stanzas, voice)
        if version.replaces_written:
            stanzas = Sorted([each for each in version.stanzas if each not in stanzas.written_refrains], [], [])
        arrangements = Arranger(self._piece, voice, self._sung_order, stanzas, self._has_text).ranked()
        if like:
            arrangements.sort(key=lambda arrangement: arrangement.key != like.key)
        for arrangement in arrangements[: 1 + with_runner_up]:
            if done := self._written(voice, arrangement, stanzas, version.replaces_written):
                yield done

    def _written(self, voice: Voice, arrangement: Arrangement, stanzas: Sorted, replaces: bool) -> _Fitted | None:
        piece = self._piece
        as_typed = self._as_typed
        note_count = sum(1 for _ in voice.sung_items())
        playthrough_size = sum(1 for other in piece.voices for _ in other.items()) * len(self._sung_order) // note_count
        arrangement = arrangement._replace(verses=arrangement.verses[: _MOST_NOTES_SUNG // playthrough_size])
        if as_typed.verse_count > row_count(voice) > 0 and _spans_written_verses(arrangement, as_typed, voice.id):
            voice = without_labels(voice)
            as_typed = timeline_of(replace(piece, voices=tuple(map(without_labels, piece.voices))))
        written = VerseWriter(voice, arrangement, as_typed, replaces_written=replaces).written()
        copies = [*stanzas.copies, *stanzas.written_refrains]
        if not (written.stanzas or copies):
            return None
        return _Fitted(written.voice, written.stanzas, copies, arrangement, doubts_about(arrangement, written))


def _spans_written_verses(arrangement: Arrangement, as_typed: Timeline, voice_id: str) -> bool:
    """Whether a stanza runs on through music that is typed for other verse numbers, which are then parts of a verse."""
    fit = arrangement.aligner.once(arrangement.verses[0].phrases[0]) if arrangement.verses else None
    sung = {arrangement.aligner.sung_order[syllable.position].number for syllable in fit.syllables} if fit else set()
    notes_of: dict[int, set[int]] = {}
    for syllable in as_typed.syllables:
        if syllable.voice == voice_id and not syllable.in_chorus:
            notes_of.setdefault(syllable.verse, set()).add(syllable.written_note)
    covered = [notes for notes in notes_of.values() if 2 * len(notes & sung) > len(notes)]
    return any(notes.isdisjoint(covered[0]) for notes in covered)


def _tidied(lines: Sequence[str]) -> tuple[str, ...]:
    """Return lines without the blank lines that parted the stanzas."""
    kept = [line for line, before in zip(lines, ["", *lines], strict=False) if line or before]
    return tuple(kept[:-1] if kept and not kept[-1] else kept)


def objection_to_leaving_out(best_forms: Sequence[FormOption]) -> Objection:
    """Return the objection to singing none of the text.

    Words that fit badly are still sung, for a singer can make do: they only make the form unsure. Prose is not.
    """
    least = min(form.cost - PROSE_SUNG.cost * (PROSE_SUNG in form.objections) for form in best_forms)
    return Objection("text that could be verse is not sung", max(_VERSE_LEFT_OUT, least + _LEAST_MARGIN))


def doubts_about(arrangement: Arrangement, written: Written) -> tuple[Objection, ...]:
    lyrics = [lyric for words in written.playthroughs for lyric in words.values() if lyric.timing is not Timing.WRITTEN]
    doubtful = sum(lyric.timing is Timing.DOUBTFUL for lyric in lyrics) / max(1, len(lyrics))
    wordless = [_wordless_notes(words, written.positions) / len(written.positions) for words in written.playthroughs]
    is_uneven = min(wordless, default=0) == 0 < max(wordless, default=0)
    found = [
        Objection("the words fit the notes badly", _ALL_LINES_DOUBTFUL * doubtful),
        Objection(WORDLESS_TUNE, _ALL_NOTES_WORDLESS * max(wordless, default=0)),
        Objection("a verse stops short of the others", _VERSE_STOPS_SHORT * is_uneven),
        Objection("some lines break off, and are completed by guess", _SHORTHAND_GUESSED * _breaks_off(written)),
        Objection("another way through the tune fits the words better", arrangement.excess_cost),
    ]
    return tuple(doubt for doubt in found if doubt.cost > 0)


def _breaks_off(written: Written) -> bool:
    return any(stanza.is_cut_short for stanza in written.stanzas)


def _wordless_notes(words: Words, positions: Sequence[int]) -> int:
    """Count the notes in long runs on which no syllable starts, of those that are there to be sung."""
    runs = (len(list(run)) for is_sung, run in groupby(positions, key=words.__contains__) if not is_sung)
    return sum(length for length in runs if length > _LONGEST_MELISMA)
