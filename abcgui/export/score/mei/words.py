"""The words under a voice's notes, as MEI."""

from collections import defaultdict
from dataclasses import replace
from xml.etree.ElementTree import Element

from ....music import Lyric, Piece, Voice
from ....painting.score.engraved import syllable_id
from .xml import element


def with_verses_to_print(piece: Piece) -> Piece:
    """Leave under the notes only the verses that are printed there.

    Fitted verses are printed below the music. Only a first verse, where none was typed, also stands under it.
    """
    return replace(piece, voices=tuple(map(_with_first_verses, piece.voices))) if piece.stanzas else piece


def _with_first_verses(voice: Voice) -> Voice:
    has_typed = any(not verse.number for line in voice.lyrics for verse in line.verses)
    lines = []
    for line in voice.lyrics:
        typed = [verse for verse in line.verses if not verse.number]
        first = [replace(verse, label="") for verse in line.verses if verse.number == 1]
        if len(first) > 2 and first[-1] == first[0]:  # A refrain both opens the song and follows the verse.
            first.pop()
        lines.append(replace(line, verses=tuple(typed if has_typed else first)))
    return replace(voice, lyrics=tuple(lines))


def verse_elements(voice: Voice, voice_index: int) -> dict[int, list[Element]]:
    """Return a voice's `verse` elements, by the number of the note that they stand under."""
    verses: dict[int, list[Element]] = defaultdict(list)
    is_mid_word: dict[int, bool] = defaultdict(bool)
    for line in voice.lyrics:
        for row, verse in enumerate(line.verses):
            for lyric in verse.lyrics:
                has_label = verse.label and lyric is verse.lyrics[0]
                label = [element("label", text=verse.label)] if has_label else []
                syllable = _syllable(lyric, is_mid_word[row], syllable_id(voice_index, lyric.note, row))
                verses[lyric.note].append(element("verse", *label, syllable, n=row + 1))
                is_mid_word[row] = not lyric.ends_word
    return verses


def _syllable(lyric: Lyric, is_mid_word: bool, name: str) -> Element:
    """Return a `syl` element.

    MEI calls a word's syllables initial, medial and terminal, and joins them by a dash or an underscore.
    """
    if lyric.ends_word:
        place = "t" if is_mid_word else None
        return element("syl", text=lyric.text, wordpos=place, con="u" if lyric.notes > 1 else None, id=name)
    text = lyric.text.rstrip("-") or "-"  # Verovio draws its own.
    return element("syl", text=text, wordpos="m" if is_mid_word else "i", con="d", id=name)
