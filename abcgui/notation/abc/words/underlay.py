"""Finds the notes that each `w:` and `s:` line of a voice lies under.

CDEF|
GABc|
w:one two three four      under CDEF in a %abc-2.1 file, and under GABc in any other
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from ....music import Chord, Item, Lyric, LyricLine, Note, Verse
from ...report import Report, shown
from .alignment import Entry, NoteAssignment, Slot, Symbols, align
from .lone_hyphens import settle_lone_hyphens
from .lyric_parser import AlignmentMark, SyllableToken, WordsLine


class _LineStart(NamedTuple):
    """Where a line of music begins. Bars are None where they are to be counted from its first note."""

    note: int
    bar: int | None = None
    """The bar that a first `|` in its words leaves, which may hold only rests."""
    bar_of_rests_above: int | None = None
    """The same, counting also the lines of rests straight above it that have no words of their own."""


@dataclass
class _Row:
    label: str
    entries: list[Entry]


@dataclass
class _Stack:
    """Lines typed one under another, and the music lines above them that have none of their kind yet."""

    music_lines: list[_LineStart]
    end_note: int
    rows: list[_Row] = field(default_factory=list)


@dataclass
class _Stacks:
    """All the stacks of one kind, `w:` or `s:`."""

    all: list[_Stack] = field(default_factory=list)
    music_lines_taken: int = 0


class Underlay:
    """Gathers the lines under a voice as they are read, and aligns them once all its notes are known.

    With `follow_on`, the rule of ABC 2.1, a line starts at the first note that has no words yet.
    Without it, a line belongs to the line of music straight above.
    """

    def __init__(self) -> None:
        self.slots: list[Slot] = []
        """One for each note or chord, in the order typed."""
        self._music_lines: list[_LineStart] = []
        self._line_has_words = False
        self._words = _Stacks()
        self._symbols = _Stacks()

    def begin_music_line(self, bar: int) -> None:
        """Start a line of music in this bar. It takes the place of one that had no notes."""
        earliest_bar: int | None = bar
        if self._music_lines and self._music_lines[-1].note == len(self.slots):
            noteless = self._music_lines.pop()
            if not self._line_has_words:
                earliest_bar = noteless.bar_of_rests_above
        self._music_lines.append(_LineStart(len(self.slots), bar, earliest_bar))
        self._line_has_words = False

    def add_words(self, line: WordsLine, continues: bool) -> None:
        """Take a `w:` line, which either `continues` the one above or is a further verse."""
        self._line_has_words = True
        under_rests = bool(self._music_lines) and self._music_lines[-1].note == len(self.slots)
        if under_rests and all(isinstance(token, AlignmentMark) for token in line.tokens):
            return  # It only marks time, and is no further verse of the line before.
        self._add(self._words, _Row(line.label, list(line.tokens)), continues)

    def add_symbols(self, entries: list[Entry], continues: bool) -> None:
        """Take an `s:` line."""
        self._add(self._symbols, _Row("", entries), continues)

    def lyric_lines(self, follow_on: bool, untimed_words: list[str], report: Report) -> tuple[LyricLine, ...]:
        """The words of the voice, with a warning for each line that has too many."""
        if not self._words.all:
            return ()
        numbers = self._note_numbers()
        placed = [self._best_start(stack, follow_on) for stack in self._words.all]
        settle_lone_hyphens([row.aligned for _, alignments in placed for row in alignments], untimed_words)
        lines = []
        for stack, (first_note, alignments) in zip(self._words.all, placed, strict=True):
            verses = []
            for row, alignment in zip(stack.rows, alignments, strict=True):
                _report_left_over(alignment, report)
                verses.append(Verse(_lyrics(alignment, numbers), row.label))
            if any(verse.lyrics for verse in verses):
                lines.append(LyricLine(first_note, stack.end_note, tuple(verses)))
        return tuple(lines)

    def place_symbols(self, measures: list[list[list[Item]]], follow_on: bool) -> None:
        """Put the marks of the `s:` lines before their notes, in the layers of each measure."""
        marks = self._marks_by_note(follow_on)
        if not marks:
            return
        by_layer: dict[Slot, dict[int, list[Item]]] = defaultdict(dict)
        counts: Counter[Slot] = Counter()
        for note, slot in enumerate(self.slots):
            if note in marks:
                by_layer[slot][counts[slot]] = marks[note]
            counts[slot] += 1
        for (measure, layer), layer_marks in by_layer.items():
            measures[measure][layer] = _with_marks(measures[measure][layer], layer_marks)

    def _marks_by_note(self, follow_on: bool) -> dict[int, list[Item]]:
        marks: dict[int, list[Item]] = defaultdict(list)
        for stack in self._symbols.all:
            _, alignments = self._best_start(stack, follow_on)
            for alignment in alignments:
                for aligned in alignment.aligned:
                    if isinstance(aligned.entry, Symbols):
                        marks[aligned.note] += aligned.entry.marks
        return marks

    def _add(self, stacks: _Stacks, row: _Row, continues: bool) -> None:
        if not stacks.all or stacks.all[-1].end_note < len(self.slots):
            self._open_stack(stacks)
        rows = stacks.all[-1].rows
        if continues and rows:
            rows[-1].entries.extend(row.entries)
            rows[-1].label = rows[-1].label or row.label
        else:
            rows.append(row)

    def _open_stack(self, stacks: _Stacks) -> None:
        """Start a stack under the notes typed since the last one."""
        first = stacks.all[-1].end_note if stacks.all else 0
        end = len(self.slots)
        lines = [line for line in self._music_lines[stacks.music_lines_taken :] if first <= line.note < end]
        if not lines or lines[0].note > first:
            lines.insert(0, _LineStart(first))
        stacks.music_lines_taken = max(0, len(self._music_lines) - 1)
        stacks.all.append(_Stack(lines, end))

    def _note_numbers(self) -> list[int]:
        """The model's number for each typed note. They differ only where an overlay goes back over bars."""
        numbers = [0] * len(self.slots)
        for number, typed in enumerate(sorted(range(len(numbers)), key=self.slots.__getitem__)):
            numbers[typed] = number
        return numbers

    def _best_start(self, stack: _Stack, follow_on: bool) -> tuple[int, list[NoteAssignment]]:
        """The note at which a stack starts, and its rows aligned from there."""
        start = stack.music_lines[0] if follow_on else stack.music_lines[-1]
        alignments = self._aligned_rows(stack, start.note, start.bar_of_rests_above if follow_on else start.bar)
        excess = max(len(alignment.left_over) for alignment in alignments)
        if not excess:
            return start.note, alignments
        for earlier in [start, *_earlier_starts(stack, start, excess)]:
            longer = self._aligned_rows(stack, earlier.note, earlier.bar_of_rests_above)
            if not any(alignment.left_over for alignment in longer):
                return earlier.note, longer
        return start.note, alignments

    def _aligned_rows(self, stack: _Stack, first_note: int, bar: int | None) -> list[NoteAssignment]:
        every = range(first_note, stack.end_note)
        main = [note for note in every if self.slots[note][1] == 0]
        alignments = []
        for row in stack.rows:
            # Overlaid notes take words only where there are more than the main notes can carry.
            overlaid = len(main) < len(every) and sum(entry is not AlignmentMark.BAR for entry in row.entries) > len(
                main
            )
            notes = every if overlaid else main
            first_bar = self.slots[notes[0]][0] if notes else 0
            if bar is not None:
                first_bar = min(bar, first_bar)
            alignments.append(align(row.entries, notes, self.slots, first_bar))
        return alignments


def _earlier_starts(stack: _Stack, start: _LineStart, excess: int) -> list[_LineStart]:
    """Where words may have begun that have `excess` syllables too many for the line of music above them."""
    if start == stack.music_lines[0]:
        return []
    notes_in_line_before = start.note - stack.music_lines[-2].note
    if 2 * excess < notes_in_line_before:  # A syllable too many is a slip, not a sign that the words began earlier.
        return []
    far_enough = [line for line in stack.music_lines if start.note - line.note >= excess]
    return [*far_enough[-1:], stack.music_lines[0]]


def _lyrics(alignment: NoteAssignment, numbers: list[int]) -> tuple[Lyric, ...]:
    lyrics = [
        Lyric(
            text=syllable.text,
            note=numbers[aligned.note],
            notes=aligned.notes,
            ends_word=syllable.ends_word and not aligned.joins_next,
            position=syllable.position,
        )
        for aligned in alignment.aligned
        if isinstance(syllable := aligned.entry, SyllableToken)
    ]
    return tuple(sorted(lyrics, key=lambda lyric: lyric.note))


def _report_left_over(alignment: NoteAssignment, report: Report) -> None:
    extra = [entry for entry in alignment.left_over if isinstance(entry, SyllableToken)]
    if extra:
        count = "1 more syllable" if len(extra) == 1 else f"{len(extra)} more syllables"
        words = shown(" ".join(syllable.text for syllable in extra[:10]))
        report.warn(extra[0].position, f"this line has {count} than there are notes; {words} is not sung")


def _with_marks(layer: list[Item], marks: dict[int, list[Item]]) -> list[Item]:
    marked: list[Item] = []
    count = 0
    for item in layer:
        if isinstance(item, Note | Chord):
            marked += marks.get(count, ())
            count += 1
        marked.append(item)
    return marked
