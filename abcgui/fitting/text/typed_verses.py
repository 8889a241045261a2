"""Which voice takes the words, and which stanzas its `w:` lines have already."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...music import Lyric, Piece, Voice, folded
from ..stanzas import Stanza

_SINGER = re.compile(r"(?i)\b(?:voice|vocal|voce|voix|gesang|singstimme|sång|melod|sopran|cant[ou]|lead|air\b)")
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
    are_half_verses: bool = False
    """The one `w:` line has the first two stanzas."""


def singing_voice(piece: Piece) -> Voice | None:
    """The first with the most verses, or else the melody."""
    voices = [voice for voice in piece.voices if next(voice.sung_items(), None)]
    worded = [voice for voice in voices if voice.lyrics]
    if worded:
        return max(worded, key=row_count)
    named = (voice for voice in voices if _SINGER.search(f"{voice.id} {voice.name}"))
    lead = (voice for voice in voices if voice.id == piece.lead_voice)
    return next(lead, None) or next(named, voices[0] if voices else None)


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


def place_of_written_verse(stanzas: Sequence[Stanza], voice: Voice) -> int:
    """Which verse of the text, from 0, a single `w:` line has. A collector may have set any of them under the notes.

    The first, if in doubt; and a last verse that is the written one is only that sung again.
    """
    verses = [_pairs(" ".join(stanza.lines)) for stanza in stanzas if not stanza.is_refrain]
    written = _pairs(written_text(voice, 0))
    if row_count(voice) != 1 or len(verses) < 3 or has_only_a_scrap(voice, stanzas):
        return 0
    shares = [min(_share(pairs, written), _share(written, pairs)) for pairs in verses]
    place = max(range(len(verses)), key=shares.__getitem__)
    stands_out = shares[place] >= max(_AKIN, sorted(shares)[-2] + _CLEAR_LEAD)
    return place if stands_out and place < len(verses) - 1 else 0


def sorted_stanzas(stanzas: Sequence[Stanza], voice: Voice) -> Sorted:
    """Sort stanzas by whether they are under the notes already.

    Texts are compared by their pairs of neighbouring words, since `W:` seldom copies `w:` to the letter.
    """
    rows = [_pairs(written_text(voice, row)) for row in range(row_count(voice))]
    written: Pairs = set().union(*rows)
    own = [_pairs(" ".join(stanza.lines[: len(stanza.lines) - stanza.refrain_lines])) for stanza in stanzas]
    shares = [_share(pairs, written) for pairs in own]
    verses = [index for index, stanza in enumerate(stanzas) if not stanza.is_refrain]
    halves = [_share(rows[0], own[index]) for index in verses[:2] if shares[index] >= _SAME] if len(rows) == 1 else []
    found = Sorted([], [], [], are_half_verses=len(halves) == 2 and max(halves) < _SAME <= sum(halves))
    for index, stanza in enumerate(stanzas):
        share = shares[index]
        if stanza.is_refrain:
            (found.written_refrains if share >= _AKIN + _CLEAR_LEAD else found.new).append(stanza)
            continue
        place = stanza.number or verses.index(index) + 1
        later = [shares[other] for other in verses[len(rows) :] if other != index]
        if found.are_half_verses and index in verses[:2]:
            is_copy = True
        elif place <= len(rows):
            stands_out = bool(stanza.number) or share >= max(later, default=1.0) + _CLEAR_LEAD
            has_the_written = _share(rows[place - 1], own[index]) >= _SAME
            is_copy = share >= _SAME or has_the_written or (share >= _AKIN and stands_out)
        else:
            # Unless a number or its place at the end says that the verse is sung again.
            is_copy = share >= 0.9 and not stanza.number and (index != verses[-1] or len(verses) < 3)
        if is_copy:
            found.copies.append(replace(stanza, number=place if place <= len(rows) + found.are_half_verses else None))
        else:
            found.new.append(stanza)
    return found


def _pairs(text: str) -> Pairs:
    words = [word for token in _UNSPACED_WORD.findall(text.replace("&", "and")) if (word := folded(token))]
    return set(pairwise(words))


def _share(part: Pairs, whole: Pairs) -> float:
    return len(part & whole) / len(part) if part else 0.0
