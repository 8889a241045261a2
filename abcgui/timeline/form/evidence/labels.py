"""The verse numbers that open `w:` lines."""

import re
from collections.abc import Sequence

from ....music import LyricLine

MAX_VERSE_NUMBER = 99

Labels = tuple[frozenset[int], ...]
"""For each row of a stack, the verses that it is for; none where it has no label."""

_NUMBER_OR_RANGE = re.compile(r"([0-9]{1,3})(?:\.?\s*[-–—]\s*([0-9]{1,3}))?")


def verse_numbers(label: str) -> frozenset[int]:
    """The verses that a label such as `2.`, `3)`, `1,3.` or `2-4.` names."""
    numbers: set[int] = set()
    for first, last in _NUMBER_OR_RANGE.findall(label):
        numbers.update(range(int(first), int(last or first) + 1))
    return frozenset(number for number in numbers if 0 < number <= MAX_VERSE_NUMBER)


def names_refrain(label: str) -> bool:
    """Whether it is such as `ch)` or `Refrain:`."""
    return label.lstrip("(")[:1].lower() in ("c", "r")


def own_labels(line: LyricLine) -> Labels:
    """Return the verse numbers typed on a line's rows.

    Empty if the line has none. A number typed on two rows is a slip, and leaves the rows in their order.
    """
    labels = tuple(verse_numbers(verse.label) for verse in line.verses)
    named = [number for numbers in labels for number in numbers]
    is_sound = len(named) == len(set(named)) and len(labels) <= MAX_VERSE_NUMBER
    return labels if named and is_sound else ()


def carried_labels(lines: Sequence[LyricLine]) -> list[Labels]:
    """Return the verse numbers of every line.

    A verse is numbered only where it starts, so a line with no labels takes those of the last one as deep.

    A single row is more likely a refrain. It carries a label on only in mid-word, or in a voice with no stacks.
    """
    has_stacks = any(len(line.verses) > 1 for line in lines)
    by_depth: dict[int, Labels] = {}
    carried = []
    for line in lines:
        depth = len(line.verses)
        labels = own_labels(line) or by_depth.get(depth, ())
        carried.append(labels)
        by_depth.pop(1, None)
        if depth > 1 or not has_stacks or _ends_in_mid_word(line):
            by_depth[depth] = labels
    return carried


def _ends_in_mid_word(line: LyricLine) -> bool:
    return any(not verse.lyrics[-1].ends_word for verse in line.verses if verse.lyrics)
