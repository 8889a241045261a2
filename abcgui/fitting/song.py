"""Fits a whole song: from its text to the Piece that sings it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..music import Piece, Voice
from ..timeline import Timeline, build_timeline
from .arrangement import Arrangement, Arranger
from .melody import played_order, written_notes
from .stanzas import Stanza, Text, find_stanzas, written_out
from .verses import VerseWriter
from .written import (
    has_only_a_scrap,
    of_one_text,
    row_count,
    singing_voice,
    sings_the_same,
    sorted_stanzas,
    without_labels,
    written_text,
)

_MOST_NOTES = 1500
"""In one round. No song is longer, and the work grows with the square."""
_MOST_NOTES_SUNG = 200_000
"""In all voices and verses together."""
_MOST_VOICES = 4


class _Fitted(NamedTuple):
    voice: Voice
    sung: list[Stanza]
    """The stanzas that were fitted."""
    copies: list[Stanza]
    """Those that `w:` lines have already."""


def with_fitted_verses(piece: Piece) -> Piece:
    """Other voices that sing the same words as the first are given the later verses too."""
    text = find_stanzas(piece.words)
    lead = singing_voice(piece)
    done = _fitted_voice(piece, lead, text) if lead else None
    if lead is None or done is None:
        return piece
    voices = {lead.id: done.voice}
    alike = [voice for voice in piece.voices if voice is not lead and voice.lyrics and sings_the_same(voice, lead)]
    for voice in alike[: _MOST_VOICES - 1]:
        own = _fitted_voice(piece, voice, text)
        if own and _is_in_step(own.voice, done.voice):
            voices[voice.id] = own.voice
    taken = {place for stanza in (*done.sung, *done.copies) for place in stanza.places}
    printed = sorted({stanza.places for stanza in done.sung if stanza.places})
    return replace(
        piece,
        voices=tuple(voices.get(voice.id, voice) for voice in piece.voices),
        words=_tidied([line for place, line in enumerate(text.lines) if place not in taken]),
        stanzas=tuple(tuple(text.lines[place] for place in places) for places in printed),
        unfitted=piece,
    )


def _is_in_step(voice: Voice, lead: Voice) -> bool:
    """One that has only the refrain counts the stanzas from 1, and the song would go round again for each of those."""
    own = _fitted_numbers(voice)
    leading = _fitted_numbers(lead)
    return not own or (own <= leading and min(own) == min(leading))


def _fitted_numbers(voice: Voice) -> set[int]:
    return {verse.number for line in voice.lyrics for verse in line.verses if verse.number}


def _fitted_voice(piece: Piece, voice: Voice, text: Text) -> _Fitted | None:
    notes = written_notes(voice, piece.signature.meter)
    route = played_order(piece, voice, notes) if 0 < len(notes) <= _MOST_NOTES else []
    if not 0 < len(route) <= _MOST_NOTES:
        return None
    in_full = written_out(text.stanzas, written_text(voice, 0))
    singing = replace(voice, lyrics=()) if has_only_a_scrap(voice, in_full) else voice
    as_typed = build_timeline(piece)
    stanzas = sorted_stanzas(of_one_text(in_full, as_typed.verse_count), singing)
    has_text = sum(map(bool, text.lines)) > sum(len(stanza.places) for stanza in text.stanzas)
    arrangement = Arranger(piece, singing, route, stanzas, has_text).arranged()
    round_size = sum(1 for other in piece.voices for _ in other.items()) * len(route) // len(notes)
    arrangement = arrangement._replace(verses=arrangement.verses[: _MOST_NOTES_SUNG // round_size])
    if as_typed.verse_count > row_count(singing) > 0 and _spans_written_verses(arrangement, as_typed, voice.id):
        singing = without_labels(singing)
        as_typed = build_timeline(replace(piece, voices=tuple(map(without_labels, piece.voices))))
    singing, sung = VerseWriter(singing, arrangement, as_typed).written()
    copies = [*stanzas.copies, *stanzas.written_refrains]
    return _Fitted(singing, sung, copies) if sung or copies else None


def _spans_written_verses(arrangement: Arrangement, as_typed: Timeline, voice_id: str) -> bool:
    """Whether a stanza runs on through music that is typed for other verse numbers, which are then parts of a verse."""
    fit = arrangement.singer.once(arrangement.verses[0].phrases[0]) if arrangement.verses else None
    sung = {arrangement.singer.route[syllable.position].number for syllable in fit.syllables} if fit else set()
    notes_of: dict[int, set[int]] = {}
    for syllable in as_typed.syllables:
        if syllable.voice == voice_id and not syllable.in_chorus:
            notes_of.setdefault(syllable.verse, set()).add(syllable.written_note)
    covered = [notes for notes in notes_of.values() if 2 * len(notes & sung) > len(notes)]
    return any(notes.isdisjoint(covered[0]) for notes in covered)


def _tidied(lines: Sequence[str]) -> tuple[str, ...]:
    """Without the blank lines that parted the stanzas."""
    kept = [line for line, before in zip(lines, ["", *lines], strict=False) if line or before]
    return tuple(kept[:-1] if kept and not kept[-1] else kept)
