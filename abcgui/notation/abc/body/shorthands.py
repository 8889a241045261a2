"""Decorations of one character."""

import re

from ....music import Decoration, Item
from .music_parser import marks_in

_STANDARD_SHORTHANDS = {
    ".": "staccato",
    "~": "roll",
    "H": "fermata",
    "L": "accent",
    "M": "lowermordent",
    "O": "coda",
    "P": "uppermordent",
    "S": "segno",
    "T": "trill",
    "u": "upbow",
    "v": "downbow",
    # Not in the standard, but widely read so.
    "J": "slide",
    "R": "roll",
    "k": "accent",
    "K": "accent",
}
_NO_MARK = (Decoration("nil"), Decoration("none"))
_STANDARD_MARKS: dict[str, tuple[Item, ...]] = {
    letter: (Decoration(name),) for letter, name in _STANDARD_SHORTHANDS.items()
}


class Shorthands:
    """The meanings of single letters such as `T`, which `U:` can change."""

    def __init__(self) -> None:
        self.marks = dict(_STANDARD_MARKS)

    def define(self, value: str) -> bool:
        """Take the value of a `U:` field, such as `T = !trill!`; False if it is not a usable definition."""
        found = re.fullmatch(r"([.~H-Wh-w]) *= *(.{1,500})", value.strip())
        if not found:
            return False
        letter, meaning = found.groups()
        marks = marks_in(f"!{meaning}!" if meaning.isalpha() else meaning)
        self.marks[letter] = tuple(mark for mark in marks if mark not in _NO_MARK)
        return bool(marks)
