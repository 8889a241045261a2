"""Helper processes: starting one, the messages to and from it, and its end.

The synth, the microphone and every Job use this. A message is any object, and crosses the pipe as one pickle.

    helper = Helper("abcgui.x", "main")         def main():
    helper.send(question)                           parent = Parent()
    for answer in helper.messages():                parent.send(answer_to(parent.receive()))
        ...
    helper.close()

When either process ends, the other's messages simply stop. A helper exits with its parent.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from typing import IO, Any, NamedTuple

from .launching import helper_command, keep_numpy_to_one_thread
from .streams import STDERR, STDIN, STDOUT, point_at_null, provide_missing_streams, redirect


class Failure(NamedTuple):
    """The message by which a helper says that its work has failed."""

    cause: str
    """For the user."""
    traceback: str = ""
    """For the log."""

    @staticmethod
    def of_exception(cause: str) -> "Failure":
        """A failure with the traceback of the exception that is being handled."""
        return Failure(cause, traceback.format_exc())


class Helper:
    """The parent's end of a function that runs in a new interpreter."""

    def __init__(self, module: str, function: str) -> None:
        """Start the process. Raises OSError."""
        self.process = subprocess.Popen(
            helper_command(module, function),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("ABCGUI_DEBUG") else subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def send(self, message: object) -> None:
        """Send a message. If the helper has died it is dropped: `messages` ends, and its reader says so."""
        assert self.process.stdin
        with suppress(OSError, ValueError):
            _write(self.process.stdin, message)

    def messages(self) -> Iterator[Any]:
        """Yield what the helper sends, until it has gone."""
        assert self.process.stdout
        return _read_all(self.process.stdout)

    def kill(self) -> None:
        """End the process at once. Safe from any thread."""
        self.process.kill()

    def close(self) -> None:
        """End the process, and free its pipes. No other thread may be using them."""
        self.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                assert pipe
                pipe.close()


class Parent:
    """The helper's end. Its pipe is kept clear of whatever libraries print."""

    def __init__(self) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
        self._pipe = os.fdopen(os.dup(STDOUT), "wb")
        redirect(STDOUT, to=STDERR)

    def send(self, message: object) -> None:
        _write(self._pipe, message)

    def receive(self) -> Any:
        """Wait for the first message, and exit if the parent has gone."""
        for message in _read_all(sys.stdin.buffer):
            return message
        os._exit(0)

    def listen(self, take: Callable[[Any], object]) -> None:
        """Hand each further message to `take`, on a thread that exits the process when the parent has gone.

        Load libraries first: on Windows, a wait on the pipe can block their loading.
        """

        def take_all() -> None:
            try:
                for message in _read_all(sys.stdin.buffer):
                    take(message)
            finally:
                os._exit(0)

        threading.Thread(target=take_all, daemon=True).start()


def run_helper(module: str, function: str) -> None:
    """Call the function that a helper was started for.

    The pipe from the parent is moved off descriptor 0. On Windows, whatever touches a pipe waits for a thread
    that is reading it, and libraries such as numpy's touch standard input as they load.
    """
    provide_missing_streams()
    keep_numpy_to_one_thread()
    sys.stdin = os.fdopen(os.dup(STDIN), encoding="utf-8")
    point_at_null(STDIN)
    getattr(import_module(module), function)()


def _write(pipe: IO[bytes], message: object) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _read_all(pipe: IO[bytes]) -> Iterator[Any]:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)
