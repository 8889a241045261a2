"""What each system's entry must do, and how a failure is told."""

import subprocess
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

OWN_ENDING = ".abc"
ENDINGS = (OWN_ENDING, ".musicxml", ".mxl", ".mid", ".midi", ".kar", ".rmi")
"""For Open With. Linux lists only our own, since there the newest entry would displace the usual program."""

_TOOL_TIMEOUT_SECONDS = 60


class DesktopError(Exception):
    """Raised where the desktop cannot be changed. The message says what could not be changed, and why."""


class DesktopEntry(ABC):
    """abcgui's place on one user's desktop. It never displaces a program that the user chose for `.abc` files."""

    menu_name: str
    """Where the user will find it, to follow "in" or "from"."""
    obstacle = ""
    """Why this copy of abcgui cannot be added, if it cannot."""

    def __init__(self, command: Sequence[str]) -> None:
        """`command` opens the window, and takes files at its end."""
        self._command = list(command)

    @abstractmethod
    def is_installed(self) -> bool: ...

    def install(self) -> list[str]:
        """Add abcgui to the desktop.

        Gives what it wrote. Doing it again is harmless, and follows a copy that has moved. Raises DesktopError.
        """
        if self.obstacle:
            raise DesktopError(self.obstacle)
        with _explained():
            return self._install()

    def remove(self) -> list[str]:
        """Take abcgui off the desktop. Gives what it removed, which may be nothing. Raises DesktopError."""
        with _explained():
            return self._remove()

    @abstractmethod
    def _install(self) -> list[str]: ...

    @abstractmethod
    def _remove(self) -> list[str]: ...


def run_tool(*command: str | Path) -> None:
    """Run one of the system's own programs. Raises DesktopError with what it said."""
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=_TOOL_TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired as error:
        raise DesktopError(f"{command[0]} did not finish") from error
    if done.returncode:
        raise DesktopError(f"{command[0]} failed: {done.stderr.strip() or f'status {done.returncode}'}")


def remove_files(paths: Sequence[Path]) -> list[str]:
    """Remove files. Gives the names of those that were there."""
    present = [path for path in paths if path.exists()]
    for path in present:
        path.unlink()
    return [str(path) for path in present]


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        raise DesktopError(f"{place}{error.strerror or error}") from error
