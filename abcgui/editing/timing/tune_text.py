"""Puts rows of words into a tune's text, and takes out their untimed copy. No word is lost."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from ...music import LyricLine, Verse, Voice
from ...music.abc.writer import verse_text
from ...notation.abc.book.line_sorting import TuneLine, sorted_lines
from ...notation.abc.escapes import unescape
from ...timeline import Timeline
from ..source import SourceLanguage
from ..text.colouring import Context, context_after

_LAST_BACKSLASH = re.compile(r"(?<!\\)\\(?=\s*(?:%.*)?$)")
_WORDS_FIELD = re.compile(r"\s*W:(?P<words>.*)")
_NOT_A_LETTER = re.compile(r"[\W\d_]+")
_EMPTY_TEXT_BLOCK = re.compile(r"\n[ \t]*%%begintext.*\n(?:[ \t%]*\n)*[ \t]*%%endtext.*")


class TuneText:
    """The lines of one tune, by their numbers in the file, with the changes made so far."""

    def __init__(self, text: str, first_line: int) -> None:
        self._lines = {number: [line] for number, line in enumerate(text.split("\n"), first_line)}
        self._sorted = list(sorted_lines(enumerate(text.split("\n"), first_line)))

    def __str__(self) -> str:
        return "\n".join(line for lines in self._lines.values() for line in lines)

    def set_words(self, typed: Voice, stacks: Sequence[LyricLine], *, follow_on: bool) -> None:
        """Put rows of words under a voice's notes.

        A typed row that is still wanted stays as typed. Under `follow_on`, wordless lines need a bare `w:`.
        """
        note_lines = [item.position.line for item in typed.sung_items()]
        typed_stacks = {line.end_note: line for line in typed.lyrics}
        has_overlays = any(measure.overlays for measure in typed.measures)
        last_worded = max((stack.end_note for stack in stacks if stack.verses), default=0)
        for stack in stacks:
            music_line = max(note_lines[stack.first_note : stack.end_note])
            old_rows = self._rows_below(music_line)
            old = typed_stacks.get(stack.end_note)
            as_typed = dict(zip(old.verses, old_rows, strict=False)) if old else {}
            texts = [text for verse in stack.verses for text in self._row(verse, stack, as_typed, has_overlays)]
            if not texts and follow_on and stack.end_note < last_worded:
                texts = ["w:"]
            numbers = [number for row in old_rows for number in row]
            for number in numbers:
                self._lines[number] = []
            self._lines[numbers[0] if numbers else music_line] += texts

    def _row(self, verse: Verse, stack: LyricLine, as_typed: dict[Verse, list[int]], pad: bool) -> list[str]:
        if numbers := as_typed.get(verse):
            return self._typed_row(numbers)
        unlabelled = as_typed.get(Verse(verse.lyrics))
        if unlabelled and verse.lyrics[0].note == stack.first_note:
            first, *others = self._typed_row(unlabelled)
            return [re.sub(r"w:\s*", rf"\g<0>{verse.label}~", first, count=1), *others]
        return [verse_text(verse, stack, pad) if verse.lyrics else "w:*"]

    def _typed_row(self, numbers: list[int]) -> list[str]:
        """Make a typed row safe to add rows below. A backslash at its end would join on the row that now follows it."""
        *above, last = (self._lines[number][0] for number in numbers)
        return [*above, _LAST_BACKSLASH.sub("", last)]

    def _rows_below(self, music_line: int) -> list[list[int]]:
        """The line numbers of each `w:` row under a line of music."""
        rows: list[list[int]] = []
        before: TuneLine | None = None
        is_words = False
        for line in self._sorted:
            if line.position.line <= music_line:
                continue
            if line.letter in ("", "V"):
                break
            goes_on = line.letter == "+" or (line.letter == "w" and before is not None and before.value.endswith("\\"))
            if goes_on and is_words:
                rows[-1].append(line.position.line)
            elif is_words := line.letter == "w":
                rows.append([line.position.line])
            before = line
        return rows


def note_ranges(typed: Voice) -> list[range]:
    """The notes under which each stack goes: those of a typed stack, or else of one line of the text."""
    note_lines = [item.position.line for item in typed.sung_items()]
    found = [range(line.first_note, line.end_note) for line in typed.lyrics]
    edges = [0, *(edge for note_range in found for edge in (note_range.start, note_range.stop)), len(note_lines)]
    for start, stop in list(pairwise(edges))[::2]:
        found += _by_line(range(start, stop), note_lines)
    return sorted(found, key=lambda note_range: note_range.start)


def _by_line(notes: range, note_lines: list[int]) -> Iterable[range]:
    for _, group in groupby(notes, key=note_lines.__getitem__):
        same_line = list(group)
        yield range(same_line[0], same_line[-1] + 1)


def without_stanzas(text: str, timeline: Timeline, still_shown: Sequence[str]) -> str:
    """Take the fitted stanzas out of a tune's text.

    A `W:` line goes if all of it is sung. Any other that is not `still_shown` becomes an `N:` note.
    """
    by_voice = sorted(timeline.syllables, key=lambda syllable: syllable.voice)
    sung = _letters("".join(syllable.text for syllable in by_voice))
    shown = _letters("".join(still_shown))
    kept = []
    context = Context.NOTHING
    is_after_removal = not still_shown
    for line in text.split("\n"):
        was_in_block = context is Context.TEXT_BLOCK
        context = context_after(SourceLanguage.ABC, line, context)
        if was_in_block and context is Context.TEXT_BLOCK:
            letters = _letters(unescape(line.replace("\\t", " ")))
            if not letters or letters not in sung or letters in shown:
                kept.append(line)
        elif field := _WORDS_FIELD.match(line):
            letters = _letters(unescape(field["words"]))
            if letters:
                is_after_removal = letters not in shown
            if not is_after_removal:
                kept.append(line)
            elif letters not in sung:
                kept.append(f"N:{field['words']}")
        else:
            kept.append(line)
    return _EMPTY_TEXT_BLOCK.sub("", "\n".join(kept))


def _letters(text: str) -> str:
    return _NOT_A_LETTER.sub("", text).casefold()
