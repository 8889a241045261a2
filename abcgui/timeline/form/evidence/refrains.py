"""Finds a refrain (chorus) among typed rows: the words that all verses share, and not just the first.

w: 1. God rest you ... astray   O tidings of comfort and joy      the words that only row 1 has
w: 2. In Bethlehem ... in scorn                                   are the refrain
"""

from itertools import groupby

from ...layout.written_track import Track
from .written_syllables import Row

_FEWEST_FROM_A_PHRASE_END = 3
_FEWEST_FROM_ANY_WORD = 6
_PHRASE_END = tuple(".,;:!?\"'”’")


def as_refrain(row: Row) -> Row:
    return [syllable._replace(in_chorus=True) for syllable in row]


def share_refrain(rows: list[Row], track: Track, index: int) -> list[Row]:
    """Give every row of one of a track's lines a refrain that only its first row has, wherever in the line it is."""
    first, *later = rows
    sung = {each.lyric.note + held for row in later for each in row for held in range(each.lyric.notes)}
    if not sung:
        return rows
    own: Row = []
    shared: Row = []
    for is_alone, places in groupby(range(len(first)), key=lambda place: first[place].lyric.note not in sung):
        start, *others = places
        end = start + 1 + len(others)
        if is_alone and _is_refrain(first, start, end, track, index):
            shared += as_refrain(first[start:end])
        else:
            own += first[start:end]
    if not shared:
        return rows
    return [sorted([*row, *shared], key=lambda syllable: syllable.lyric.note) for row in (own, *later)]


def _is_refrain(row: Row, start: int, end: int, track: Track, index: int) -> bool:
    """Whether some words that only one row has are a refrain.

    If not, the first verse is merely longer than the others.

    A syllable or two count as refrain only where it goes on in the line beside them, or a Fine sets it apart.
    """
    edges = [edge for edge in (start, end) if 0 < edge < len(row)]
    if not edges or not all(row[edge - 1].lyric.ends_word for edge in edges):
        return False
    if any(row[edge - 1].tick < tick <= row[edge].tick for edge in edges for tick, _ in track.signs):
        return True
    lines = track.lyrics
    beside = index + (end == len(row)) - (start == 0)
    goes_on = beside != index and 0 <= beside < len(lines) and len(lines[beside].verses) == 1
    if all(_parts_phrases(row, edge) for edge in edges):
        return goes_on or end - start >= _FEWEST_FROM_A_PHRASE_END + (len(edges) > 1)
    return end - start >= _FEWEST_FROM_ANY_WORD


def _parts_phrases(row: Row, index: int) -> bool:
    return row[index - 1].lyric.text.endswith(_PHRASE_END) or not row[index].lyric.text[0].islower()
