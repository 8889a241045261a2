"""Gives each entry of one `w:` or `s:` line its note."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ....music import Item
from .lyric_parser import Step, Syllable, ends_in_punctuation

Slot = tuple[int, int]
"""Where a note lies: the index of its measure, and of its layer there (0 unless it is overlaid)."""


class Symbols(NamedTuple):
    """One entry of an `s:` line."""

    marks: tuple[Item, ...]


Entry = Syllable | Symbols | Step


@dataclass
class Aligned:
    """An entry that starts on `note` and is held over `notes` notes."""

    entry: Syllable | Symbols
    note: int
    notes: int = 1
    joins_next: bool = False
    is_hyphen_alone: bool = False
    """The last hyphen after it has a note of its own, and does not touch the next syllable."""


class Alignment(NamedTuple):
    """The entries that found a note, and those for which none was left."""

    aligned: list[Aligned]
    left_over: list[Syllable | Symbols]


def align(entries: list[Entry], notes: Sequence[int], slots: list[Slot], first_bar: int) -> Alignment:
    """Deal the entries out to `notes`, which are indexes into `slots`. A first `|` leaves `first_bar`."""
    aligned: list[Aligned] = []
    left_over: list[Syllable | Symbols] = []
    index = 0
    bar = first_bar
    for entry in entries:
        if entry is Step.BAR:
            while index < len(notes) and slots[notes[index]][0] == bar:
                index += 1
            bar += 1
            continue
        last = aligned[-1] if aligned else None
        if entry in (Step.HYPHEN, Step.JOINING_HYPHEN) and last and _may_be_joined(last.entry):
            last.joins_next = True
            last.is_hyphen_alone = entry is Step.HYPHEN
        if index == len(notes):
            if not isinstance(entry, Step):
                left_over.append(entry)
            continue
        note = notes[index]
        if not isinstance(entry, Step):
            aligned.append(Aligned(entry, note))
        elif entry is not Step.SKIP and last and last.note + last.notes == note:
            last.notes += 1
        bar = slots[note][0]
        index += 1
    return Alignment(aligned, left_over)


def _may_be_joined(entry: Syllable | Symbols) -> bool:
    """After punctuation, a lone hyphen only holds the note."""
    return isinstance(entry, Syllable) and not ends_in_punctuation(entry.text)
