"""The visitor for `lyrics.peg`: one `w:` line to syllables and alignment marks."""

import re
from enum import Enum
from typing import Any, NamedTuple

from ....music import Position
from ...grammar import Node, Visitor, grammar
from ..escapes import unescape

_JOINER = re.compile(r"(\\.)|~")


class Syllable(NamedTuple):
    text: str
    ends_word: bool
    position: Position


class Step(Enum):
    HOLD = "_"
    HYPHEN = "-"
    SKIP = "*"
    BAR = "|"


class WordsLine(NamedTuple):
    label: str
    tokens: list[Syllable | Step]


def parse_words(text: str, start: Position, *, labelled: bool = True) -> WordsLine:
    """Read the text of a `w:` line that begins at `start`. A continuation is not `labelled`."""
    rules, visitor = grammar("abc/words/lyrics.peg"), _LyricVisitor(start)
    tree = rules["line" if labelled else "marks"].match(text)
    label, tokens = visitor.visit(tree) if labelled else ("", visitor.visit(tree))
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
        text = unescape(_JOINER.sub(lambda found: found[1] or " ", text) if "~" in text else text).strip()
        if not text:
            return Step.SKIP
        return Syllable(text, not hyphen, Position(self._start.line, self._start.column + node.start))

    def visit_hold(self, node: Node, children: list[Any]) -> Step:
        return Step(node.text)

    visit_hyphen = visit_skip = visit_bar = visit_hold
