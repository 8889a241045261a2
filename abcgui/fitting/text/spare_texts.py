"""Fits the paragraphs that were not taken for verse, where a singer has asked for them by name: Text1, Text2."""

from collections.abc import Iterable
from dataclasses import replace

from ...music import AS_TYPED, Piece, Voice, paragraphs_of
from ...timeline import SectionKind, timeline_of
from ..song import sung_order_of, typed_fitting
from ..stanzas import Standing, Stanza, stanzas_in_full
from ..stanzas.finder import LONGEST_LINE
from ..stanzas.marks import read_marks
from ..verses.arrangement import Arranger
from ..verses.verse_writer import VerseWriter
from .typed_verses import Sorted, singing_voice

_MOST_LINES = 64


def with_texts(piece: Piece, numbers: Iterable[int]) -> Piece:
    """Fit the numbered paragraphs of spare text.

    Each is spelled out below the verses of the piece's first fitting. One that cannot be sung is passed over.
    """
    voice = singing_voice(piece)
    typed = piece.as_typed()
    typed_voice = next((own for own in typed.voices if voice and own.id == voice.id), None)
    sung_order = sung_order_of(typed, typed_voice) if typed_voice else []
    if not (voice and typed_voice and sung_order):
        return piece
    paragraphs = dict(enumerate(paragraphs_of(piece.words), 1))
    as_typed = timeline_of(typed)
    arranger = Arranger(typed, typed_voice, sung_order, Sorted([], [], []), has_text=False)
    verse = timeline_of(piece).verse_count
    lines = voice.lyrics
    for number in sorted(set(numbers) & paragraphs.keys()):
        text = tuple(read_marks(line[:LONGEST_LINE]).text for line in paragraphs[number][:_MOST_LINES])
        for stanza in stanzas_in_full([Stanza(text, (), standing=Standing.MARKED)]):
            verse += 1
            writer = VerseWriter(typed_voice, arranger.alone(stanza), as_typed, replaces_written=False)
            lines = tuple(writer.with_spare_verse(lines, verse, f"{SectionKind.TEXT.value}{number}"))
    return _with_voice(piece, replace(voice, lyrics=lines))


def _with_voice(piece: Piece, voice: Voice) -> Piece:
    first, *others = piece.fittings or (typed_fitting(piece),)
    lyrics = tuple(voice.lyrics if own.id == voice.id else own.lyrics for own in piece.voices)
    with_text = replace(first, lyrics=lyrics)
    if first.key == AS_TYPED:  # That one must stay as it was read.
        others = [replace(first, best_form=None), *others]
        with_text = replace(with_text, key=f"{AS_TYPED}+texts")
    return replace(piece, fittings=(with_text, *others)).with_fitting(with_text.key)
