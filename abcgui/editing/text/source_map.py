"""Joins a text to the notes, syllables and problems that were read from it."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from ...music import Diagnostic, Lyric, Position
from ...music.source import NOWHERE
from ...notation.abc.escapes import unescape
from ...playback.choices import Performance
from ...timeline import Cursor, written_note_seconds
from ..source import SourceLanguage
from .colouring import ColourRole, Context, context_after, spans

_WORD = re.compile(r"\w+|\S")
_NEIGHBOURS_TRIED = (5, 2)
_LETTER = re.compile(r"\\[`'^\"~=][A-Za-z]|\\u[0-9a-fA-F]{4}|&\w+;|[^\W\d_]")


class TextRange(NamedTuple):
    """A range of offsets in a text."""

    start: int
    end: int


class Problem(NamedTuple):
    """A warning or an error, and the text to underline for it."""

    diagnostic: Diagnostic
    text_range: TextRange | None
    """None where it lies outside the text, as in a tunebook's header."""


class _Mark(NamedTuple):
    offset: int
    voice_index: int
    note: int
    row: int | None


class Lines:
    """A text that starts at `first_line` of its file."""

    def __init__(self, text: str, first_line: int, language: SourceLanguage) -> None:
        self.text = text
        self._first_line = first_line
        self._language = language
        self._lines = text.split("\n")
        self._starts = [0, *accumulate(len(line) + 1 for line in self._lines)]

    def offset(self, position: Position) -> int | None:
        index = position.line - self._first_line
        if not 0 <= index < len(self._lines):
            return None
        return self._starts[index] + min(position.column - 1, len(self._lines[index]))

    def symbol_at(self, position: Position) -> TextRange | None:
        """Return the range from this place to the end of the note, syllable or other symbol that is there."""
        start = self.offset(position)
        if start is None:
            return None
        index = position.line - self._first_line
        line = self._lines[index]
        column = start - self._starts[index]
        symbols = spans(self._language, line, Context.WORDS)
        symbol = next((span for span in symbols if span.start <= column < span.end), None)
        if symbol is None:
            word = _WORD.match(line, column)
            end = word.end() if word else min(column + 1, len(line))
        elif symbol.role is ColourRole.KEYWORD and not column:  # A whole field or statement.
            end = len(line.rstrip())
        else:
            end = symbol.end
        return TextRange(start, start + end - column)

    def problem(self, diagnostic: Diagnostic) -> Problem:
        text_range = self.symbol_at(diagnostic.position)
        if (
            text_range and text_range.start == text_range.end and diagnostic.position.column > 1
        ):  # Past the end of its line.
            text_range = TextRange(max(0, text_range.start - 1), text_range.end)
        return Problem(diagnostic, text_range)


class StanzaPlaces:
    """The letters of a text's untimed words, each with its place."""

    def __init__(self, text: str) -> None:
        letters = []
        self._places: list[tuple[int, int]] = []
        context = Context.NOTHING
        offset = 0
        for line in text.split("\n"):
            in_block = context is Context.TEXT_BLOCK
            if in_block or line.lstrip().startswith("W:"):
                for found in _LETTER.finditer(line, 0 if in_block else line.index(":")):
                    if letter := _letters(unescape(found[0]))[:1]:
                        letters.append(letter)
                        self._places.append((offset + found.start(), offset + found.end()))
            context = context_after(SourceLanguage.ABC, line, context)
            offset += len(line) + 1
        self._letters = "".join(letters)

    def find(self, row: Sequence[Lyric], index: int) -> tuple[int, int] | None:
        """The start and end of one syllable of a row."""
        own = _letters(row[index].text)
        for count in _NEIGHBOURS_TRIED if own else ():
            before = _letters("".join(lyric.text for lyric in row[max(0, index - count) : index]))
            after = _letters("".join(lyric.text for lyric in row[index + 1 : index + 1 + count]))
            for left, right in ((before, after), (before, ""), ("", after)):
                if (left or right) and (at := self._letters.find(left + own + right)) >= 0:
                    first = at + len(left)
                    return self._places[first][0], self._places[first + len(own) - 1][1]
        return None


def _letters(text: str) -> str:
    return "".join(character.lower()[:1] for character in text if character.isalpha())


class SourceMap:
    """Joins a text to the notes and syllables that were read from it.

    Voices are given by their index, notes by their number in the voice, and verses by their row.
    """

    def __init__(self, lines: Lines, performance: Performance) -> None:
        self.lines = lines
        self._piece = performance.piece
        self._timeline = performance.timeline
        self._cursor = Cursor(performance.timeline)
        self._notes = [[item.position for item in voice.sung_items()] for voice in self._piece.voices]
        self._lyrics: dict[tuple[int, int, int], Lyric] = {}
        self._fitted: dict[tuple[int, int, int], TextRange | None] = {}
        self._rows: dict[tuple[int, int, int], Sequence[Lyric]] = {}
        for voice_index, voice in enumerate(self._piece.voices):
            for line in voice.lyrics:
                for row, verse in enumerate(line.verses):
                    for lyric in verse.lyrics:
                        self._lyrics[voice_index, lyric.note, row] = lyric
                        self._rows[voice_index, lyric.note, row] = verse.lyrics

    def is_of(self, performance: Performance) -> bool:
        return performance.timeline is self._timeline

    def note(self, voice_index: int, note: int) -> TextRange | None:
        if voice_index >= len(self._notes) or not 0 <= note < len(self._notes[voice_index]):
            return None
        return self.lines.symbol_at(self._notes[voice_index][note])

    def syllable(self, voice_index: int, note: int, row: int) -> TextRange | None:
        """Return where a syllable was typed: in its `w:` line or, if it was fitted, in its stanza."""
        key = (voice_index, note, row)
        lyric = self._lyrics.get(key)
        if lyric is None:
            return None
        if lyric.position != NOWHERE:
            return self.lines.symbol_at(lyric.position)
        if key not in self._fitted:
            found = self._stanzas.find(self._rows[key], self._rows[key].index(lyric))
            self._fitted[key] = found and TextRange(*found)
        return self._fitted[key]

    def sounding(self, seconds: float) -> list[TextRange]:
        """The notes, and then the syllables."""
        notes, syllables = self._cursor.at(seconds)
        found = [self.note(*note) for note in notes] + [self.syllable(*syllable) for syllable in syllables]
        return [text_range for text_range in found if text_range]

    def seconds_at(self, offset: int, near_seconds: float) -> float:
        """When the note or syllable at an offset is heard, or else the next one that is written; 0 in the header."""
        timeline = self._timeline
        marks = self._marks
        index = bisect_right(marks, offset, key=lambda mark: mark.offset) - 1
        if index < 0:
            return 0.0
        if index + 1 < len(marks) and self._has_passed(marks[index], offset, marks[index + 1]):
            index += 1
        mark = marks[index]
        voice = self._piece.voices[mark.voice_index].id
        wanted = (voice, mark.note, mark.row)
        sung = [each.seconds for each in timeline.syllables if (each.voice, each.written_note, each.row) == wanted]
        if sung:
            return min(sung, key=lambda seconds: abs(seconds - near_seconds))
        return written_note_seconds(timeline, voice, mark.note, near_seconds) or 0.0

    def _has_passed(self, mark: _Mark, offset: int, following: _Mark) -> bool:
        """Whether the cursor is beyond a note or syllable.

        At the end of a line, the cursor is still with the last thing on it.
        """
        text = self.lines.text
        if "\n" in text[mark.offset : offset]:
            return True
        symbol = self.note(mark.voice_index, mark.note) if mark.row is None else self.syllable(*mark[1:3], mark.row)
        return symbol is not None and offset >= symbol.end and "\n" not in text[offset : following.offset]

    @cached_property
    def _stanzas(self) -> StanzaPlaces:
        return StanzaPlaces(self.lines.text)

    @cached_property
    def _marks(self) -> list[_Mark]:
        """Every note and syllable, in the order of the text. Where a loop makes many of one, the first counts."""
        marks: dict[int, _Mark] = {}
        for voice_index, positions in enumerate(self._notes):
            for note, position in enumerate(positions):
                if (offset := self.lines.offset(position)) is not None:
                    marks.setdefault(offset, _Mark(offset, voice_index, note, row=None))
        for key, lyric in self._lyrics.items():
            if lyric.position == NOWHERE:
                in_stanza = self.syllable(*key)
                offset = in_stanza.start if in_stanza else None
            else:
                offset = self.lines.offset(lyric.position)
            if offset is not None:
                marks.setdefault(offset, _Mark(offset, *key))
        return [marks[offset] for offset in sorted(marks)]
