"""Gives each entry of one `w:` or `s:` line its note.

    C   D   E    F  G
w:  A-  _   men  *  now      "A" on C and held over D, "men" on E, nothing on F, "now" on G
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ....music import Item
from .lyric_parser import AlignmentMark, SyllableToken, ends_in_punctuation

Slot = tuple[int, int]
"""Where a note lies: the index of its measure, and of its layer there (0 unless it is overlaid)."""


class Symbols(NamedTuple):
    """One entry of an `s:` line."""

    marks: tuple[Item, ...]


Entry = SyllableToken | Symbols | AlignmentMark


@dataclass
class Aligned:
    """An entry that starts on `note` and is held over `notes` notes."""

    entry: SyllableToken | Symbols
    note: int
    notes: int = 1
    joins_next: bool = False
    is_hyphen_alone: bool = False
    """The last hyphen after it has a note of its own, and does not touch the next syllable."""


class NoteAssignment(NamedTuple):
    """The entries that found a note, and those for which none was left."""

    aligned: list[Aligned]
    left_over: list[SyllableToken | Symbols]


def align(entries: list[Entry], notes: Sequence[int], slots: list[Slot], first_bar: int) -> NoteAssignment:
    """Deal the entries out to `notes`, which are indexes into `slots`. A first `|` leaves `first_bar`."""
    aligned: list[Aligned] = []
    left_over: list[SyllableToken | Symbols] = []
    index = 0
    bar = first_bar
    for entry in entries:
        if entry is AlignmentMark.BAR:
            while index < len(notes) and slots[notes[index]][0] == bar:
                index += 1
            bar += 1
            continue
        last = aligned[-1] if aligned else None
        if entry in (AlignmentMark.HYPHEN, AlignmentMark.JOINING_HYPHEN) and last and _may_be_joined(last.entry):
            last.joins_next = True
            last.is_hyphen_alone = entry is AlignmentMark.HYPHEN
        if index == len(notes):
            if not isinstance(entry, AlignmentMark):
                left_over.append(entry)
            continue
        note = notes[index]
        if not isinstance(entry, AlignmentMark):
            aligned.append(Aligned(entry, note))
        elif entry is not AlignmentMark.SKIP and last and last.note + last.notes == note:
            last.notes += 1
        bar = slots[note][0]
        index += 1
    return NoteAssignment(aligned, left_over)


def _may_be_joined(entry: SyllableToken | Symbols) -> bool:
    """Whether a lone hyphen may join this syllable to the next.

    After punctuation, a lone hyphen only holds the note.
    """
    return isinstance(entry, SyllableToken) and not ends_in_punctuation(entry.text)
