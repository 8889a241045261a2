"""Collects the warnings of one tune."""

from ..music import Diagnostic, Position

_MAX_WARNINGS = 200
_MAX_SHOWN_CHARACTERS = 30


class Report:
    """Collects warnings in any order, of which only so many are kept."""

    def __init__(self, strict: bool) -> None:
        self._strict = strict
        self._warnings: list[Diagnostic] = []
        self._left_out = 0

    def warn(self, position: Position, message: str) -> None:
        if len(self._warnings) < _MAX_WARNINGS:
            self._warnings.append(Diagnostic("warning", position, message))
        else:
            self._left_out += 1

    def warn_if_strict(self, position: Position, message: str) -> None:
        if self._strict:
            self.warn(position, message)

    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """The warnings in the order of the file, and a count of those left out."""
        found = sorted(self._warnings, key=lambda warning: warning.position)
        if self._left_out:
            found.append(Diagnostic("warning", found[-1].position, f"{self._left_out} more warnings are not listed"))
        return tuple(found)


def shown(text: str) -> str:
    """A user's text, short and printable enough to quote in a message."""
    text = text.strip()
    printable = "".join(c if c.isprintable() else f"\\u{ord(c):04x}" for c in text[:_MAX_SHOWN_CHARACTERS])
    ellipsis = "…" if len(text) > _MAX_SHOWN_CHARACTERS else ""
    return f"`{printable}{ellipsis}`"
