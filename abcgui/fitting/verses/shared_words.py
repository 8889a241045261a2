"""Gives each verse the words that its stanza leaves out because they are the same every time."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ...music import folded
from .underlay import Words

_MOST_VERSES_SHARE = 0.6
_LONGEST_SCRAP = 5


class Model(NamedTuple):
    """The verse from which others borrow."""

    words: Words
    refrain: frozenset[int]
    """The positions that are known to be its refrain."""
    may_hide_refrain: bool
    """It is the only whole verse, so any part of it may be a refrain."""
    unheaded: frozenset[int]
    """The notes that the written verses sing with no heading of "Chorus", such as an Alleluia after each line."""


def with_borrowed(verses: Sequence[Words], cued: Sequence[bool], model: Model) -> list[Words]:
    """Fill the gaps in verses with the words of a model verse.

    A gap is filled if it is the refrain, if the stanza has a cue, or if most stanzas have the same gap.

    Otherwise the stanza is a fragment, and the tune plays on without words.
    """
    as_fitted = verses
    verses = [_without_spelled_refrain(words, model) for words in verses]
    gaps = [_gaps(words, model.words) for words in verses]
    votes = Counter(position for own in gaps for gap in own for position in gap)
    needed = _MOST_VERSES_SHARE * len(verses)
    filled = []
    for spelled, words, own, is_cued in zip(as_fitted, verses, gaps, cued, strict=True):
        borrowed: Words = {}
        for gap in own:
            is_common = sum(votes[position] >= needed for position in gap) > len(gap) / 2
            starts_phrase = _starts_phrase(gap[0], model.words)
            is_usual = model.may_hide_refrain and is_common and starts_phrase and not _is_false_start(gap, model.words)
            takes_all = is_usual or (is_cued and not model.refrain.intersection(gap))
            positions = gap if takes_all else model.refrain.intersection(gap)
            is_scrap = len(gap) <= _LONGEST_SCRAP and not _ends_phrase(gap[-1], model.words)
            if is_scrap and spelled.keys().isdisjoint(gap):
                continue
            for position in positions:
                lyric = model.words[position]
                is_refrain = starts_phrase or position in model.refrain
                borrowed[position] = replace(lyric, in_refrain=is_refrain and lyric.note not in model.unheaded)
        filled.append(words | borrowed)
    return filled


def _without_spelled_refrain(words: Words, model: Model) -> Words:
    """A refrain that the stanza spells out gives way to the written one, whose timing is known."""
    kept = dict(words)
    for is_refrain, run in groupby(sorted({*words, *model.words}), model.refrain.__contains__):
        positions = list(run)
        if is_refrain and _spelling(words, positions) == _spelling(model.words, positions):
            for position in positions:
                kept.pop(position, None)
    return kept


def _spelling(words: Words, positions: Sequence[int]) -> str:
    return folded("".join(words[position].text for position in positions if position in words))


def _starts_phrase(position: int, words: Words) -> bool:
    before = max((earlier for earlier in words if earlier < position), default=None)
    if before is None:
        return True
    last = words[before]
    return last.ends_line or not last.text[-1].isalnum() or not words[position].text[0].islower()


def _is_false_start(gap: list[int], words: Words) -> bool:
    """Whether these words only try out the start of the line after them, and so belong to that verse alone."""
    following = sorted(position for position in words if position > gap[-1])[:2]
    return len(following) == 2 and _spelling(words, following) == _spelling(words, gap[:2])


def _ends_phrase(position: int, words: Words) -> bool:
    after = min((later for later in words if later > position), default=None)
    return after is None or _starts_phrase(after, words)


def _gaps(words: Words, model: Words) -> list[list[int]]:
    """Runs of the model's whole words, where a verse sings nothing."""
    covered = {start + held for start, lyric in words.items() for held in range(lyric.notes)}
    gaps = []
    inside_word = False
    for is_covered, run in groupby(sorted(covered.union(model)), covered.__contains__):
        positions = [position for position in run if position in model]
        if not positions:
            continue
        if not is_covered:
            ends = [index for index, position in enumerate(positions, 1) if model[position].ends_word]
            whole = positions[ends[0] if inside_word else 0 : ends[-1]] if ends else []
            gaps += [whole] if len(whole) > 1 else []
        inside_word = not model[positions[-1]].ends_word
    return gaps
