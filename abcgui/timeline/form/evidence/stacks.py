"""A voice's `w:` lines as stacks, with a row of syllables for each verse."""

from dataclasses import dataclass
from enum import Enum, auto
from itertools import cycle

from ...layout.written_track import Track
from .labels import Labels, names_refrain
from .refrains import as_refrain, share_refrain
from .verse_groups import LabelledLine
from .written_syllables import Row, written_row


class StackRole(Enum):
    """Whose verse a stack sings."""

    OWN = auto()
    """That of its own pass."""
    PICKUP = auto()
    """That of the music which it leads into."""
    TAIL = auto()
    """That of the last pass of the repeat before it."""


@dataclass
class Stack:
    """The words under some notes. A stack with fewer rows than the song has verses starts again at its first."""

    rows: list[Row]
    is_labelled: bool = False
    """Labels have put its rows in place: one for each verse, and empty for a verse that has no words here."""
    role: StackRole = StackRole.OWN

    @property
    def own_rows(self) -> list[int]:
        """The indexes of the rows that have more than a refrain."""
        return [index for index, row in enumerate(self.rows) if any(not syllable.in_chorus for syllable in row)]

    @property
    def verse_count(self) -> int:
        """The rows down to the last that has words of its own."""
        return max(self.own_rows, default=0) + 1

    @property
    def first_worded_row(self) -> Row:
        return next((row for row in self.rows if row), [])


def has_verses(lines: list[LabelledLine], verse_numbers: list[int]) -> bool:
    return any(line.depth > 1 or (line.labels and len(verse_numbers) > 1) for line in lines)


def stacks(track: Track, lines: list[LabelledLine], verse_numbers: list[int], among_verses: bool) -> list[Stack]:
    """One for each of these lines of a voice. Among verses, in any voice, a single row with no label is a refrain."""
    found = []
    for line in lines:
        written = track.lyrics[line.line_index]
        rows = [written_row(written, row, track.sung) for row in range(line.depth)]
        rows = share_refrain(rows, track, line.line_index)
        labelled = zip(rows, written.verses, strict=True)
        rows = [as_refrain(row) if names_refrain(verse.label) else row for row, verse in labelled]
        if line.labels and line.numbers.issubset(verse_numbers):
            found.append(Stack(_rows_by_label(rows, line.labels, verse_numbers), is_labelled=True))
        elif line.depth == 1 and among_verses:
            found.append(Stack([as_refrain(rows[0])]))
        else:
            found.append(Stack(rows))
    return found


def _rows_by_label(rows: list[Row], labels: Labels, verse_numbers: list[int]) -> list[Row]:
    """Return the row for each verse number.

    A labelled row is sung in its verses only. The other rows take the other verses in turn.
    """
    labelled = {number: row for row, numbers in zip(rows, labels, strict=True) for number in numbers}
    others = [row for row, numbers in zip(rows, labels, strict=True) if not numbers]
    if len(others) == 1 and len(verse_numbers) - len(labelled) > 1:
        labelled = {number: _variant(others[0], row) for number, row in labelled.items()}
        others = [as_refrain(others[0])]
    shared_refrain = [syllable for syllable in rows[0] if syllable.in_chorus]
    in_turn = cycle(others or [shared_refrain])
    return [labelled[number] if number in labelled else next(in_turn) for number in verse_numbers]


def _variant(usual: Row, changed: Row) -> Row:
    """One verse's change to a line that the others share is often typed only from where it differs."""
    if not changed:
        return changed
    return [syllable for syllable in usual if syllable.lyric.note < changed[0].lyric.note] + changed
