"""Loads `.peg` files, and gives their visitors a common base.

The files are Parsimonious grammars, with two additions that let a long pattern be read. Both are gone before
Parsimonious sees the grammar, so they cost nothing while parsing, as splitting a pattern into rules would.

- A pattern in triple quotes may run over lines. White space and `#` comments in it are dropped, as under
  `re.VERBOSE`; a space that counts is written `[ ]`.
- A pattern with a name in capitals is a part, not a rule. `{NAME}` in a later pattern stands for it.

The tests match whatever follows `Examples:` in a comment against the rule below it.
"""

import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from parsimonious import Grammar

from .source import SongError

Node: TypeAlias = Any  # Parsimonious ships no types.

if TYPE_CHECKING:

    class NodeVisitor:
        def visit(self, node: Node) -> Any: ...

else:
    from parsimonious import NodeVisitor


_PATTERN = re.compile(
    r"""
      (?P<comment> \# .* )
    | (?: ^ (?P<part> [A-Z][A-Z0-9_]* ) [ ]* = [ ]* )?              # LENGTH =
      ~r (?: "{3} (?P<verbose> (?s:.*?) ) "{3}
           | (?P<quote> ["'] ) (?P<one_line> .*? ) (?P=quote)       # ~r"[0-9]+"
         )
    """,
    re.VERBOSE | re.MULTILINE,
)
_LAYOUT = re.compile(
    r"""
      (?P<kept> \\. | \[ (?: \\. | [^\]] )* \] )    # an escape or a class: \# or [ #]
    | \s+
    | \# .*
    """,
    re.VERBOSE,
)
_PART_NAME = re.compile(r"\{([A-Z][A-Z0-9_]*)\}")


@cache
def grammar(name: str) -> Any:
    """The grammar in the file `name`, relative to the `abcgui` folder."""
    return Grammar(plain_peg((Path(__file__).parents[1] / name).read_text(encoding="utf-8")))


def plain_peg(source: str) -> str:
    """The grammar as Parsimonious takes it: each pattern on one line, with its parts filled in."""
    parts: dict[str, str] = {}

    def rewritten(found: re.Match[str]) -> str:
        if found["comment"]:
            return ""
        pattern = found["one_line"] or _LAYOUT.sub(r"\g<kept>", found["verbose"])
        pattern = _PART_NAME.sub(lambda name: parts[name[1]], pattern)
        if found["part"]:
            parts[found["part"]] = f"(?:{pattern})"
            return ""
        return f"~{pattern!r}"

    return _PATTERN.sub(rewritten, source)


class Visitor(NodeVisitor):
    """The base of our grammars' visitors. Rules with no method of their own give the list of what their parts gave."""

    unwrapped_exceptions = (SongError, MemoryError)

    def generic_visit(self, node: Node, children: list[Any]) -> Any:
        return children

    def only_child(self, node: Node, children: list[Any]) -> Any:
        """Visit a rule that is a choice: return what the chosen alternative gave."""
        return children[0]
