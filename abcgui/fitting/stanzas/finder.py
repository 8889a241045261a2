"""Cuts untimed text into stanzas, and leaves out what is not verse.

1. The water is wide ...      a verse
Chorus: O waly waly ...       a refrain
Collected by Sharp, 1904      not verse
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import groupby, pairwise
from typing import NamedTuple

from .blocks import LETTER, Paragraph, blocks_of
from .prose import is_dance, is_note, names_a_figure, smells_of_notes

MOST_LINES = 2000
LONGEST_LINE = 1000
_MOST_CHARACTERS = 40_000
_STRAY_FIELD = re.compile(r"(?:^|\s)W:")
_ASIDE = re.compile(
    r"""(?x)
      \[ [^\]]* \] \W* | \{ [^}]* \} \W*
    | \(\* .* \) | \* [^*]*                                                       # a footnote
    | (?i: \( (?: lilt\w* | hum | hummed | instrumental | spoken | solo | interlude ) \b [^)]{0,30} \) )
    """
)
_REMARK = re.compile(r"\((?:[^\s)]++\s?){1,4}\)\W*")
"""Such as "(Omitted.)", in place of a verse."""
_GLANCE_LINES = 4
_SKIMMED_LINES = 40
_FEWEST_LETTERS = 12
_FEWEST_VOUCHING_LINES = 4
_FEWEST_TIMES_FOR_A_LONE_LINE = 3
_WIDEST_USUAL_LINE = 85


class Standing(IntEnum):
    """How sure the text alone makes us that a stanza is verse."""

    DOUBTED = 0
    LIKELY = 1
    MARKED = 2
    """It has a number or a heading."""


@dataclass(frozen=True)
class Stanza:
    """Some lines that seem to be a verse or a refrain."""

    lines: tuple[str, ...]
    """Its words, without number, heading or cue."""
    places: tuple[int, ...]
    """The indices in `Text.lines` of all that belongs to it."""
    number: int | None = None
    is_refrain: bool = False
    calls_refrain: bool = False
    standing: Standing = Standing.LIKELY
    refrain_lines: int = 0
    """So many of its last lines are a refrain that no other verse has."""
    is_cut_short: bool = False
    """It had an "etc." or a row of dots in place of some words."""


class Text(NamedTuple):
    """A tune's untimed lines, and the stanzas among them."""

    lines: tuple[str, ...]
    """As typed, but parted again where a line break was lost."""
    stanzas: tuple[Stanza, ...]


class _Surroundings(NamedTuple):
    """What the whole text says about one of its blocks."""

    has_notes: bool
    verse_lengths: set[int]
    """In lines, of the blocks that are plainly verse."""


def find_stanzas(typed: Sequence[str]) -> Text:
    lines = tuple(part.strip() for line in typed for part in _parted(line))
    examined = list(_within_limits(lines))
    blocks = blocks_of(examined)
    if is_dance(examined):
        blocks = [block for block in blocks if _is_song_to_a_dance(list(block.lines.values()))]
    texts = [list(block.lines.values()) for block in blocks]
    clean = [text for text in texts if not (smells_of_notes(text) or any(map(is_note, text)))]
    around = _Surroundings(
        has_notes=len(clean) < len(texts),
        verse_lengths={len(text) for text in clean if len(text) >= _FEWEST_VOUCHING_LINES and _is_set_as_verse(text)},
    )
    stanzas = [stanza for block in blocks for stanza in _verse_in(block, around)]
    return Text(lines, tuple(_with_unmarked_refrains(_with_refrains_ended(stanzas))))


def has_verse(typed: Sequence[str]) -> bool:
    """Whether some text has a verse, judged quickly from the text alone."""
    if is_dance([line[:LONGEST_LINE] for line in typed[:_GLANCE_LINES]]):
        return False
    stanzas = find_stanzas(typed[:_SKIMMED_LINES]).stanzas
    return any(stanza.standing > Standing.DOUBTED for stanza in stanzas)


def _within_limits(lines: Sequence[str]) -> Iterator[str]:
    """Yield as many lines as are looked at. A line that is too long for verse counts as a blank one."""
    characters = 0
    for line in lines[:MOST_LINES]:
        kept = line if len(line) <= LONGEST_LINE else ""
        characters += len(kept)
        if characters > _MOST_CHARACTERS:
            return
        yield kept


def _parted(line: str) -> list[str]:
    line = line.replace("\\t", " ")
    if "W:" not in line:
        return [line]
    first, *others = _STRAY_FIELD.split(line)
    return [first, *others] if first.strip() else others


def _verse_in(block: Paragraph, around: _Surroundings) -> Iterator[Stanza]:
    """Yield the stanzas in a paragraph.

    Notes are often typed straight above or below a verse, so a block is taken in runs between them.
    """
    lines = {place: line for place, line in block.lines.items() if not _ASIDE.fullmatch(line)}
    if _is_titled(list(lines.values())):
        del lines[min(lines)]
    notes = {place for place, line in lines.items() if is_note(line)}
    if block.opening.number and len(lines) >= 4 * len(notes) and max(lines, default=0) not in notes:
        notes = set()  # A numbered verse may name a year, or a tune.
    if len(notes) == 1 and len(lines) in around.verse_lengths and _is_set_as_verse(list(lines.values())):
        notes = set()  # So may one that would be a line short without it.
    for is_notes, run in groupby(lines, notes.__contains__):
        places = list(run)
        texts = tuple(lines[place] for place in places)
        opens_block = places[0] == min(lines)
        is_marked = block.is_marked and opens_block
        standing = None if is_notes else _standing(texts, is_marked, bool(notes), around.has_notes)
        if standing is not None:
            yield Stanza(
                lines=texts,
                places=tuple(sorted(places + block.marks * opens_block)),
                number=block.opening.number if opens_block else None,
                is_refrain=block.opening.starts_refrain and opens_block,
                calls_refrain=block.calls_refrain,
                standing=standing,
            )


def _is_titled(lines: Sequence[str]) -> bool:
    """Whether the first line only quotes the start of the second."""
    return len(lines) > 2 and lines[0][0] + lines[0][-1] in ('""', "“”") and lines[1].startswith(lines[0][1:-1])


def _standing(lines: Sequence[str], is_marked: bool, beside_notes: bool, among_notes: bool) -> Standing | None:
    """Judge how surely some lines are verse. None for what is not verse."""
    is_set_as_verse = _is_set_as_verse(lines)
    is_wide = max(map(len, lines)) > _WIDEST_USUAL_LINE
    smells = smells_of_notes(lines)
    if is_dance(lines) or _REMARK.fullmatch(" ".join(lines)) or (smells and not is_set_as_verse):
        return None
    if is_marked:
        return Standing.MARKED
    if len(LETTER.findall("".join(lines))) < _FEWEST_LETTERS:
        return None
    if beside_notes and (is_wide or not is_set_as_verse):
        return Standing.DOUBTED if len(lines) > 2 and _is_set_as_verse(lines[:-1]) and not is_wide else None
    is_likely = is_set_as_verse or (len(lines) > 1 and not among_notes and not is_wide)
    return Standing.LIKELY if is_likely and not smells else Standing.DOUBTED


def _is_song_to_a_dance(lines: Sequence[str]) -> bool:
    return len(lines) >= 4 and _is_set_as_verse(lines) and not any(map(names_a_figure, lines))


def _is_set_as_verse(lines: Sequence[str]) -> bool:
    """Whether these are lines of like length that start with capitals, yet are not each a sentence."""
    initials = [found[0] for line in lines if (found := LETTER.search(line))]
    lengths = sorted(map(len, lines))
    if len(lines) < 2 or lengths[-1] > 2.5 * lengths[(len(lines) - 1) // 2] or lengths[-1] > 120:
        return False
    are_sentences = all(line.endswith(".") for line in lines) and len(lines) < 4
    return sum(not initial.islower() for initial in initials) >= 0.74 * len(lines) and not are_sentences


def _with_refrains_ended(stanzas: list[Stanza]) -> list[Stanza]:
    """Cut each refrain off from the verse that follows it.

    In a text with no blank lines, a heading shows where a refrain starts, and only the last shows its length.
    """
    if len(stanzas) < 3 or not stanzas[-1].is_refrain or stanzas[0].is_refrain:
        return stanzas
    size = len(stanzas[-1].lines)
    found = []
    for stanza in stanzas:
        if stanza.is_refrain and len(stanza.lines) == len(stanza.places) == size + len(stanzas[0].lines):
            found.append(replace(stanza, lines=stanza.lines[:size], places=stanza.places[:size]))
            found.append(Stanza(stanza.lines[size:], stanza.places[size:]))
        else:
            found.append(stanza)
    return found


def _with_unmarked_refrains(stanzas: list[Stanza]) -> list[Stanza]:
    """Mark the refrains that have no heading.

    A stanza that comes again is a refrain, and so is a lone unnumbered one beside the first of the numbered.
    """
    spellings = [re.sub(r"\W", "", "".join(stanza.lines).casefold()) for stanza in stanzas]
    counts = Counter(spellings)
    reprises = _reprises(stanzas, spellings)
    unnumbered = [index for index, stanza in enumerate(stanzas) if not stanza.number and not stanza.is_refrain]
    is_lone = len(unnumbered) == 1 and len(stanzas) > 2 and not any(stanza.is_refrain for stanza in stanzas)
    found = []
    for index, stanza in enumerate(stanzas):
        comes_again = counts[spellings[index]] > 1 and len(counts) > 1 and spellings[index] not in reprises
        beside_first = is_lone and (index == 1 or (index == 0 and stanzas[1].number == 1))
        is_verse = stanza.standing > Standing.DOUBTED or counts[spellings[index]] >= _FEWEST_TIMES_FOR_A_LONE_LINE
        is_refrain = index in unnumbered and is_verse and (comes_again or beside_first)
        found.append(replace(stanza, is_refrain=True) if is_refrain else stanza)
    return found


def _reprises(stanzas: list[Stanza], spellings: list[str]) -> set[str]:
    """Find the verses that are merely sung again: the first at the end, or any straight after itself."""
    found = (
        {spellings[0]} if spellings and spellings[0] == spellings[-1] and spellings.count(spellings[0]) == 2 else set()
    )
    if len({len(stanza.lines) for stanza in stanzas}) == 1:
        found |= {one for one, other in pairwise(spellings) if one == other}
    return found
