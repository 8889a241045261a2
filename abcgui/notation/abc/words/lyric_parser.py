"""The visitor for `lyrics.peg`: one `w:` line to syllables and alignment marks."""

import re
from enum import Enum
from typing import Any, NamedTuple

from ....music import Position
from ...grammar import Node, Visitor, grammar
from ..escapes import unescape

_JOINER = re.compile(r"(?P<escape>\\.)|~")


class Syllable(NamedTuple):
    """What is sung to one note, with its escapes decoded."""

    text: str
    ends_word: bool
    position: Position


class Step(Enum):
    """A mark that moves on through the notes without singing anything new."""

    HOLD = "_"
    HYPHEN = "-"
    SKIP = "*"
    BAR = "|"


class WordsLine(NamedTuple):
    """One `w:` line. `label` is its verse number as typed, or empty."""

    label: str
    tokens: list[Syllable | Step]


def parse_words(text: str, start: Position, *, labelled: bool = True) -> WordsLine:
    """Read the text of a `w:` line that begins at `start`. A continuation is not `labelled`."""
    rules = grammar("abc/words/lyrics.peg")
    visitor = _LyricVisitor(start)
    if labelled:
        tree = rules["line"].match(text)
        label, tokens = visitor.visit(tree)
    else:
        tree = rules["marks"].match(text)
        label = ""
        tokens = visitor.visit(tree)
    while tree.end < len(text):
        tree = rules["marks"].match(text, tree.end)
        tokens += visitor.visit(tree)
    return WordsLine(label, tokens)


class _LyricVisitor(Visitor):
    def __init__(self, start: Position) -> None:
        self._start = start

    visit_mark = Visitor.only_child

    def visit_line(self, node: Node, children: list[Any]) -> tuple[str, list[Syllable | Step]]:
        labels, tokens = children
        return "".join(labels), tokens

    def visit_marks(self, node: Node, children: list[Any]) -> list[Syllable | Step]:
        return [token for token in children if token]

    def visit_label(self, node: Node, children: list[Any]) -> str:
        return str(node.match["label"])

    def visit_syllable(self, node: Node, children: list[Any]) -> Syllable | Step:
        text, hyphen = node.match.groups()
        if "~" in text:
            text = _JOINER.sub(lambda found: found["escape"] or " ", text)
        text = unescape(text).strip()
        if not text:
            return Step.SKIP
        return Syllable(
            text, ends_word=not hyphen, position=Position(self._start.line, self._start.column + node.start)
        )

    def visit_hold(self, node: Node, children: list[Any]) -> Step:
        return Step(node.text)

    visit_hyphen = visit_skip = visit_bar = visit_hold
