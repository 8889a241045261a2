"""A voice's `w:` lines as stacks, with a row of syllables for each verse."""

from dataclasses import dataclass

from ..layout.written_track import Track
from .choruses import as_chorus, share_chorus
from .written_syllables import Row, written_row


@dataclass
class Stack:
    """The words under some notes. A stack with fewer rows than the song has verses starts again at its first."""

    rows: list[Row]

    @property
    def verse_count(self) -> int:
        """The rows down to the last that has words of its own."""
        own = [index for index, row in enumerate(self.rows) if any(not syllable.in_chorus for syllable in row)]
        return own[-1] + 1 if own else 1

    @property
    def first_worded_row(self) -> Row:
        return next((row for row in self.rows if row), [])


def stacks(track: Track, verse_count: int) -> list[Stack]:
    """One for each line of words. Among verses, a line with one row is a chorus."""
    found = []
    for index, line in enumerate(track.lyrics):
        rows = [written_row(line, row, track.sung) for row in range(len(line.verses))]
        if len(rows) == 1 and verse_count > 1:
            rows = [as_chorus(rows[0])]
        elif rows:
            rows = share_chorus(rows, track.lyrics, index)
        found.append(Stack(rows))
    return found
