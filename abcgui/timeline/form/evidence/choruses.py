"""Tells the words that all verses share from those of one verse."""

from collections.abc import Sequence

from ....music import LyricLine
from .written_syllables import Row

_FEWEST_CHORUS_SYLLABLES = 3
_PHRASE_END = tuple(".,;:!?\"'”’")


def as_chorus(row: Row) -> Row:
    return [syllable._replace(in_chorus=True) for syllable in row]


def share_chorus(rows: list[Row], lines: Sequence[LyricLine], index: int) -> list[Row]:
    """Give every row of `lines[index]` a chorus that is typed in its first row only, before or after the verses."""
    first, *later = rows
    worded = [row for row in later if row]
    if not worded:
        return rows
    verses_begin = min(row[0].lyric.note for row in worded)
    verses_end = max(row[-1].lyric.note + row[-1].lyric.notes for row in worded)
    start = sum(syllable.lyric.note < verses_begin for syllable in first)
    end = sum(syllable.lyric.note < verses_end for syllable in first)
    if not (_parts_phrases(first, start) and _is_enough(first[:start], lines, index - 1)):
        start = 0
    if not (_parts_phrases(first, end) and _is_enough(first[end:], lines, index + 1)):
        end = len(first)
    before = as_chorus(first[:start])
    after = as_chorus(first[end:])
    return [before + row + after for row in (first[start:end], *later)]


def _parts_phrases(row: Row, index: int) -> bool:
    """Whether a phrase starts at a syllable. If not, the first verse is merely longer than the others."""
    if not 0 < index < len(row):
        return False
    before = row[index - 1].lyric
    after = row[index].lyric
    return before.ends_word and (before.text.endswith(_PHRASE_END) or not after.text[0].islower())


def _is_enough(syllables: Row, lines: Sequence[LyricLine], beside: int) -> bool:
    """A syllable or two count as chorus only where it goes on in the line beside them."""
    goes_on = 0 <= beside < len(lines) and len(lines[beside].verses) == 1
    return goes_on or len(syllables) >= _FEWEST_CHORUS_SYLLABLES
