"""Lines up `w:` and `s:` lines with the notes of a voice."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ....music import Chord, Item, Lyric, LyricLine, Note, Verse
from ...report import Report, shown
from ..body.measure_builder import Draft, Slot
from .lyric_parser import Step, Syllable, WordsLine


class Symbols(NamedTuple):
    """One entry of an `s:` line."""

    marks: tuple[Item, ...]


Entry = Syllable | Symbols | Step


class _LineStart(NamedTuple):
    note: int
    on_bar_line: bool


@dataclass
class _Stack:
    """Lines typed one under another, and the music lines above them that have none of their kind yet."""

    music_lines: list[_LineStart]
    end_note: int
    rows: list[tuple[str, list[Entry]]] = field(default_factory=list)


@dataclass
class _Placed:
    entry: Syllable | Symbols
    note: int
    notes: int = 1
    joins_next: bool = False


class _Fit(NamedTuple):
    placed: list[_Placed]
    left_over: list[Syllable | Symbols]


class Underlay:
    """Gathers the lines under a voice as they are read, and aligns them once all its notes are known."""

    def __init__(self) -> None:
        self.slots: list[Slot] = []
        """One for each note or chord, in the order typed."""
        self._music_lines: list[_LineStart] = []
        self._stacks: dict[str, list[_Stack]] = {"w": [], "s": []}
        self._lines_taken = {"w": 0, "s": 0}

    def begin_music_line(self, on_bar_line: bool) -> None:
        if self._music_lines and self._music_lines[-1].note == len(self.slots):
            self._music_lines.pop()
        self._music_lines.append(_LineStart(len(self.slots), on_bar_line))

    def add_words(self, line: WordsLine, continues: bool) -> None:
        self._add("w", line.label, list(line.tokens), continues)

    def add_symbols(self, entries: list[Entry], continues: bool) -> None:
        self._add("s", "", entries, continues)

    def _add(self, kind: str, label: str, entries: list[Entry], continues: bool) -> None:
        stacks, end = self._stacks[kind], len(self.slots)
        if not stacks or stacks[-1].end_note < end:
            first = stacks[-1].end_note if stacks else 0
            lines = [line for line in self._music_lines[self._lines_taken[kind] :] if first <= line.note < end]
            if not lines or lines[0].note > first:
                lines.insert(0, _LineStart(first, False))
            self._lines_taken[kind] = max(0, len(self._music_lines) - 1)
            stacks.append(_Stack(lines, end))
        rows = stacks[-1].rows
        if continues and rows:
            rows[-1][1].extend(entries)
        else:
            rows.append((label, entries))

    def lyric_lines(self, follow_on: bool, report: Report) -> tuple[LyricLine, ...]:
        if not self._stacks["w"]:
            return ()
        numbers = self._note_numbers()
        lines = []
        for stack in self._stacks["w"]:
            first_note, fits = self._aligned(stack, follow_on)
            for fit in fits:
                _report_left_over(fit, report)
            verses = tuple(
                Verse(_lyrics(fit, numbers), label) for fit, (label, _) in zip(fits, stack.rows, strict=True)
            )
            if any(verse.lyrics for verse in verses):
                lines.append(LyricLine(first_note, stack.end_note, verses))
        return tuple(lines)

    def place_symbols(self, drafts: list[Draft], follow_on: bool) -> None:
        marks: dict[int, list[Item]] = defaultdict(list)
        for stack in self._stacks["s"]:
            for fit in self._aligned(stack, follow_on)[1]:
                for placed in fit.placed:
                    if isinstance(placed.entry, Symbols):
                        marks[placed.note] += placed.entry.marks
        if not marks:
            return
        by_layer: dict[Slot, dict[int, list[Item]]] = defaultdict(dict)
        counts: Counter[Slot] = Counter()
        for note, slot in enumerate(self.slots):
            if note in marks:
                by_layer[slot][counts[slot]] = marks[note]
            counts[slot] += 1
        for (measure, layer), layer_marks in by_layer.items():
            drafts[measure].layers[layer] = _with_marks(drafts[measure].layers[layer], layer_marks)

    def _note_numbers(self) -> list[int]:
        """The model's number for each typed note. They differ only where an overlay goes back over bars."""
        numbers = [0] * len(self.slots)
        for number, typed in enumerate(sorted(range(len(numbers)), key=self.slots.__getitem__)):
            numbers[typed] = number
        return numbers

    def _aligned(self, stack: _Stack, follow_on: bool) -> tuple[int, list[_Fit]]:
        start = stack.music_lines[0] if follow_on else stack.music_lines[-1]
        fits = self._fits(stack, start)
        excess = max(len(fit.left_over) for fit in fits)
        # Old files put words under their own line. A syllable too many is a slip, not a sign
        # that the words began lines earlier.
        if excess and start != stack.music_lines[0] and 2 * excess >= start.note - stack.music_lines[-2].note:
            earlier = [line for line in stack.music_lines if start.note - line.note >= excess][-1:]
            for line in [*earlier, stack.music_lines[0]]:
                longer = self._fits(stack, line)
                if not any(fit.left_over for fit in longer):
                    return line.note, longer
        return start.note, fits

    def _fits(self, stack: _Stack, start: _LineStart) -> list[_Fit]:
        every = range(start.note, stack.end_note)
        main = [note for note in every if self.slots[note][1] == 0]
        fits = []
        for _, entries in stack.rows:
            # Overlaid notes take words only where there are more than the main notes can carry.
            overlaid = len(main) < len(every) and sum(entry is not Step.BAR for entry in entries) > len(main)
            fits.append(self._fit(entries, every if overlaid else main, start.on_bar_line))
        return fits

    def _fit(self, entries: list[Entry], notes: Sequence[int], on_bar_line: bool) -> _Fit:
        fit, index = _Fit([], []), 0
        bar = self.slots[notes[0]][0] - on_bar_line if notes else 0
        for entry in entries:
            if entry is Step.BAR:
                while index < len(notes) and self.slots[notes[index]][0] == bar:
                    index += 1
                bar += 1
                continue
            last = fit.placed[-1] if fit.placed else None
            if entry is Step.HYPHEN and last:
                last.joins_next = True
            if index == len(notes):
                if not isinstance(entry, Step):
                    fit.left_over.append(entry)
                continue
            if not isinstance(entry, Step):
                fit.placed.append(_Placed(entry, notes[index]))
            elif entry is not Step.SKIP and last and last.note + last.notes == notes[index]:
                last.notes += 1
            bar = self.slots[notes[index]][0]
            index += 1
        return fit


def _lyrics(fit: _Fit, numbers: list[int]) -> tuple[Lyric, ...]:
    lyrics = [
        Lyric(entry.text, numbers[placed.note], placed.notes, entry.ends_word and not placed.joins_next, entry.position)
        for placed in fit.placed
        if isinstance(entry := placed.entry, Syllable)
    ]
    return tuple(sorted(lyrics, key=lambda lyric: lyric.note))


def _report_left_over(fit: _Fit, report: Report) -> None:
    extra = [entry for entry in fit.left_over if isinstance(entry, Syllable)]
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
