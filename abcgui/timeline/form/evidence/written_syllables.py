"""The syllables of one `w:` line at their written ticks, each with the time for which it is held."""

from typing import NamedTuple

from ....music import Lyric, LyricLine, Timing
from ...layout.written_track import SungNote

_LONGEST_UNMARKED_MELISMA = 8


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


def written_row(line: LyricLine, row: int, notes: list[SungNote]) -> Row:
    """One of a line's stacked verses. `notes` are all those of its voice."""
    lyrics = line.verses[row].lyrics
    syllables = []
    for index, lyric in enumerate(lyrics):
        following = lyrics[index + 1] if index + 1 < len(lyrics) else None
        first = notes[lyric.note]
        last = notes[_last_held_note(lyric, following, line, notes)]
        syllable = WrittenSyllable(
            lyric=lyric,
            tick=first.tick,
            end_tick=max(first.end_tick, last.end_tick),  # A later note is earlier in time if it is overlaid.
            row=row,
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
