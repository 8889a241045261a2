"""Printing that is safe with any text from a file."""

import re
import sys

from ..system.streams import STDERR, point_at_null

_CONTROL = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_PROGRESS_COLUMNS = 30
WRONG_USAGE = 2


class CommandError(Exception):
    """Ends a subcommand with a message."""

    def __init__(self, message: str, status: int = 1) -> None:
        super().__init__(message)
        self.status = status


def printable(text: str) -> str:
    """The text without the control characters that a terminal would obey."""
    return _CONTROL.sub("\ufffd", text)


def say(text: str) -> None:
    print(printable(text))


def complain(text: str) -> None:
    try:
        print(printable(text), file=sys.stderr)
    except OSError:  # There is nowhere left to say so, and the work itself may still succeed.
        point_at_null(STDERR)


def show_progress(share: float) -> None:
    """Show a progress bar that redraws itself, where there is a terminal to see it."""
    bar = "#" * round(share * _PROGRESS_COLUMNS)
    _overwrite_line(f"[{bar:.<{_PROGRESS_COLUMNS}}] {share:4.0%}")


def clear_progress() -> None:
    _overwrite_line(" " * (_PROGRESS_COLUMNS + len("[] 100%")))


def _overwrite_line(text: str) -> None:
    if sys.stderr.isatty():
        print(text, end="\r", file=sys.stderr, flush=True)
