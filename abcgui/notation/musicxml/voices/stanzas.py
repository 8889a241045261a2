"""Cuts a voice's syllables into lines of words.

The model sings a line with one row in every verse, so a refrain must be a line of its own. Other lines are kept to
a few bars, as they would be typed in ABC.
"""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ....music import LyricLine, Verse
from .form import RepeatSigns
from .verses import FEWEST_REFRAIN_SYLLABLES, PlacedLyric

_BARS_PER_LINE = 4


class _Stack(NamedTuple):
    """Syllables that make one line of words, and its number of rows."""

    syllables: list[PlacedLyric]
    depth: int


def lyric_lines(
    syllables: list[PlacedLyric], first_notes: list[int], note_count: int, signs: list[RepeatSigns]
) -> tuple[LyricLine, ...]:
    """Cut a voice's syllables into lines of words. `first_notes` has the number of each bar's first note."""
    worded = [syllable for syllable in syllables if syllable.lyric.text]
    if not worded:
        return ()
    if any(syllable.ends_line for syllable in syllables):
        stacks = list(_marked_lines(syllables))
    else:
        breaks = _line_breaks(worded, first_notes, signs)
        passages = _passages(worded, _section_starts(first_notes, signs))
        stacks = [_Stack(line, passage.depth) for passage in passages for line in _cut(passage.syllables, breaks)]
    return tuple(_bounded(stacks, [*first_notes, note_count]))


def _depth(syllables: list[PlacedLyric]) -> int:
    return 1 + max(syllable.row for syllable in syllables)


def _marked_lines(syllables: list[PlacedLyric]) -> Iterator[_Stack]:
    """Cut syllables at the line ends that the file marks.

    Where the file marks the ends of lines, one ends as soon as each of its verses has.
    """
    line: list[PlacedLyric] = []
    open_rows: set[int] = set()
    for _, on_note in groupby(syllables, key=lambda syllable: syllable.lyric.note):
        for syllable in on_note:
            line.append(syllable)
            open_rows.add(syllable.row)
            if syllable.ends_line:
                open_rows.remove(syllable.row)
        if not open_rows:
            yield _Stack(line, _depth(line))
            line = []
    if line:
        yield _Stack(line, _depth(line))


def _section_starts(first_notes: list[int], signs: list[RepeatSigns]) -> list[int]:
    return [
        first_notes[index]
        for index in range(1, len(signs))
        if signs[index].repeat_start or signs[index].endings or signs[index - 1].repeat_end
    ]


def _cut(syllables: list[PlacedLyric], notes: list[int]) -> list[list[PlacedLyric]]:
    """Cut syllables before each of these notes."""
    return [list(run) for _, run in groupby(syllables, key=lambda syllable: bisect_right(notes, syllable.lyric.note))]


def _passages(syllables: list[PlacedLyric], section_starts: list[int]) -> Iterator[_Stack]:
    """Yield verses and refrains in turn. A refrain may be printed on any row."""
    for section in _cut(syllables, section_starts):
        depth = _depth(section)
        verses: list[PlacedLyric] = []
        for run in _runs(section):
            if len({syllable.row for syllable in run}) == 1 and (len(run) == len(section) or _is_refrain(run, verses)):
                yield _Stack(verses, depth)
                yield _Stack([syllable._replace(row=0) for syllable in run], 1)
                verses = []
            else:
                verses += run
        yield _Stack(verses, depth)


def _runs(syllables: list[PlacedLyric]) -> Iterator[list[PlacedLyric]]:
    """Cut syllables wherever one row starts or stops being the only one that is sung."""
    columns = []
    held_until: dict[int, int] = {}
    for note, on_note in groupby(syllables, key=lambda syllable: syllable.lyric.note):
        column = list(on_note)
        held_until |= {syllable.row: note + syllable.lyric.notes for syllable in column}
        rows = [row for row, end in held_until.items() if end > note]
        columns.append((rows[0] if len(rows) == 1 else None, column))
    for _, run in groupby(columns, key=lambda entry: entry[0]):
        yield [syllable for _, column in run for syllable in column]


def _is_refrain(run: list[PlacedLyric], before: list[PlacedLyric]) -> bool:
    """Whether a run of syllables in one row is a refrain.

    A few syllables, or ones that carry on a word, only make one verse longer than the others.
    """
    previous = next((syllable for syllable in reversed(before) if syllable.row == run[0].row), None)
    return len(run) >= FEWEST_REFRAIN_SYLLABLES and (previous is None or previous.lyric.ends_word)


def _line_breaks(syllables: list[PlacedLyric], first_notes: list[int], signs: list[RepeatSigns]) -> list[int]:
    """The first notes of every few bars, though never one over which a syllable is held."""
    held = {note for each in syllables for note in range(each.lyric.note + 1, each.lyric.note + each.lyric.notes)}
    breaks = []
    bars_in_line = 0
    for index in range(1, len(first_notes)):
        bars_in_line += 1
        if (bars_in_line >= _BARS_PER_LINE or signs[index - 1].ends_section) and first_notes[index] not in held:
            breaks.append(first_notes[index])
            bars_in_line = 0
    return breaks


def _bounded(stacks: list[_Stack], bar_starts: list[int]) -> Iterator[LyricLine]:
    """Give each stack its first and last note.

    Each line reaches from bar line to bar line, as far as its neighbours let it.
    """

    def bar_start(note: int) -> int:
        return bar_starts[bisect_right(bar_starts, note) - 1]

    def bar_end(note: int) -> int:
        return bar_starts[bisect_right(bar_starts, note)]

    end = 0
    for index, stack in enumerate(stacks):
        start = max(end, bar_start(stack.syllables[0].lyric.note))
        end = bar_end(max(each.lyric.note + each.lyric.notes - 1 for each in stack.syllables))
        if index + 1 < len(stacks):
            end = min(end, stacks[index + 1].syllables[0].lyric.note)
        yield LyricLine(start, end, tuple(_verse(stack, row, end) for row in range(stack.depth)))


def _verse(stack: _Stack, row: int, end_note: int) -> Verse:
    own = [syllable for syllable in stack.syllables if syllable.row == row and syllable.lyric.text]
    lyrics = [syllable.lyric for syllable in own]
    if lyrics:
        lyrics[-1] = replace(lyrics[-1], notes=min(lyrics[-1].notes, end_note - lyrics[-1].note))
    return Verse(tuple(lyrics), label=own[0].label if own else "")
