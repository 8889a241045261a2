"""Calls a function in a helper process, where it can neither hold the GIL nor crash the window."""

import os
import sys
import threading
import time
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, NamedTuple

from .helpers import Failure, Helper, Parent

Progress = Callable[[float], None]
"""Takes the share done, from 0 to 1."""

_BACKGROUND_NICENESS = 10
_WINDOWS_BELOW_NORMAL_PRIORITY = 0x4000
_WORTH_WAITING_SECONDS = 1.5
"""A resident's job that is no longer wanted is left to finish, unless it has already taken this long."""


class JobError(Exception):
    """The work failed; the message says why. A note on it has the helper's traceback."""


class JobCancelled(Exception):
    """The work was stopped by `Job.cancel`."""


class _Call(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Any, ...]


class _Result(NamedTuple):
    value: Any


class Job:
    """Calls `function(*arguments, progress)` in a process of its own at low priority, or in a `resident` one."""

    def __init__(self, function: Callable[..., Any], *arguments: Any, resident: "Resident | None" = None) -> None:
        self._call = _Call(function, arguments)
        self._resident = resident
        self._helper: Helper | None = None
        self._is_cancelled = False

    def run(self, progress: Progress = lambda _: None) -> Any:
        """Wait for the result. Raises JobError or JobCancelled."""
        if self._resident:
            return self._resident.answer(self._call, progress, is_wanted=lambda: not self._is_cancelled)
        helper = self._helper = _start("_serve_in_background")
        try:
            if not self._is_cancelled:
                return _answer(helper, self._call, progress)
        except JobError:
            if not self._is_cancelled:
                raise
        finally:
            helper.close()
        raise JobCancelled

    def cancel(self) -> None:
        """Stop the work. Safe from any thread."""
        self._is_cancelled = True
        if self._helper:
            self._helper.kill()


class Resident:
    """A helper that stays running between jobs, for those that take less time than starting one.

    It does one at a time, and is started again if it crashes.
    """

    def __init__(self) -> None:
        self._helper: Helper | None = None
        self._in_use = threading.Lock()
        self._busy_since: float | None = None
        self._is_closed = False

    def answer(self, call: _Call, progress: Progress, is_wanted: Callable[[], bool]) -> Any:
        if (since := self._busy_since) and time.monotonic() - since > _WORTH_WAITING_SECONDS:
            self._kill()
        with self._in_use:
            if self._is_closed or not is_wanted():
                raise JobCancelled
            if self._helper is None or self._helper.process.poll() is not None:
                self._close_helper()
                self._helper = _start("_serve")
            self._busy_since = time.monotonic()
            try:
                return _answer(self._helper, call, progress)
            finally:
                self._busy_since = None

    def close(self) -> None:
        """End the helper, without waiting for it. Safe from any thread."""
        self._is_closed = True
        self._kill()
        threading.Thread(target=self._close_when_free, daemon=True).start()

    def _kill(self) -> None:
        if helper := self._helper:
            helper.kill()

    def _close_when_free(self) -> None:
        with self._in_use:
            self._close_helper()

    def _close_helper(self) -> None:
        if self._helper:
            self._helper.close()
            self._helper = None


def _start(function: str) -> Helper:
    try:
        return Helper(__name__, function)
    except OSError as error:
        raise JobError(f"the helper process did not start ({error.strerror})") from error


def _answer(helper: Helper, call: _Call, progress: Progress) -> Any:
    helper.send(call)
    for message in helper.messages():
        match message:
            case _Result(value):
                return value
            case Failure(cause, traceback):
                error = JobError(cause)
                error.add_note(traceback)
                raise error
        progress(message)
    helper.close()
    raise JobError("the helper process stopped unexpectedly")


def _serve() -> None:
    """Answer calls until the parent has gone."""
    parent = Parent()
    calls: SimpleQueue[_Call] = SimpleQueue()
    is_listening = False
    while True:
        try:
            function, arguments = calls.get() if is_listening else parent.receive()
            if not is_listening:
                parent.listen(calls.put)
                is_listening = True
            parent.send(_Result(function(*arguments, parent.send)))
        except Exception as error:  # Whatever went wrong, the parent's user should hear the cause.
            parent.send(Failure.of_exception(getattr(error, "strerror", None) or str(error) or type(error).__name__))


def _serve_in_background() -> None:
    if sys.platform == "win32":
        import ctypes

        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, _WINDOWS_BELOW_NORMAL_PRIORITY)
    else:
        os.nice(_BACKGROUND_NICENESS)
    _serve()
