"""A small rotating log of what has gone wrong, and telling the user once of each unexpected error.

Nothing is written, and `logging` is not even imported, until there is something to say.
"""

import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from .places import Places

_LARGEST_BYTES = 200_000
_lock = threading.Lock()
_told: set[str] = set()
_tell: Callable[[str], object] | None = None


def write(summary: str, details: str = "") -> Path:
    """Add an entry, and return the log's path. A log that cannot be written is no further error."""
    import logging
    from logging.handlers import RotatingFileHandler

    path = Places.usual().log_file
    with _lock, suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        # Opened for each entry, since Windows cannot rotate a file that another window holds open.
        handler = RotatingFileHandler(path, maxBytes=_LARGEST_BYTES, backupCount=1, encoding="utf-8", errors="replace")
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        handler.emit(logging.makeLogRecord({"msg": f"{summary}\n{details}".strip()}))
        handler.close()
    return path


def write_error(error: BaseException) -> None:
    """Add an exception and its traceback."""
    write(f"{type(error).__name__}: {error}", "".join(traceback.format_exception(error)))


def tell_user_by(tell: Callable[[str], object] | None) -> None:
    """Set the function that shows a message. It may be called on any thread."""
    global _tell
    _tell = tell
    _told.clear()


def report_unexpected(error: BaseException, consequence: str = "Something went wrong inside abcgui") -> None:
    """Log an error that no code expected and tell the user, unless the same place has raised it before."""
    frames = traceback.extract_tb(error.__traceback__)
    place = f"{consequence} {type(error).__name__} {frames[-1].filename}:{frames[-1].lineno}" if frames else consequence
    if place not in _told:
        _told.add(place)
        write_error(error)
        if _tell:
            _tell(f"{consequence} ({type(error).__name__}: {error}). Help > Open the log has the details.")
