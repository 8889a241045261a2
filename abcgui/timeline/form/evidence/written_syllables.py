"""The syllables of one `w:` line at their written ticks, each with the time for which it is held.

A syllable that is held over several notes, a melisma, lasts to the end of the last of them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ....music import Lyric, LyricLine, Timing, Verse
from ...layout.written_track import SungNote
from ...order.excerpts import PlacedSpan

_LONGEST_UNMARKED_MELISMA = 8
_FIRST_WORDS_COLUMNS = 36


@dataclass(frozen=True, slots=True)
class MovedRow(Verse):
    """A row that may stand higher than it was typed, because others above it are left out."""

    typed_row: int = 0


class WrittenSyllable(NamedTuple):
    """A syllable before any repeat is unfolded."""

    lyric: Lyric
    tick: int
    end_tick: int
    row: int
    """Which of the stacked `w:` lines it comes from, from 0."""
    ends_line: bool
    in_chorus: bool = False


Row = list[WrittenSyllable]


class Belonging(Enum):
    """What a syllable tells of the section that it is in."""

    VERSE = auto()
    REFRAIN = auto()
    FRAME = auto()
    """An opening or a close."""
    EITHER = auto()
    """It is under an ending, or in a stack with fewer rows than there are verses."""


class SungSyllable(NamedTuple):
    """A written syllable on one of its passes, and its verse from 0."""

    written: WrittenSyllable
    placed: PlacedSpan
    verse: int
    belonging: Belonging

    @property
    def tick(self) -> int:
        return self.written.tick + self.placed.shift

    @property
    def end_tick(self) -> int:
        """The tick at which the syllable ends. It is held no further than the span in which it starts."""
        return min(self.written.end_tick, max(self.placed.span.end, self.written.tick + 1)) + self.placed.shift

    @property
    def text(self) -> str:
        return self.written.lyric.text

    @property
    def ends_word(self) -> bool:
        return self.written.lyric.ends_word


def first_words(lyrics: Sequence[Lyric]) -> str:
    return shortened("".join(lyric.text + " " * lyric.ends_word for lyric in lyrics[:_FIRST_WORDS_COLUMNS]))


def shortened(text: str) -> str:
    """Return as many whole words as make a short line."""
    text = " ".join(text[: 4 * _FIRST_WORDS_COLUMNS].split())
    return text if len(text) <= _FIRST_WORDS_COLUMNS else text[: _FIRST_WORDS_COLUMNS + 1].rsplit(" ", 1)[0]


def written_row(line: LyricLine, row: int, notes: list[SungNote]) -> Row:
    """One of a line's stacked verses. `notes` are all those of its voice."""
    verse = line.verses[row]
    lyrics = verse.lyrics
    syllables = []
    for index, lyric in enumerate(lyrics):
        following = lyrics[index + 1] if index + 1 < len(lyrics) else None
        first = notes[lyric.note]
        last = notes[_last_held_note(lyric, following, line, notes)]
        syllable = WrittenSyllable(
            lyric=lyric,
            tick=first.tick,
            end_tick=max(first.end_tick, last.end_tick),  # A later note is earlier in time if it is overlaid.
            row=verse.typed_row if isinstance(verse, MovedRow) else row,
            ends_line=following is None if lyric.timing is Timing.WRITTEN else lyric.ends_line,
            in_chorus=lyric.in_refrain,
        )
        syllables.append(syllable)
    return syllables


def _last_held_note(lyric: Lyric, following: Lyric | None, line: LyricLine, notes: list[SungNote]) -> int:
    """A syllable lasts over its `_` marks, along ties, and over a few unworded notes with no rest between.

    Hymnals mark a melisma with `*` as often as with `_`.
    """
    gap_end = following.note if following else line.end_note
    ties_end = following.note if following else len(notes)
    gap_is_melisma = gap_end - lyric.note <= _LONGEST_UNMARKED_MELISMA
    last = min(lyric.note + lyric.notes, len(notes)) - 1
    while last + 1 < ties_end:
        runs_on = gap_is_melisma and last + 1 < gap_end and notes[last + 1].tick == notes[last].end_tick
        if not (notes[last].tied or runs_on):
            break
        last += 1
    return last
