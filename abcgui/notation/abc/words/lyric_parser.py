"""The visitor for `lyrics.peg`: one `w:` line to syllables and alignment marks."""

import re
from enum import Enum
from typing import Any, NamedTuple

from ....music import Position
from ....music.grammar import Node, Visitor, grammar
from ..escapes import unescape

_PUNCTUATION = tuple(',.;:!?…—–)]"”»，。、；：！？')
_JOINER = re.compile(r"(?P<escape>\\.)|~")


class SyllableToken(NamedTuple):
    """What is sung to one note, with its escapes decoded."""

    text: str
    ends_word: bool
    position: Position


class AlignmentMark(Enum):
    """A mark that moves on through the notes without singing anything new."""

    HOLD = "_"
    HYPHEN = "-"
    JOINING_HYPHEN = "-a"
    """One that touches the syllable after it."""
    SKIP = "*"
    BAR = "|"


class WordsLine(NamedTuple):
    """One `w:` line. `label` is its verse number as typed, or empty."""

    label: str
    tokens: list[SyllableToken | AlignmentMark]


def ends_in_punctuation(syllable: str) -> bool:
    """Whether the word must be over. An apostrophe alone does not count: o' - er is one word."""
    return syllable.rstrip("'’").endswith(_PUNCTUATION)


def parse_words(text: str, start: Position, *, labelled: bool = True) -> WordsLine:
    """Read the text of a `w:` line that begins at `start`. A continuation is not `labelled` at its start."""
    rules = grammar("notation/abc/words/lyrics.peg")
    visitor = _LyricVisitor(start)
    tree = rules["line" if labelled else "marks"].match(text)
    visitor.visit(tree)
    while tree.end < len(text):
        tree = rules["marks"].match(text, tree.end)
        visitor.visit(tree)
    return WordsLine(visitor.label, visitor.tokens)


class _LyricVisitor(Visitor):
    """Collects the tokens of a line, and its first label."""

    def __init__(self, start: Position) -> None:
        self.label = ""
        self.tokens: list[SyllableToken | AlignmentMark] = []
        self._start = start

    def visit_label(self, node: Node, children: list[Any]) -> None:
        self.label = self.label or node.match["label"]

    visit_later_label = visit_label

    def visit_syllable(self, node: Node, children: list[Any]) -> None:
        text = node.match["text"]
        if "~" in text:
            text = _JOINER.sub(lambda found: found["escape"] or " ", text)
        text = unescape(text).strip()
        if not text:
            self.tokens.append(AlignmentMark.SKIP)
            return
        position = Position(self._start.line, self._start.column + node.start)
        self.tokens.append(SyllableToken(text, ends_word=not _word_goes_on(text, node), position=position))

    def visit_hold(self, node: Node, children: list[Any]) -> None:
        self.tokens.append(AlignmentMark(node.text))

    visit_skip = visit_bar = visit_hold

    def visit_hyphen(self, node: Node, children: list[Any]) -> None:
        touches_next = node.full_text[node.end : node.end + 1].islower()
        self.tokens.append(AlignmentMark.JOINING_HYPHEN if touches_next else AlignmentMark.HYPHEN)


def _word_goes_on(text: str, syllable: Node) -> bool:
    if syllable.match["hyphen"]:
        following = syllable.full_text[syllable.end : syllable.end + 1]
        is_dash = text[-1] in ",;:!?" and following in (" ", "-")
        return not is_dash
    run_on = syllable.match["run_on"]
    if not run_on or run_on in '~"“(' or run_on.isdigit() or ends_in_punctuation(text):
        return False
    starts_new_word = run_on.isupper() and not text.isupper()
    return not starts_new_word
