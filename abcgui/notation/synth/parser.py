"""The visitor for `synth.peg`: a program to nested statements, with every name checked."""

from typing import Any, NamedTuple

from ...music import Position, SongError
from ...music.grammar import Node, Visitor
from ...music.limits import MAX_NESTING, too_deep
from ..program_text import ProgramText
from ..report import shown

LARGEST_NUMBER = 2**63 - 1
_KEYWORDS = (
    "DECL",
    "ASSIGN",
    "ADD",
    "SUB",
    "MUL",
    "DIV",
    "PLAYNOTE",
    "REST",
    "CHANGE_INSTRUMENT",
    "REPEAT",
    "END_REPEAT",
)
_EXPECTED = {
    "statement": "a statement such as DECL, ASSIGN, PLAYNOTE or REPEAT",
    "mini_statement": "PLAYNOTE, REST or CHANGE_INSTRUMENT",
    "argument": "a variable or a whole number",
    "variable": "the name of a variable",
    "integer": "a whole number",
}


class Statement(NamedTuple):
    """One statement. Only a REPEAT has a `block`."""

    keyword: str
    cells: tuple[int, ...]
    """Its arguments, as indexes into the program's memory."""
    position: Position
    block: list["Statement"]


class SynthProgram(NamedTuple):
    """A program, parsed but not yet run."""

    statements: list[Statement]
    memory: list[int]
    """A cell for each variable and each constant, as the program starts."""


def number_too_large(position: Position) -> SongError:
    return SongError(f"found a number beyond the size limit; expected one within ±{LARGEST_NUMBER:,}", position)


def _hint(word: str, rule: str) -> str:
    """Return advice on a likely mistake, given the word found and the rule that failed."""
    if rule.endswith("statement") and word not in _KEYWORDS and word.upper() in _KEYWORDS:
        return f"Keywords are in capitals: {word.upper()}"
    if rule == "mini_statement" and word in _KEYWORDS:
        return "That is SYNTH, not miniSYNTH: end the file's name in .synth"
    if word in _KEYWORDS:
        return "The statement before it lacks an argument"
    return "SYNTH has no comments" if word in ("#", "/", "%", ";") else ""


def parse_program(text: str, mini: bool) -> SynthProgram:
    """Parse a SYNTH program. Raises SongError at the first fault. With `mini`, only miniSYNTH is accepted."""
    source = ProgramText(text, "notation/synth/synth.peg", _EXPECTED, _hint)
    visitor = _SynthVisitor(source)
    top: list[Statement] = []
    open_repeats: list[Statement] = []
    while not source.at_end:
        start = source.offset
        statement: Statement = visitor.visit(source.take("mini_statement" if mini else "statement"))
        if statement.keyword == "DECL":
            if top:
                raise source.unexpected(start, "a statement: every DECL comes before the first statement")
        elif statement.keyword == "END_REPEAT":
            if not open_repeats:
                raise source.unexpected(start, "a statement: no REPEAT is open here")
            open_repeats.pop()
        else:
            block = open_repeats[-1].block if open_repeats else top
            block.append(statement)
            if statement.keyword == "REPEAT":
                open_repeats.append(statement)
                if len(open_repeats) > MAX_NESTING:
                    raise too_deep("REPEAT blocks", statement.position)
    if open_repeats:
        raise source.unexpected(source.offset, f"END_REPEAT for the REPEAT on line {open_repeats[-1].position.line}")
    return SynthProgram(top, visitor.memory)


class _SynthVisitor(Visitor):
    def __init__(self, source: ProgramText) -> None:
        self.memory: list[int] = []
        self._source = source
        self._cells: dict[str | int, int] = {}

    visit_statement = visit_mini_statement = visit_argument = Visitor.only_child

    def visit_declaration(self, node: Node, children: list[Any]) -> Statement:
        name = children[1].text.strip()
        if name in self._cells:
            raise self._source.unexpected(children[1].start, "a new name: this one is already declared")
        self._cell(name, 0)
        return Statement("DECL", cells=(), position=self._source.position(node.start), block=[])

    def visit_arithmetic(self, node: Node, children: list[Any]) -> Statement:
        cells = tuple(self._cell_of(argument) for argument in children[1:] if argument is not None)
        return Statement(node.children[0].text.strip(), cells, self._source.position(node.start), block=[])

    visit_play = visit_one_argument = visit_end_repeat = visit_arithmetic
    visit_mini_play = visit_mini_one_argument = visit_arithmetic

    def visit_variable(self, node: Node, children: list[Any]) -> Node:
        return node

    visit_integer = visit_variable

    def visit_gap(self, node: Node, children: list[Any]) -> None:
        return None

    def _cell_of(self, argument: Node) -> int:
        text = argument.text.strip()
        position = self._source.position(argument.start)
        if argument.expr_name == "integer":
            if len(text) > 100 or abs(int(text)) > LARGEST_NUMBER:
                raise number_too_large(position)
            return self._cell(int(text), int(text))
        if text not in self._cells:
            raise SongError(f"found {shown(text)}; expected a declared name. Declare it with DECL at the top", position)
        return self._cells[text]

    def _cell(self, key: str | int, value: int) -> int:
        """The index in memory of a name or a constant, which starts as `value` if it is new."""
        if key not in self._cells:
            self._cells[key] = len(self.memory)
            self.memory.append(value)
        return self._cells[key]
