"""Runs an MRL program's statements to find which bars it plays, and in which octave."""

import operator
from collections.abc import Callable

from ...music import Position, SongError
from ...music.limits import MAX_NOTES, too_many_notes
from ..program_text import truncated_quotient
from .syntax import LARGEST_NUMBER, Assignment, Call, If, MrlBar, MrlProgram, Statement, Term

_COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
_OPERATIONS: dict[int | str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": truncated_quotient,
}


def played_bars(program: MrlProgram) -> list[tuple[MrlBar, int]]:
    """List each bar in the order played, with the octave then in force."""
    evaluator = _Evaluator(program)
    evaluator.run(program.statements)
    return evaluator.bars


def _size(bars: list[MrlBar]) -> int:
    """The notes and rests in these bars."""
    return sum(len(sound.notes) or 1 for bar in bars for beat in bar.beats for sound in beat)


class _Evaluator:
    """Runs a program's statements.

    MRL has no loops, so only calling segments can make it large: the limit on notes covers that.
    """

    def __init__(self, program: MrlProgram) -> None:
        self.bars: list[tuple[MrlBar, int]] = []
        self._segments = {name: (bars, _size(bars)) for name, bars in program.segments.items()}
        self._octave = program.settings.octave
        self._variables: dict[int | str, int] = {}
        self._notes = 0

    def run(self, statements: list[Statement]) -> None:
        for statement in statements:
            if isinstance(statement, MrlBar):
                self._play([statement], _size([statement]), statement.position)
            elif isinstance(statement, Call):
                bars, size = self._segments[statement.name]
                self._play(bars, size, statement.position)
            elif isinstance(statement, Assignment):
                self._assign(statement)
            elif isinstance(statement, If):
                holds = _COMPARISONS[statement.comparison](self._value(statement.left), self._value(statement.right))
                self.run(statement.then if holds else statement.otherwise)
            else:
                self._octave = self._value(statement.expression)
                if not 0 <= self._octave <= 8:
                    raise SongError(f"found octave {self._octave}; expected one from 0 to 8", statement.position)

    def _play(self, bars: list[MrlBar], size: int, position: Position) -> None:
        self._notes += size
        if self._notes > MAX_NOTES:
            raise too_many_notes(position)
        self.bars += [(bar, self._octave) for bar in bars]

    def _assign(self, assignment: Assignment) -> None:
        if not assignment.declares:
            self._variable(Term(assignment.name, assignment.position))
        elif assignment.name in self._variables:
            message = f"found `{assignment.name}`; expected a new name. To change it, leave out `int`"
            raise SongError(message, assignment.position)
        self._variables[assignment.name] = self._value(assignment.expression)

    def _variable(self, term: Term) -> int:
        if term.value not in self._variables:
            message = f"found `{term.value}`; expected a declared variable. Its `int` is in a branch that did not run"
            raise SongError(message, term.position)
        return self._variables[term.value]

    def _value(self, expression: list[Term]) -> int:
        stack: list[int] = []
        for term in expression:
            if term.value not in _OPERATIONS:
                stack.append(term.value if isinstance(term.value, int) else self._variable(term))
                continue
            right = stack.pop()
            if term.value == "/" and not right:
                raise SongError("found a division by zero; expected a divisor other than 0", term.position)
            stack[-1] = _OPERATIONS[term.value](stack[-1], right)
            if abs(stack[-1]) > LARGEST_NUMBER:
                raise SongError(f"found {stack[-1]}; expected a result within the limit of 12 digits", term.position)
        return stack[0]
