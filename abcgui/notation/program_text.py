"""What the SYNTH and MRL readers share: places, errors that say what was expected, and arithmetic."""

import re
from bisect import bisect_right
from collections.abc import Callable, Mapping
from typing import Any

from parsimonious import ParseError

from ..music import Position, SongError
from ..music.grammar import Node, grammar
from .report import shown

_NEXT_WORD = re.compile(r"[-+]?\w+|\S")


class ProgramText:
    """A program that is parsed a statement at a time, so that depth and length cost no stack or memory."""

    def __init__(
        self, text: str, grammar_name: str, expected: Mapping[str, str], hint: Callable[[str, str], str]
    ) -> None:
        """`expected` describes each rule that can fail; `hint` advises on the word found and the rule."""
        self.text = text
        self.offset = 0
        self._rules: Any = grammar(grammar_name)
        self._expected = expected
        self._hint = hint
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self.take("gap")

    @property
    def at_end(self) -> bool:
        return self.offset == len(self.text)

    def position(self, offset: int) -> Position:
        line = bisect_right(self._line_starts, offset)
        return Position(line, offset - self._line_starts[line - 1] + 1)

    def take(self, rule: str) -> Node:
        """Match a rule here and move past it, or raise a SongError that says what was expected."""
        try:
            node = self._rules[rule].match(self.text, self.offset)
        except ParseError as error:
            failed = error.expr.name if error.expr.name in self._expected else rule
            raise self.unexpected(error.pos, self._expected[failed], failed) from None
        self.offset = node.end
        return node

    def unexpected(self, offset: int, expected: str, rule: str = "") -> SongError:
        """The error for the word at `offset`."""
        word = _NEXT_WORD.match(self.text, offset)
        if not word:
            return SongError(f"found the end of the file; expected {expected}", self.position(len(self.text.rstrip())))
        message = f"found {shown(word[0])}; expected {expected}"
        if hint := self._hint(word[0], rule):
            message += f". {hint}"
        return SongError(message, self.position(offset))


def truncated_quotient(dividend: int, divisor: int) -> int:
    """Divide whole numbers, rounding towards zero as C does."""
    quotient = abs(dividend) // abs(divisor)
    return quotient if (dividend < 0) == (divisor < 0) else -quotient
