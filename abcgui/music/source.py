"""Places in a source file, and what is said about them."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Severity = Literal["warning", "error"]


class Position(NamedTuple):
    """A place in a file. Both numbers count from 1."""

    line: int
    column: int = 1


NOWHERE = Position(1, 1)


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """A warning (the tune still plays) or an error (it does not), with its place and cause."""

    severity: Severity
    position: Position
    message: str

    def __str__(self) -> str:
        return f"{self.position.line}:{self.position.column}: {self.severity}: {self.message}"


class SongError(Exception):
    """A file or tune that cannot be read or played."""

    def __init__(self, message: str, position: Position = NOWHERE) -> None:
        super().__init__(message, position)
        self.diagnostic = Diagnostic("error", position, message)

    def __str__(self) -> str:
        return str(self.diagnostic)
