"""Runs a SYNTH program. What it sounds is its miniSYNTH form."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from ...music import Position, SongError
from ...music.limits import MAX_NOTES, MAX_PROGRAM_STEPS, too_many_notes, too_many_steps
from ..program_text import truncated_quotient
from .parser import LARGEST_NUMBER, Statement, SynthProgram, number_too_large

_Step = Callable[[], None]
_MAX_SOUNDS = 2 * MAX_NOTES
_PITCHES = 128
_INSTRUMENTS = 16


class SynthSound(NamedTuple):
    """One statement of miniSYNTH."""

    keyword: str
    value: int
    """A pitch or a program."""
    units: int
    position: Position


@lru_cache(maxsize=4096)
def _shared_sound(keyword: str, value: int, units: int, position: Position) -> SynthSound:
    """Return a sound, made only once.

    Loops repeat a few sounds. Sharing them halves the time in which a million notes are refused.
    """
    return SynthSound(keyword, value, units, position)


def run(program: SynthProgram) -> list[SynthSound]:
    """What the program sounds, in order. Raises SongError at a fault or a limit."""
    machine = _Machine(program)
    for step in [machine.compiled(statement) for statement in program.statements]:
        step()
    return machine.sounds


class _Machine:
    """Runs a program. Each statement becomes a closure once, so that even the ten millionth step is soon reached."""

    def __init__(self, program: SynthProgram) -> None:
        self.sounds: list[SynthSound] = []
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
        memory = self._memory
        cell = statement.cells[0]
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
        memory = self._memory
        value_cell = statement.cells[0]
        units_cell = statement.cells[-1]

        def add(value: int, units: int) -> None:
            self.sounds.append(_shared_sound(statement.keyword, value, units, statement.position))
            if self._notes > MAX_NOTES or len(self.sounds) > _MAX_SOUNDS:
                raise too_many_notes(statement.position)

        def play() -> None:
            if memory[units_cell] > 0:
                self._notes += 1
                add(memory[value_cell] % _PITCHES, memory[units_cell])

        def rest() -> None:
            if memory[units_cell] > 0:
                add(0, memory[units_cell])

        def change_instrument() -> None:
            add(memory[value_cell] % _INSTRUMENTS, 0)

        return {"PLAYNOTE": play, "REST": rest, "CHANGE_INSTRUMENT": change_instrument}[statement.keyword]

    def _arithmetic(self, statement: Statement) -> _Step:
        """Make the closure for a statement of arithmetic.

        Each operation checks its own result: a shared check would add a call to each of ten million steps.
        """
        memory = self._memory
        target, source = statement.cells
        position = statement.position
        lowest = -LARGEST_NUMBER
        highest = LARGEST_NUMBER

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
