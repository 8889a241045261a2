"""Loads `.peg` files, and gives their visitors a common base."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from parsimonious import Grammar

from ..music import SongError

Node: TypeAlias = Any  # Parsimonious ships no types.

if TYPE_CHECKING:

    class NodeVisitor:
        def visit(self, node: Node) -> Any: ...

else:
    from parsimonious import NodeVisitor


@cache
def grammar(name: str) -> Any:
    """The grammar in the file `name`, relative to this folder."""
    return Grammar((Path(__file__).parent / name).read_text(encoding="utf-8"))


class Visitor(NodeVisitor):
    """Rules with no method of their own give the list of what their parts gave."""

    unwrapped_exceptions = (SongError, MemoryError)

    def generic_visit(self, node: Node, children: list[Any]) -> Any:
        return children

    def only_child(self, node: Node, children: list[Any]) -> Any:
        return children[0]
