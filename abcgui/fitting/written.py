"""Which voice takes the words, and which stanzas its `w:` lines have already."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..music import Lyric, Piece, Voice
from .stanzas import Standing, Stanza
from .syllables import folded

_SINGER = re.compile(r"(?i)\b(?:voice|vocal|voce|voix|gesang|singstimme|sång|melod|sopran|cant[ou]|lead|air\b)")
_MOST_VERSES_LEFT_OUT = 2
_SAME = 0.8
_AKIN = 0.4
_CLEAR_LEAD = 0.2
"""A refrain makes every verse akin to the written one, so the first must be more so than the rest."""
_UNSPACED_WORD = re.compile(r"[\u3041-\u30fa\u3400-\u9fff\uac00-\ud7a3]|[^\s\u3041-\u30fa\u3400-\u9fff\uac00-\ud7a3]+")

Pairs = set[tuple[str, str]]


class Sorted(NamedTuple):
    """Stanzas by whether the `w:` lines have them already."""

    new: list[Stanza]
    copies: list[Stanza]
    """Verses that the `w:` lines have, wholly or in part."""
    written_refrains: list[Stanza]


def singing_voice(piece: Piece) -> Voice | None:
    """The first with the most verses, or else the melody."""
    voices = [voice for voice in piece.voices if next(voice.sung_items(), None)]
    worded = [voice for voice in voices if voice.lyrics]
    if worded:
        return max(worded, key=row_count)
    named = (voice for voice in voices if _SINGER.search(f"{voice.id} {voice.name}"))
    return next(named, voices[0] if voices else None)


def row_count(voice: Voice) -> int:
    return max((len(line.verses) for line in voice.lyrics), default=0)


def without_labels(voice: Voice) -> Voice:
    lines = (replace(line, verses=tuple(replace(verse, label="") for verse in line.verses)) for line in voice.lyrics)
    return replace(voice, lyrics=tuple(lines))


def written_text(voice: Voice, row: int) -> str:
    """One row of the stacked lines, with any chorus."""
    lyrics: list[Lyric] = []
    for line in voice.lyrics:
        lyrics += line.verses[row % len(line.verses)].lyrics
    return "".join(lyric.text + " " * lyric.ends_word for lyric in lyrics)


def sings_the_same(one: Voice, other: Voice) -> bool:
    return _share(_pairs(written_text(one, 0)), _pairs(written_text(other, 0))) >= _SAME


def is_all_written(stanza: Stanza, voice: Voice) -> bool:
    """Whether the voice has no words but these."""
    return _share(_pairs(written_text(voice, 0)), _pairs(" ".join(stanza.lines))) >= _SAME


def has_only_a_scrap(voice: Voice, stanzas: Sequence[Stanza]) -> bool:
    """Whether the `w:` lines only show how a few words of a later stanza go, and are no verse of their own."""
    scrap = _pairs(written_text(voice, 0))
    if row_count(voice) != 1 or not scrap:
        return False
    holders = [pairs for stanza in stanzas if _share(scrap, pairs := _pairs(" ".join(stanza.lines))) >= _SAME]
    return bool(holders) and holders[0] != _pairs(" ".join(stanzas[0].lines)) and 3 * len(scrap) < len(holders[0])


def of_one_text(stanzas: Sequence[Stanza], written_count: int) -> Sequence[Stanza]:
    """Numbers that start after unnumbered verses, and far beyond them, count some other text. It is not sung."""
    first = next((index for index, stanza in enumerate(stanzas) if stanza.number), 0)
    before = sum(stanza.standing > Standing.DOUBTED and not stanza.is_refrain for stanza in stanzas[:first])
    number = stanzas[first].number if before else None
    return stanzas[:first] if number and number > written_count + before + _MOST_VERSES_LEFT_OUT + 1 else stanzas


def sorted_stanzas(stanzas: Sequence[Stanza], voice: Voice) -> Sorted:
    """Texts are compared by their pairs of neighbouring words, since `W:` seldom copies `w:` to the letter."""
    rows = [_pairs(written_text(voice, row)) for row in range(row_count(voice))]
    written: Pairs = set().union(*rows)
    own = [_pairs(" ".join(stanza.lines)) for stanza in stanzas]
    shares = [_share(pairs, written) for pairs in own]
    verses = [index for index, stanza in enumerate(stanzas) if not stanza.is_refrain]
    found = Sorted([], [], [])
    for index, stanza in enumerate(stanzas):
        share = shares[index]
        if stanza.is_refrain:
            (found.written_refrains if share >= _AKIN + _CLEAR_LEAD else found.new).append(stanza)
            continue
        place = stanza.number or verses.index(index) + 1
        later = [shares[other] for other in verses[len(rows) :] if other != index]
        if place <= len(rows):
            stands_out = bool(stanza.number) or share >= max(later, default=1.0) + _CLEAR_LEAD
            has_the_written = _share(rows[place - 1], own[index]) >= _SAME
            is_copy = share >= _SAME or has_the_written or (share >= _AKIN and stands_out)
        else:
            # Unless a number or its place at the end says that the verse is sung again.
            is_copy = share >= 0.9 and not stanza.number and (index != verses[-1] or len(verses) < 3)
        if is_copy:
            found.copies.append(replace(stanza, number=place if place <= len(rows) else None))
        else:
            found.new.append(stanza)
    return found


def _pairs(text: str) -> Pairs:
    words = [word for token in _UNSPACED_WORD.findall(text.replace("&", "and")) if (word := folded(token))]
    return set(pairwise(words))


def _share(part: Pairs, whole: Pairs) -> float:
    return len(part & whole) / len(part) if part else 0.0
