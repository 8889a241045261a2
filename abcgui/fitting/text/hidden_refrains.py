"""Finds refrains that no heading marks, by how the stanzas compare with the first verse.

    Down the lane we wander,  hey derry down         Up the hill we clamber,
    Where the apples redden,  ho derry down          Where the heather whitens

The second stanza has the same refrain after each line, and its typist took that for granted.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, combinations
from statistics import median
from typing import NamedTuple

from ...music import folded
from ..stanzas import Stanza
from ..syllables import syllable_count, words_of

_OPENING_WORDS = 3
_LIKE_LENGTH = 0.4
_LIKE_LINE = 0.25
_FEWEST_REFRAIN_SYLLABLES = 3
_MOST_COUPLET_SHARE = 0.75
_MOST_PHRASES = 16
_PHRASE_BREAK = re.compile(r"(?<=[,.;:!?])\s+|\s+(?=[A-ZÀ-Þ](?![ '’]))")
_RHYME = re.compile(r"[aeiouyåäöüéæø]+[^aeiouyåäöüéæø]*e?$")


class InnerRefrain(NamedTuple):
    """Couplets with the first verse's refrain lines put in, and from 0 to 1 how far that is to be doubted."""

    stanzas: list[Stanza]
    doubt: float


def with_own_refrains_joined(stanzas: Sequence[Stanza], written: str) -> list[Stanza]:
    """Join a verse's own refrain to it.

    A refrain that has other words for one verse becomes the end of that verse. `written` is under the notes.
    """
    refrains = [stanza for stanza in stanzas if stanza.is_refrain]
    all_differ = len(refrains) > 1 and len({_words(stanza)[0] for stanza in refrains}) == len(refrains)
    each_has_its_own = bool(written) and all_differ and 2 * len(refrains) == len(stanzas)
    written_words = [word for word in map(folded, written.split()) if word]
    joined: list[Stanza] = []
    for stanza in stanzas:
        verse = joined[-1] if joined and not (joined[-1].is_refrain or joined[-1].refrain_lines) else None
        if verse and ((each_has_its_own and stanza.is_refrain) or _varies_refrain(stanza, verse, written_words)):
            lines = verse.lines + stanza.lines
            joined[-1] = replace(
                verse, lines=lines, places=verse.places + stanza.places, refrain_lines=len(stanza.lines)
            )
        else:
            joined.append(stanza)
    return joined


def _words(stanza: Stanza) -> list[str]:
    return [word for line in stanza.lines for word in map(folded, line.split()) if word] or [""]


def _varies_refrain(stanza: Stanza, verse: Stanza, written: list[str]) -> bool:
    """Whether a stanza starts as the written words do just where the verse above it leaves off, and then differs."""
    words = _words(stanza)
    verse_length = len(_words(verse))
    opening = words[:_OPENING_WORDS]
    if (
        stanza.number
        or opening == written[:_OPENING_WORDS]
        or _words(verse)[:_OPENING_WORDS] == written[:_OPENING_WORDS]
    ):
        return False
    return any(
        written[start : start + _OPENING_WORDS] == opening
        and written[start:] != words
        and _is_like(start, verse_length, _LIKE_LENGTH)
        and _is_like(len(written) - start, len(words), _LIKE_LENGTH)
        for start in range(1, len(written))
    )


def _is_like(one: float, other: float, share: float) -> bool:
    return abs(one - other) <= share * max(one, other)


def inner_refrain(stanzas: Sequence[Stanza], written: str) -> InnerRefrain | None:
    """Find a refrain between the lines of the first verse.

    None unless the later stanzas are couplets that answer to the first and third lines of the first verse.
    """
    couplets = [stanza for stanza in stanzas if len(stanza.lines) == 2]
    has_refrain = any(stanza.is_refrain or stanza.refrain_lines for stanza in stanzas)
    if not couplets or len(couplets) < len(stanzas) - 1 or has_refrain:
        return None
    phrases = stanzas[0].lines if len(stanzas[0].lines) > 2 else _PHRASE_BREAK.split(written.strip())
    if not 4 <= len(phrases) <= _MOST_PHRASES:
        return None

    def length(text: str) -> int:
        return syllable_count(words_of([text], phrases))

    wanted = [median(length(stanza.lines[index]) for stanza in couplets[:8]) for index in (0, 1)]
    ends = [0, *accumulate(map(length, phrases))]
    cuts = min(
        combinations(range(1, len(phrases)), 3),
        key=lambda cuts: (
            abs(ends[cuts[0]] - wanted[0]) + abs(ends[cuts[2]] - ends[cuts[1]] - wanted[1]),
            abs(2 * ends[cuts[1]] - ends[-1]),
        ),
    )
    first, response, second, last = (" ".join(phrases[a:b]) for a, b in zip((0, *cuts), (*cuts, None), strict=True))
    fits = _is_like(length(first), wanted[0], _LIKE_LINE) and _is_like(length(second), wanted[1], _LIKE_LINE)
    if sum(wanted) > _MOST_COUPLET_SHARE * ends[-1]:
        return None
    if not fits or min(length(response), length(last)) < _FEWEST_REFRAIN_SYLLABLES or do_rhyme(first, response):
        return None
    responses_are_alike = len(_own_words(response) & _own_words(last)) > 1 >= len(_own_words(second) & _own_words(last))
    lines_rhyme = do_rhyme(first, second) and 2 * sum(do_rhyme(*stanza.lines) for stanza in couplets) >= len(couplets)
    response_is_no_line = not _is_like(length(response), wanted[1], _LIKE_LINE)
    doubt = 0.15 if responses_are_alike or lines_rhyme else 0.6 if response_is_no_line else 0.9
    filled = [
        replace(stanza, lines=(stanza.lines[0], response, stanza.lines[1], last)) if stanza in couplets else stanza
        for stanza in stanzas
    ]
    return InnerRefrain(filled, doubt)


def _own_words(text: str) -> set[str]:
    return {word for word in map(folded, text.split()) if len(word) > 2}


def do_rhyme(one: str, other: str) -> bool:
    """Whether two lines rhyme: by spelling, so many are missed."""
    endings = [found[0] for text in (one, other) if (found := _RHYME.search(folded(text.split()[-1])))]
    return len(endings) == 2 and endings[0] == endings[1]
