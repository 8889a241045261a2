"""Runs a SYNTH program. What it sounds is its miniSYNTH form."""

from collections.abc import Callable

from ...music import Position, SongError
from ...music.limits import MAX_NOTES, MAX_PROGRAM_STEPS, too_many_notes, too_many_steps
from ..program_text import truncated_quotient
from .parser import LARGEST_NUMBER, Program, Statement, number_too_large

Sound = tuple[str, int, int, Position]
"""A miniSYNTH keyword, its pitch or program, and its units of time."""

_Step = Callable[[], None]
_MAX_SOUNDS = 2 * MAX_NOTES


def run(program: Program) -> list[Sound]:
    machine = _Machine(program)
    for step in [machine.compiled(statement) for statement in program.statements]:
        step()
    return machine.sounds


class _Machine:
    """Each statement becomes a closure once, so that even the ten millionth step is soon reached."""

    def __init__(self, program: Program) -> None:
        self.sounds: list[Sound] = []
        self._memory = list(program.memory)
        self._steps_left = MAX_PROGRAM_STEPS - len(program.statements)
        self._notes = 0

    def compiled(self, statement: Statement) -> _Step:
        if statement.keyword == "REPEAT":
            return self._loop(statement)
        if statement.keyword in ("PLAYNOTE", "REST", "CHANGE_INSTRUMENT"):
            return self._sound(statement)
        return self._arithmetic(statement)

    def _loop(self, statement: Statement) -> _Step:
        memory, cell = self._memory, statement.cells[0]
        block = [self.compiled(inner) for inner in statement.block]
        cost = len(block) or 1

        def loop() -> None:
            rounds = memory[cell]
            if rounds > 0:
                self._steps_left -= rounds * cost  # Paid on entry, so that a huge loop is refused at once.
                if self._steps_left < 0:
                    raise too_many_steps(statement.position)
                for step in block * rounds:
                    step()

        return loop

    def _sound(self, statement: Statement) -> _Step:
        memory, sounds = self._memory, self.sounds
        keyword, position = statement.keyword, statement.position
        first, last = statement.cells[0], statement.cells[-1]

        def add(value: int, units: int) -> None:
            sounds.append((keyword, value, units, position))
            if self._notes > MAX_NOTES or len(sounds) > _MAX_SOUNDS:
                raise too_many_notes(position)

        def play() -> None:
            if memory[last] > 0:
                self._notes += 1
                add(memory[first] % 128, memory[last])

        def rest() -> None:
            if memory[last] > 0:
                add(0, memory[last])

        return {"PLAYNOTE": play, "REST": rest}.get(keyword, lambda: add(memory[first] % 16, 0))

    def _arithmetic(self, statement: Statement) -> _Step:
        memory, (target, source), position = self._memory, statement.cells, statement.position
        lowest, highest = -LARGEST_NUMBER, LARGEST_NUMBER

        def assign() -> None:
            memory[target] = memory[source]

        def add() -> None:
            memory[target] = result = memory[target] + memory[source]
            if not lowest <= result <= highest:
                raise number_too_large(position)

        def subtract() -> None:
            memory[target] = result = memory[target] - memory[source]
            if not lowest <= result <= highest:
                raise number_too_large(position)

        def multiply() -> None:
            memory[target] = result = memory[target] * memory[source]
            if not lowest <= result <= highest:
                raise number_too_large(position)

        def divide() -> None:
            if not memory[source]:
                raise SongError("found a division by zero; expected a divisor other than 0", position)
            memory[target] = truncated_quotient(memory[target], memory[source])

        return {"ASSIGN": assign, "ADD": add, "SUB": subtract, "MUL": multiply, "DIV": divide}[statement.keyword]
