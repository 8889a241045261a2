"""Heavy work in another process, where it can neither hold the GIL nor crash the window."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import IO, Any

from .launching import helper_command
from .streams import STDERR, STDIN, STDOUT, point_at_null, provide_missing_streams, redirect

Progress = Callable[[float], None]
"""Takes the share done, from 0 to 1."""

_BACKGROUND_NICENESS = 10
_WINDOWS_BELOW_NORMAL_PRIORITY = 0x4000


class JobError(Exception):
    """The work failed; the message says why."""


class JobCancelled(Exception):
    """The work was stopped by `Job.cancel`."""


def start_helper(module: str, function: str) -> "subprocess.Popen[bytes]":
    """Run a function in a new interpreter. It reads its parent from `sys.stdin`, and answers on `helper_output()`."""
    return subprocess.Popen(
        helper_command(module, function),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=None if os.environ.get("ABCGUI_DEBUG") else subprocess.DEVNULL,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def run_helper(module: str, function: str) -> None:
    """The first thing that a helper does.

    The pipe from the parent is moved off descriptor 0. On Windows, whatever touches a pipe waits for a thread
    that is reading it, and libraries such as numpy's touch standard input as they load.
    """
    provide_missing_streams()
    sys.stdin = os.fdopen(os.dup(STDIN), encoding="utf-8")
    point_at_null(STDIN)
    getattr(import_module(module), function)()


def helper_output() -> IO[bytes]:
    """In a helper: the pipe to its parent, kept clear of whatever libraries print."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    pipe = os.fdopen(os.dup(STDOUT), "wb")
    redirect(STDOUT, to=STDERR)
    return pipe


def close_helper(process: "subprocess.Popen[bytes]") -> None:
    """End a helper at once, and free its pipes."""
    process.kill()
    process.wait()
    for pipe in (process.stdin, process.stdout):
        with suppress(OSError):
            assert pipe
            pipe.close()


class Job:
    """Calls `function(*arguments, progress)` in a helper process, at low priority."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._call = (function, arguments)
        self._process: subprocess.Popen[bytes] | None = None
        self._cancelled = False

    def run(self, progress: Progress = lambda _: None) -> Any:
        """Wait for the result. Raises JobError or JobCancelled."""
        try:
            process = self._process = start_helper(__name__, "_serve")
        except OSError as error:
            raise JobError(f"the helper process did not start ({error.strerror})") from error
        assert process.stdin and process.stdout
        try:
            if not self._cancelled:
                pickle.dump(self._call, process.stdin)
                process.stdin.flush()
            while not self._cancelled:
                kind, value = pickle.load(process.stdout)
                if kind == "result":
                    return value
                if kind == "error":
                    raise JobError(value)
                progress(value)
        except (EOFError, OSError, pickle.UnpicklingError):
            if not self._cancelled:
                raise JobError("the helper process stopped unexpectedly") from None
        finally:
            close_helper(process)
        raise JobCancelled

    def cancel(self) -> None:
        """Safe from any thread."""
        self._cancelled = True
        if self._process:
            self._process.kill()


def _serve() -> None:
    """The helper's side of a Job."""
    pipe = helper_output()
    _lower_priority()

    def send(kind: str, value: object) -> None:
        pipe.write(pickle.dumps((kind, value)))
        pipe.flush()

    try:
        function, arguments = pickle.load(sys.stdin.buffer)
        threading.Thread(target=_exit_with_parent, daemon=True).start()
        send("result", function(*arguments, lambda share: send("progress", share)))
    except Exception as error:  # Whatever went wrong, the parent's user should hear the cause.
        send("error", getattr(error, "strerror", None) or str(error) or type(error).__name__)


def _lower_priority() -> None:
    if sys.platform == "win32":
        import ctypes

        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, _WINDOWS_BELOW_NORMAL_PRIORITY)
    else:
        os.nice(_BACKGROUND_NICENESS)


def _exit_with_parent() -> None:
    """The parent writes nothing more, so this read ends only when it has gone."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)
