"""How notes are spelled on paper: note values, beams, ties and accidentals. The MEI and MusicXML writers share it.

C5/4 D/4E/   ->   a quarter tied to a sixteenth, which is beamed to D and E
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ....music import Chord, Item, Key, Note, Pitch, Rest, Voice
from ....music.terms.musicxml import NOTE_TYPES, dotted

_MOST_TIED_NOTES = 16

StaffLine = tuple[str, int]
"""A letter and an octave."""


class NoteValue(NamedTuple):
    """What one note or rest shows: a dotted quarter is `NoteValue(1, 1)`."""

    undotted_quarters: Fraction
    dots: int

    @property
    def quarters(self) -> Fraction:
        return dotted(self.undotted_quarters, self.dots)

    @property
    def has_flag(self) -> bool:
        return self.undotted_quarters < 1


_VALUES = [NoteValue(NOTE_TYPES["long"], 0)] + [
    NoteValue(quarters, dots)
    for quarters in NOTE_TYPES.values()
    if quarters <= NOTE_TYPES["breve"]
    for dots in (2, 1, 0)
]
"""Longest first."""


@lru_cache(maxsize=1024)
def tied_values(quarters: Fraction, ratio: Fraction) -> tuple[Fraction, tuple[NoteValue, ...]]:
    """Return a tuplet ratio under which a length can be drawn, and the values that make it up when tied.

    `ratio` is the written value over the length, as the note's tuplet has it. With too many values, there are none.
    """
    if _odd_part((quarters * ratio).denominator) > 1:  # As in `A/3`, a tuplet with no bracket.
        odd = _odd_part(quarters.denominator)
        ratio = Fraction(odd, 1 << (odd.bit_length() - 1))
    values: list[NoteValue] = []
    left = quarters * ratio
    while left:
        longest = next((value for value in _VALUES if value.quarters <= left), None)
        if longest is None or len(values) == _MOST_TIED_NOTES:
            return ratio, ()
        values.append(longest)
        left -= longest.quarters
    return ratio, tuple(values)


def _odd_part(number: int) -> int:
    return number // (number & -number)


def beam_groups(has_flag: Sequence[bool], is_beamed: Sequence[bool]) -> list[range]:
    """Group the notes and rests of a bar by their indexes. Each group of two or more shares a beam."""
    groups: list[range] = []
    for index, joins_back in enumerate(is_beamed):
        if index and joins_back and has_flag[index] and has_flag[index - 1]:
            groups[-1] = range(groups[-1].start, index + 1)
        else:
            groups.append(range(index, index + 1))
    return groups


class PrintedAccidentals:
    """Knows which notes of a bar need an accidental. On paper one holds for its own line, and not for every octave."""

    def __init__(self, key: Key, disputed: Iterable[StaffLine] = ()) -> None:
        """The first note on a `disputed` line always gets one."""
        self._signature = key.alterations()
        self._in_force: dict[StaffLine, int | None] = dict.fromkeys(disputed)

    def is_printed(self, pitch: Pitch, is_asked_for: bool, ends_tie: bool) -> bool:
        """Take the next note, and say whether it shows its accidental."""
        if ends_tie and not is_asked_for:
            return False
        line = pitch.step, pitch.octave
        is_needed = self._in_force.get(line, self._signature[pitch.step]) != pitch.alter
        self._in_force[line] = pitch.alter
        return is_needed or is_asked_for


class NoteHead(NamedTuple):
    """One pitch of a note or chord, which is numbered as `Voice.sung_items` numbers them."""

    note: int
    midi: int


class Ties(NamedTuple):
    """The ties of a voice. The model says only where one starts."""

    start_of: dict[NoteHead, NoteHead]
    """For each head on which a tie ends, where it started."""
    starts: set[NoteHead]
    """Those that reach a note, or lead back over a repeat sign."""


def paired_ties(voice: Voice) -> Ties:
    """Find where each tie ends. One into the first ending leads into the others too."""
    tied: dict[tuple[Fraction, int], NoteHead] = {}
    heads: dict[Fraction, list[NoteHead]] = defaultdict(list)
    repeat_ends = set()
    number = 0
    bar_start = entered_from = Fraction(0)
    for measure in voice.measures:
        entered_from = bar_start if 1 in measure.endings else entered_from
        for layer in measure.layers:
            time = bar_start
            for item in layer:
                for note in notes_of(item):
                    head = NoteHead(number, note.pitch.midi)
                    heads[entered_from if measure.endings and time == bar_start else time].append(head)
                    if note.tied:
                        tied[time + note.length, head.midi] = head
                if isinstance(item, Note | Chord | Rest):
                    time += item.length
                    number += not isinstance(item, Rest)
        bar_start += measure.length
        if measure.repeat_end:
            repeat_ends.add(bar_start)
    start_of = {head: tied[time, head.midi] for time in heads for head in heads[time] if (time, head.midi) in tied}
    leading_back = (head for (time, _), head in tied.items() if time in repeat_ends)
    return Ties(start_of, {*start_of.values(), *leading_back})


def notes_of(item: Item) -> tuple[Note, ...]:
    """Return the notes that an item puts on a staff, grace notes aside."""
    if isinstance(item, Chord):
        return item.notes
    return (item,) if isinstance(item, Note) else ()
