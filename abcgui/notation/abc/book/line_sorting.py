"""Sorts the lines of a tune into fields and music, and finds numbered verses in `%%begintext` blocks."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....music import Position
from ....music.limits import MAX_NOTES, too_many_notes
from ..escapes import strip_comment
from .music_or_prose import without_text

_FIELD = re.compile(
    r"""
    \s*+
    (?: (?P<letter> [A-Za-z+] ) :           # T:
        (?<! [A-Ga-gxyz] : (?=[|:]) )       # but A:| is a note before a repeat sign
      | %%                                  # a directive
    )
    """,
    re.VERBOSE,
)
_OPENING = "%%begintext"
_CLOSING = "%%endtext"
_VERSE_NUMBER = re.compile(r"\d{1,3}[.)](?!\d)")
_TAB = re.compile(r"(?<!\\)\\t")


class TuneLine(NamedTuple):
    """A field, or a line of music."""

    letter: str
    """Empty for music, and `I` for a `%%` directive."""
    value: str
    position: Position
    """Of the start of the value."""


def sorted_lines(numbered: Iterable[tuple[int, str]]) -> Iterator[TuneLine]:
    """The fields and music among these lines, each of which comes with its number."""
    rows = list(numbered)
    last_closer = max((number for number, text in rows if "%%end" in text), default=0)
    in_text_block = False
    for number, text in rows:
        if in_text_block:
            in_text_block = "%%end" not in text
        elif found := _FIELD.match(text):
            value = text[found.end() :]
            if not found["letter"] and value.startswith("begin"):  # A block that nothing closes would swallow the tune.
                in_text_block = number < last_closer and "%%end" not in value
            else:
                yield TuneLine(found["letter"] or "I", strip_comment(value).rstrip(), Position(number, found.end() + 1))
        elif text.strip() and not text.lstrip().startswith("%"):
            yield TuneLine("", text, Position(number))


def refuse_too_many_notes(lines: list[TuneLine], position: Position) -> None:
    """Refuse a tune that plainly passes the limit on notes.

    Counting letters takes a moment, where reading a million notes would take many seconds.
    """
    music = [line.value for line in lines if not line.letter]
    if sum(map(len, music)) > MAX_NOTES:
        bare = without_text("\n".join(music))
        if sum(map(bare.count, "ABCDEFGabcdefg")) > MAX_NOTES:
            raise too_many_notes(position)


def numbered_block_lines(text: str) -> list[str]:
    """The lines of each block that has a numbered one, with a blank line before them. Escapes are not yet decoded."""
    found: list[str] = []
    for opened in text.split(_OPENING)[1:]:
        block, is_closed, _ = opened.partition(_CLOSING)
        lines = [_TAB.sub(" ", line.strip().removeprefix("%%")).strip() for line in block.split("\n")[1:-1]]
        if is_closed and any(map(_VERSE_NUMBER.match, lines)):
            found += ["", *(strip_comment(line).strip() for line in lines)]
    return found
