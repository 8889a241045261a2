"""Puts a singer's own verses to a piece, and says how well they went."""

from dataclasses import replace

from ..music import AddedWords, Piece, Timing, paragraphs_of
from .song import WORDLESS_TUNE
from .stanzas import find_stanzas
from .syllables import syllable_count, words_of
from .text.typed_verses import singing_voice
from .tune.written_out_verses import with_one_verse_of_music

_DOUBTFUL_SHARE = 0.25
_QUOTED_CHARACTERS = 40


def with_words_added(piece: Piece, added: AddedWords) -> Piece:
    """Return a piece as it was read, with more untimed verses: after its own, or in their place."""
    lines = tuple(" ".join(line.split()) for line in added.text.strip().splitlines())
    if added.replaces_own:
        piece = _without_words(piece)
    own = (*piece.words, "") if piece.words else ()
    piece = replace(piece, words=(*own, *lines), added_lines=lines)
    verses = [stanza.lines for stanza in find_stanzas(lines).stanzas if not stanza.is_refrain]
    if verses and not any(voice.lyrics for voice in piece.voices):
        return with_one_verse_of_music(piece, syllable_count(words_of(verses[0], verses[0])))
    return piece


def _without_words(piece: Piece) -> Piece:
    source = piece.timed_source
    if source:
        source = replace(source, parts=tuple(part._replace(syllables=()) for part in source.parts if part.notes))
    lead = singing_voice(piece)
    voices = tuple(replace(voice, lyrics=()) for voice in piece.voices)
    return replace(piece, voices=voices, words=(), timed_source=source, lead_voice=lead.id if lead else "")


def with_misfit_noted(piece: Piece) -> Piece:
    """Return a fitted piece, with a warning if its added words do not suit the tune."""
    misfit = _misfit(piece)
    return replace(piece, misfit=f"the added words {misfit}") if misfit else piece


def _misfit(piece: Piece) -> str:
    voice = singing_voice(piece)
    rows = [verse.lyrics for line in (voice.lyrics if voice else ()) for verse in line.verses]
    lyrics = [lyric for row in rows for lyric in row if lyric.timing is not Timing.WRITTEN]
    paragraphs = paragraphs_of(piece.added_lines)
    unsung = [paragraph for paragraph in paragraphs if set(paragraph) <= set(piece.words)]
    if len(unsung) == len(paragraphs):
        return "do not fit this tune, and are shown as text. Put a blank line between verses"
    if unsung:
        return f"do not all fit this tune: “{unsung[0][0][:_QUOTED_CHARACTERS]}” is shown as text"
    objections = piece.fittings[0].objections if piece.fittings else ()
    if any(reason == WORDLESS_TUNE and cost > 1 for reason, cost in objections):
        return "are too short for this tune, and leave part of it unsung"
    if sum(lyric.timing is Timing.DOUBTFUL for lyric in lyrics) > _DOUBTFUL_SHARE * len(lyrics):
        return "fit this tune badly. They may be in another metre"
    return ""
