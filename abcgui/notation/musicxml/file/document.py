"""Parses XML into elements that know their place, without following entities or outside references.

Expat opens nothing by itself: it would hand a DTD or an outside entity to a handler, and none is set.
"""

import re
from dataclasses import dataclass
from html.entities import html5
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ....music import Position, SongError
from ....music.limits import MAX_NESTING, too_deep
from ....music.source import NOWHERE
from ...report import shown

_MAX_TAGS = 4_000_000
"""More than a real score has at the file limit."""
_PLACED_TAGS = frozenset({"score-part", "part", "measure", "note", "attributes", "direction", "harmony", "barline"})
# XML forbids these, but words pasted into a score editor carry them into its files.
_FORBIDDEN = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*>")


@dataclass(frozen=True)
class Document:
    """The elements of a file, and the places of those that a warning may point to."""

    root: Element
    positions: dict[Element, Position]

    def position(self, element: Element) -> Position:
        return self.positions.get(element, NOWHERE)


def parse(text: str, *, whole: bool = True) -> Document:
    """Parse XML. Raises SongError for faulty XML. Unless it is `whole`, the text is only the start of a document."""
    if text.count("<") > _MAX_TAGS:
        raise SongError("the score passes the limit of four million XML tags")
    return _Parser().document(_tidied(text), whole)


def _tidied(text: str) -> str:
    """Blank out forbidden characters, and the declaration, which is spent and may stand too late."""
    if declaration := _DECLARATION.match(text):
        text = re.sub(r"\S", " ", declaration[0]) + text[declaration.end() :]
    return _FORBIDDEN.sub(" ", text)


class _Parser:
    def __init__(self) -> None:
        self._builder = TreeBuilder()
        self._open: list[Element] = []
        self._root: Element | None = None
        self._positions: dict[Element, Position] = {}
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.specified_attributes = True
        self._expat.UseForeignDTD(True)  # So that &eacute; is handed over, not refused, where no DTD is named.
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._builder.data
        self._expat.EntityDeclHandler = self._refuse_entity
        self._expat.SkippedEntityHandler = self._named_character

    def document(self, text: str, whole: bool) -> Document:
        try:
            self._expat.Parse(text, whole)
        except expat.ExpatError as error:
            raise SongError(self._explanation(error), Position(error.lineno, error.offset + 1)) from error
        if self._root is None:
            raise SongError("this is not a MusicXML score: it holds no XML")
        return Document(self._root, self._positions)

    def _explanation(self, error: expat.ExpatError) -> str:
        cause = expat.ErrorString(error.code)
        if self._root is None:
            return "this is not a MusicXML score: it holds no XML"
        if self._open and cause in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN):
            return "the score is cut short; save or download it again"
        inside = f" inside {shown(self._open[-1].tag)}" if self._open else ""
        return f"the XML is faulty{inside}: {cause}"

    def _here(self) -> Position:
        return Position(self._expat.CurrentLineNumber, self._expat.CurrentColumnNumber + 1)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        element = self._builder.start(tag, attributes)
        if not self._open:
            self._root = element
        elif len(self._open) == MAX_NESTING:
            raise too_deep("XML elements", self._here())
        self._open.append(element)
        if tag in _PLACED_TAGS:
            self._positions[element] = self._here()

    def _end(self, tag: str) -> None:
        self._open.pop()
        self._builder.end(tag)

    def _refuse_entity(self, name: str, *_: object) -> None:
        raise SongError(f"the file declares the XML entity {shown(name)}; entities are never followed", self._here())

    def _named_character(self, name: str, is_parameter: bool) -> None:
        """Take an entity that the file has not declared.

        MusicXML's DTD names the accented letters as HTML does. Any other name stays as it was typed.
        """
        if not is_parameter:
            self._builder.data(html5.get(f"{name};", f"&{name};"))
