"""Finds a fitted syllable in its stanza. Fitting keeps no places, so it is known by its neighbours."""

import re
from collections.abc import Sequence

from ...music import Lyric
from ...notation.abc.escapes import unescape
from ..source import Language
from .colouring import Context, context_after

_NEIGHBOURS_TRIED = (5, 2)
_LETTER = re.compile(r"\\[`'^\"~=][A-Za-z]|\\u[0-9a-fA-F]{4}|&\w+;|[^\W\d_]")


class StanzaPlaces:
    """The letters of a text's untimed words, each with its place."""

    def __init__(self, text: str) -> None:
        letters = []
        self._places: list[tuple[int, int]] = []
        context = Context.NOTHING
        offset = 0
        for line in text.split("\n"):
            in_block = context is Context.TEXT_BLOCK
            if in_block or line.lstrip().startswith("W:"):
                for found in _LETTER.finditer(line, 0 if in_block else line.index(":")):
                    if letter := _letters(unescape(found[0]))[:1]:
                        letters.append(letter)
                        self._places.append((offset + found.start(), offset + found.end()))
            context = context_after(Language.ABC, line, context)
            offset += len(line) + 1
        self._letters = "".join(letters)

    def find(self, row: Sequence[Lyric], index: int) -> tuple[int, int] | None:
        """The start and end of one syllable of a row."""
        own = _letters(row[index].text)
        for count in _NEIGHBOURS_TRIED if own else ():
            before = _letters("".join(lyric.text for lyric in row[max(0, index - count) : index]))
            after = _letters("".join(lyric.text for lyric in row[index + 1 : index + 1 + count]))
            for left, right in ((before, after), (before, ""), ("", after)):
                if (left or right) and (at := self._letters.find(left + own + right)) >= 0:
                    first = at + len(left)
                    return self._places[first][0], self._places[first + len(own) - 1][1]
        return None


def _letters(text: str) -> str:
    return "".join(character.lower()[:1] for character in text if character.isalpha())
