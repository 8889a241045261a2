"""Sets later verses and other untimed text below the music, in columns, and on further pages where need be.

Verovio has no running text, so this is added to its pages. Sizes are those of a page's viewBox.
"""

import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from ....music import Piece
from ...text import showable

_FONT_SIZE = 380
_LINE_PITCH = 480
_BLOCK_GAP = 380
_GAP_BELOW_MUSIC = 700
_COLUMN_GAP = 1200
_CHARACTER_WIDTH = 0.44 * _FONT_SIZE
"""A little more than the mean in Times."""
_HANGING_INDENT = 3
_MOST_COLUMNS = 3
_MOST_LINES = 3000

Block = Sequence[str]
"""Lines that stay together."""


class TextFrame(NamedTuple):
    """The part of a page that takes text."""

    left: float
    width: float
    top: float
    bottom: float


class TextSheet(NamedTuple):
    """The text for one page, and how far down it reaches."""

    drawing: Element
    bottom: float


class _Row(NamedTuple):
    """Blocks side by side."""

    blocks: list[Block]
    lefts: list[float]

    @property
    def height(self) -> float:
        return _LINE_PITCH * max(map(len, self.blocks))


def sheets(piece: Piece, frame: TextFrame, music_bottom: float) -> list[TextSheet]:
    """Lay out the text below the music, a sheet for each page.

    The first goes on the last page of the music, and may be empty; there are none if the piece has no such text.
    """
    paragraphs = [list(lines) for is_text, lines in groupby(piece.words[:_MOST_LINES], bool) if is_text]
    rows = [*_rows(piece.stanzas, frame), *_rows(paragraphs, frame)]
    made: list[TextSheet] = []
    drawing = _drawing()
    top = music_bottom + _GAP_BELOW_MUSIC
    for row in rows:
        if top + row.height > frame.bottom:
            made.append(TextSheet(drawing, top))
            drawing = _drawing()
            top = frame.top
        _draw(row, drawing, top)
        top += row.height + _BLOCK_GAP
    return [*made, TextSheet(drawing, top)] if rows else []


def _rows(blocks: Sequence[Block], frame: TextFrame) -> Iterator[_Row]:
    """Set blocks of text in rows. Verses read across, so that their order holds over a page break."""
    room = max(12, int(frame.width / _CHARACTER_WIDTH))
    tallest = max(1, int((frame.bottom - frame.top) / _LINE_PITCH))
    wrapped = [[part for line in block for part in _wrapped(line, room)] for block in blocks]
    parts: list[Block] = [
        lines[start : start + tallest] for lines in wrapped for start in range(0, len(lines), tallest)
    ]
    if not parts:
        return
    width = _CHARACTER_WIDTH * max(_columns(line) for block in parts for line in block)
    count = max(1, min(_MOST_COLUMNS, int((frame.width + _COLUMN_GAP) / (width + _COLUMN_GAP))))
    count = ceil(len(parts) / ceil(len(parts) / count))  # Four verses make two and two, not three and one.
    left = frame.left + max(0.0, frame.width - count * width - (count - 1) * _COLUMN_GAP) / 2
    lefts = [left + column * (width + _COLUMN_GAP) for column in range(count)]
    for start in range(0, len(parts), count):
        yield _Row(parts[start : start + count], lefts)


def _columns(line: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in line) + _HANGING_INDENT


def _wrapped(line: str, room: int) -> list[str]:
    line = " ".join(showable(line).split())
    return textwrap.wrap(line, max(4, room * len(line) // _columns(line))) if _columns(line) > room else [line]


def _drawing() -> Element:
    return Element("g", {"class": "text-below", "font-size": str(_FONT_SIZE)})


def _draw(row: _Row, drawing: Element, top: float) -> None:
    """Draw a row of verses. A verse's number hangs to the left of its lines."""
    indent = _HANGING_INDENT * _CHARACTER_WIDTH
    for block, left in zip(row.blocks, row.lefts, strict=False):
        for index, line in enumerate(block, 1):
            baseline = f"{top + index * _LINE_PITCH - _FONT_SIZE / 4:.0f}"
            number, dot, words = line.partition(".")
            if index == 1 and dot and number.isdecimal() and len(number) < _HANGING_INDENT + 1:
                place = {"x": f"{left + indent - _CHARACTER_WIDTH:.0f}", "y": baseline, "text-anchor": "end"}
                SubElement(drawing, "text", place).text = f"{number}."
                line = words.lstrip()
            SubElement(drawing, "text", x=f"{left + indent:.0f}", y=baseline).text = line
