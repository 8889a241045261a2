"""What the written verses teach about each note: where syllables start, and which spans are no part of a verse."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from ...music import Lyric, Voice, folded
from .melody import MelodyNote

_FEWEST_WORDLESS_NOTES = 7
"""A shorter gap in the words is a syllable held."""
_FEWEST_BEYOND_LINE = 2
_FEWEST_REPEATED_WORDS = 3
_FURTHEST_REPEAT_WORDS = 30
_MOST_WORDS_BETWEEN = 4
_PHRASE_ENDS = tuple(",.;:!?\"'’”")


class NoteRole(Enum):
    """What the written words make of a note."""

    VERSE = "verse"
    REFRAIN = "refrain"
    """Its words are the same in every written verse."""
    WORDLESS = "wordless"
    UNTYPED = "untyped"
    """Part of the verse, though no verse is written under it."""


class Hint(NamedTuple):
    """What the written verses do on one note."""

    role: NoteRole = NoteRole.WORDLESS
    starts: float = 0.0
    """The share of the written verses that start a syllable here."""
    starts_phrase: float = 0.0
    words: frozenset[str] = frozenset()
    """Those that start here, folded."""
    first_word: str = ""
    """Of those, the first verse's."""
    is_beyond_line: bool = False
    """It comes after the last syllable of its `w:` line."""

    @property
    def is_worded(self) -> bool:
        return self.role in (NoteRole.VERSE, NoteRole.REFRAIN)

    @property
    def is_verse(self) -> bool:
        return self.role in (NoteRole.VERSE, NoteRole.UNTYPED)


def hints(voice: Voice, sung_order: Sequence[MelodyNote], passes: Sequence[int | None]) -> list[Hint]:
    """One for each note of the sung order.

    Where a pass is given, the stacked lines are passes, and only that one counts.
    """
    rows_at = _rows_by_note(voice)
    sings_through = any(pass_index is not None for pass_index in passes)
    verse_count = 1 if sings_through else max((len(line.verses) for line in voice.lyrics), default=0)
    found = []
    for note, pass_index in zip(sung_order, passes, strict=True):
        rows = rows_at.get(note.number, [])
        if pass_index is not None and rows:
            rows = [rows[pass_index % len(rows)]]
        found.append(_hint([row for row in rows if row.is_sung], verse_count))
    return _with_wordless_runs(_with_whole_refrains(found), sung_order)


def repeated_words(found: Sequence[Hint]) -> tuple[range, range] | None:
    """Where the written verse sings some of its words, and where it sings them again: the longest such pair."""
    starts = [index for index, hint in enumerate(found) if hint.first_word]
    words = [found[index].first_word for index in starts]
    edges = [*starts, max((index + 1 for index, hint in enumerate(found) if hint.is_worded), default=0)]
    longest = _FEWEST_REPEATED_WORDS - 1
    best = None
    for distance in range(_FEWEST_REPEATED_WORDS, min(len(words), _FURTHEST_REPEAT_WORDS)):
        length = 0
        for end in range(distance + 1, len(words) + 1):
            pair = (end - 1 - distance, end - 1)
            is_same = words[pair[0]] == words[pair[1]] and all(found[starts[word]].is_verse for word in pair)
            length = min(length + 1, distance) if is_same else 0
            if length > longest and distance - length <= _MOST_WORDS_BETWEEN:
                longest = length
                first = range(edges[end - distance - length], edges[end - distance])
                best = first, range(first.stop, edges[end])
    return best


def place_of_words(words: Sequence[str], found: Sequence[Hint]) -> range:
    """Where the written verse has these folded words, or most of them."""
    starts = [index for index, hint in enumerate(found) if hint.first_word]
    written = [found[index].first_word for index in starts]
    blocks = SequenceMatcher(None, written, words, autojunk=False).get_matching_blocks()
    runs = [block for block in blocks if block.size > 1]
    if not runs:
        return range(0)
    first = max(0, runs[0].a - runs[0].b)
    end = runs[-1].a + len(words) - runs[-1].b
    return range(starts[first], starts[end] if end < len(starts) else len(found))


def with_refrain_on(numbers: frozenset[int], sung_order: Sequence[MelodyNote], found: Sequence[Hint]) -> list[Hint]:
    return [
        hint._replace(role=NoteRole.REFRAIN) if hint.is_worded and note.number in numbers else hint
        for note, hint in zip(sung_order, found, strict=True)
    ]


def with_words_as_refrain(found: Sequence[Hint]) -> list[Hint]:
    """The hints for a song whose `w:` lines give only the refrain."""
    return [
        hint._replace(role=NoteRole.UNTYPED if hint.role is NoteRole.WORDLESS else NoteRole.REFRAIN) for hint in found
    ]


class _Row(NamedTuple):
    """What one `w:` line has on one note."""

    is_sung: bool
    """The note lies within the line's words."""
    lyric: Lyric | None = None
    word: str = ""
    starts_phrase: bool = False


def _rows_by_note(voice: Voice) -> dict[int, list[_Row]]:
    rows_at: dict[int, list[_Row]] = {}
    before: dict[int, Lyric] = {}
    for line in voice.lyrics:
        for index, verse in enumerate(line.verses):
            starts = {}
            for order, lyric in enumerate(verse.lyrics):
                last = before.get(index)
                starts_word = last is None or last.ends_word
                after_stop = last is None or last.text.endswith(_PHRASE_ENDS)
                is_capital = lyric.text.lstrip("\"'“‘")[:1].isupper() and folded(lyric.text) != "i"
                word = _word_from(verse.lyrics, order) if starts_word else ""
                starts[lyric.note] = _Row(True, lyric, word, starts_word and (after_stop or is_capital))
                before[index] = lyric
            first, end = (verse.lyrics[0].note, verse.lyrics[-1].note + verse.lyrics[-1].notes) if starts else (0, 0)
            for number in range(line.first_note, line.end_note):
                rows_at.setdefault(number, []).append(starts.get(number) or _Row(first <= number < end))
    return rows_at


def _word_from(lyrics: Sequence[Lyric], first: int) -> str:
    text = ""
    for lyric in lyrics[first : first + 12]:
        text += lyric.text
        if lyric.ends_word:
            break
    return folded(text.split()[0]) if text.split() else ""


def _hint(rows: list[_Row], verse_count: int) -> Hint:
    started = [row for row in rows if row.lyric]
    if not started:
        return Hint(is_beyond_line=not rows)
    texts = {folded(row.lyric.text) for row in started if row.lyric}
    is_same = verse_count > 1 and len(texts) == 1 and len(started) == len(rows)
    is_shared = 2 * len(rows) < verse_count
    return Hint(
        role=NoteRole.REFRAIN if is_same or is_shared else NoteRole.VERSE,
        starts=len(started) / len(rows),
        starts_phrase=sum(row.starts_phrase for row in started) / len(rows),
        words=frozenset(row.word for row in started if row.word),
        first_word=rows[0].word,
    )


def _with_whole_refrains(found: list[Hint]) -> list[Hint]:
    """Keep only the hints of a refrain that make a whole one.

    Verses share a word here and there by chance. A refrain starts with a phrase and has several syllables.
    """
    started = [index for index, hint in enumerate(found) if hint.starts]
    for role, run in groupby(started, lambda index: found[index].role):
        indices = list(run)
        if role is NoteRole.REFRAIN:
            first = next((at for at, index in enumerate(indices) if found[index].starts_phrase >= 0.5), len(indices))
            for index in indices if len(indices) - first < 3 else indices[:first]:
                found[index] = found[index]._replace(role=NoteRole.VERSE)
    return found


def _fill_a_bar(notes: Sequence[MelodyNote]) -> bool:
    return sum(note.length + note.rest_after for note in notes) >= notes[0].bar_length


def _with_wordless_runs(found: list[Hint], sung_order: Sequence[MelodyNote]) -> list[Hint]:
    """Mark the long runs of notes that have no words.

    A few notes with no syllable belong to the syllable before them; more are an interlude or an untyped part.
    """
    for is_bare, run in groupby(range(len(found)), lambda index: not found[index].starts):
        indices = list(run)
        is_opening = indices[0] == 0 and (len(indices) > 2 or _fill_a_bar(sung_order[: len(indices)]))
        if not is_bare or is_opening or len(indices) == len(found):
            continue
        fewest_wordless = _FEWEST_BEYOND_LINE if found[indices[0]].is_beyond_line else _FEWEST_WORDLESS_NOTES
        role = found[indices[0] - 1].role if indices[0] else NoteRole.VERSE
        for index in indices:
            if len(indices) >= fewest_wordless and not (sung_order[index].tied or sung_order[index].slurred):
                break
            found[index] = Hint(role)
    return found
