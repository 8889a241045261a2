"""Heavy work in another process, where it can neither hold the GIL nor crash the window."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

Progress = Callable[[float], None]
"""Takes the share done, from 0 to 1."""

_BACKGROUND_NICENESS = 10
_IMPORT_ROOT = str(Path(__file__).resolve().parents[2])


class JobError(Exception):
    """The work failed; the message says why."""


class JobCancelled(Exception):
    pass


def start_helper(module: str, function: str) -> "subprocess.Popen[bytes]":
    """Run a function in a new interpreter, with pipes for standard input and output."""
    # -P keeps the current folder, which may hold anyone's files, off the import path.
    code = f"import sys; sys.path.append({_IMPORT_ROOT!r}); from {module} import {function}; {function}()"
    return subprocess.Popen(
        [sys.executable, "-P", "-c", code],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=None if os.environ.get("ABCGUI_DEBUG") else subprocess.DEVNULL,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def helper_output() -> IO[bytes]:
    """In a helper: the pipe to its parent, kept clear of whatever libraries print."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return pipe


def close_helper(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    process.wait()
    for pipe in (process.stdin, process.stdout):
        with suppress(OSError):
            assert pipe
            pipe.close()


class Job:
    """Calls `function(*arguments, progress)` in a helper process."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._call = function, arguments
        self._process: subprocess.Popen[bytes] | None = None
        self._cancelled = False

    def run(self, progress: Progress = lambda _: None) -> Any:
        """Wait for the result. Raises JobError or JobCancelled."""
        process = self._process = start_helper(__name__, "_serve")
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


def _exit_with_parent() -> None:
    os.read(0, 1)
    os._exit(1)


def _serve() -> None:
    pipe = helper_output()
    if hasattr(os, "nice"):
        os.nice(_BACKGROUND_NICENESS)

    def send(kind: str, value: object) -> None:
        pipe.write(pickle.dumps((kind, value)))
        pipe.flush()

    try:
        function, arguments = pickle.load(sys.stdin.buffer)
        threading.Thread(target=_exit_with_parent, daemon=True).start()
        send("result", function(*arguments, lambda share: send("progress", share)))
    except Exception as error:  # Whatever went wrong, the parent's user should hear the cause.
        send("error", getattr(error, "strerror", None) or str(error) or type(error).__name__)
