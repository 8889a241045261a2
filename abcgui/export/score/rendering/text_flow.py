"""Sets text down a page and on to further ones: verses in columns, headings, and lists.

Verovio has no running text, so this is added to its pages, or makes pages of its own. Sizes are those of a viewBox.
"""

import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from ....painting.score.engraved import Page
from ...text import showable
from .flatten import SvgDrawing, as_page
from .page_layout import DRAWING_UNITS, PageLayout

_FONT_SIZE = 380
_LINE_PITCH = 480
_BLOCK_GAP = 380
_COLUMN_GAP = 1200
_CHARACTER_WIDTH = 0.44 * _FONT_SIZE
"""A little more than the mean in Times."""
_BOLD_WIDTH = 1.15
_HANGING_INDENT = 3
_MOST_COLUMNS = 3
_NUMBER_ABOVE_FOOT = 650

Block = Sequence[str]
"""Lines that stay together."""


class _Frame(NamedTuple):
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


class TextFlow:
    """Text for the pages of a layout, starting at `top` on the first. Each method carries on below the last."""

    def __init__(self, layout: PageLayout, top: float | None = None) -> None:
        side = layout.side_margin * DRAWING_UNITS
        margin = layout.top_margin * DRAWING_UNITS
        self._layout = layout
        self._frame = _Frame(
            side, layout.width * DRAWING_UNITS - 2 * side, margin, layout.height * DRAWING_UNITS - margin
        )
        self._full: list[TextSheet] = []
        self._drawing = _drawing()
        self._top = margin if top is None else top

    @property
    def sheets(self) -> list[TextSheet]:
        return [*self._full, TextSheet(self._drawing, self._top)]

    def pages(self) -> list[Page]:
        """Return the text as whole pages of its own."""
        width, height = (size * DRAWING_UNITS for size in (self._layout.width, self._layout.height))
        return [as_page(SvgDrawing(width, height, (), (sheet.drawing,)), on_paper=True) for sheet in self.sheets]

    def add_blocks(self, blocks: Sequence[Block]) -> None:
        for row in _rows(blocks, self._frame):
            self._make_room(row.height)
            _draw(row, self._drawing, self._top)
            self._top += row.height + _BLOCK_GAP

    def add_centred(self, text: str, scale: float, *, is_bold: bool = False) -> None:
        """Add a heading or a credit, at a multiple of the verses' size."""
        style = {"font-size": f"{scale * _FONT_SIZE:.0f}", "font-weight": "bold" if is_bold else "normal"}
        room = int(self._frame.width / (_CHARACTER_WIDTH * scale * (_BOLD_WIDTH if is_bold else 1)))
        for line in _wrapped(text, room):
            self._add_texts(scale, (line, self._frame.width / 2, {"text-anchor": "middle", **style}))

    def add_entry(self, title: str, page_number: int) -> None:
        """Add a line of a table of contents."""
        indent = self._frame.width / 8
        first, *others = _wrapped(title, int(5 * indent / _CHARACTER_WIDTH))
        number = (str(page_number), self._frame.width - indent, {"text-anchor": "end"})
        self._add_texts(1.3, (first + "…" * bool(others), indent, {}), number)

    def add_gap(self, lines: float) -> None:
        self._top += lines * _LINE_PITCH

    def keep_together(self, lines: float) -> None:
        """Start another page unless this one has room for so many lines."""
        self._make_room(lines * _LINE_PITCH)

    def _add_texts(self, scale: float, *texts: tuple[str, float, dict[str, str]]) -> None:
        """Add one line. Each text has its distance from the left margin, and its attributes."""
        self._make_room(scale * _LINE_PITCH)
        self._top += scale * _LINE_PITCH
        for text, across, attributes in texts:
            place = {"x": f"{self._frame.left + across:.0f}", "y": f"{self._top - scale * _FONT_SIZE / 4:.0f}"}
            SubElement(self._drawing, "text", place | attributes).text = text

    def _make_room(self, height: float) -> None:
        if self._top + height > self._frame.bottom and self._top > self._frame.top:
            self._full.append(TextSheet(self._drawing, self._top))
            self._drawing = _drawing()
            self._top = self._frame.top


def numbered(pages: list[Page]) -> list[Page]:
    """Put its number at the foot of each page, where there are several."""

    def with_number(page: Page, number: int) -> Page:
        place = f'x="{page.width / 2:.0f}" y="{page.height - _NUMBER_ABOVE_FOOT:.0f}" text-anchor="middle"'
        text = f'<text {place} font-family="Times New Roman" font-size="{_FONT_SIZE}">{number}</text>'
        return page._replace(svg=page.svg.removesuffix(b"</svg>") + f"{text}</svg>".encode())

    return [with_number(page, number) for number, page in enumerate(pages, 1)] if len(pages) > 1 else pages


def _rows(blocks: Sequence[Block], frame: _Frame) -> Iterator[_Row]:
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
