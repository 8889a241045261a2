"""A file opened from a file manager goes to the window that is already running, by a local socket or named pipe."""

import hashlib
import json
import os
import stat
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from multiprocessing.connection import Client, Listener
from pathlib import Path

from .places import Places

Receiver = Callable[[list[Path]], None]

_PATIENCE_SECONDS = 5.0
_RETRY_SECONDS = 0.05
_LONGEST_MESSAGE_BYTES = 1 << 22
_TAKEN = b"taken"
_ANY_PROCESS = -1


class Inbox:
    """The running window's end. Files that come before there is a receiver wait for it."""

    def __init__(self, address: str) -> None:
        """Raises OSError if another window has the address."""
        self._address = address
        self._receiver: Receiver | None = None
        self._waiting: list[Path] = []
        self._closed = False
        self._lock = threading.Lock()
        with ExitStack() as held:
            _reserve(address, held)
            self._listener = held.enter_context(Listener(address, backlog=64))
            self._held = held.pop_all()
        self._thread = threading.Thread(target=self._serve, name="handed-over files", daemon=True)
        self._thread.start()

    def deliver_to(self, receiver: Receiver) -> None:
        """Set the function that takes the files. It will be called on another thread."""
        with self._lock:
            self._receiver = receiver
            if self._waiting:
                receiver(self._waiting)

    def close(self) -> None:
        """Stop taking files. From now on, a file opens a new window."""
        if not self._closed:
            self._closed = True
            with suppress(OSError):
                Client(self._address).close()  # Nothing else wakes the thread from waiting for a caller.
                self._thread.join(_PATIENCE_SECONDS)

    def _serve(self) -> None:
        with suppress(OSError), self._held:  # The socket's file may have been cleared away.
            while not self._closed:
                with self._listener.accept() as caller, suppress(OSError, EOFError, ValueError, TypeError):
                    if not self._closed and caller.poll(_PATIENCE_SECONDS):
                        self._take([Path(name) for name in json.loads(caller.recv_bytes(_LONGEST_MESSAGE_BYTES))])
                        caller.send_bytes(_TAKEN)

    def _take(self, paths: list[Path]) -> None:
        with self._lock:
            if self._receiver:
                self._receiver(paths)
            else:
                self._waiting += paths


class HandedOver(Exception):
    """Raised where the running window has taken the files, so this process has nothing left to do."""


def become_the_window(places: Places, paths: Sequence[Path]) -> Inbox | None:
    """Hand files to a running window, or else open this one's inbox.

    Raises HandedOver. Gives None if this window must open beside another, or can have no inbox.

    Several files chosen together start several processes at once. One wins the address, and the others call it.
    """
    try:
        address = _address(places)
    except OSError:
        return None
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError):
            return Inbox(address)
        if not paths:
            break
        if _send(address, paths):
            raise HandedOver
        time.sleep(_RETRY_SECONDS)
    return None


def _send(address: str, paths: Sequence[Path]) -> bool:
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.AllowSetForegroundWindow(_ANY_PROCESS)  # Or the window could not come to the front.
    try:
        with Client(address) as window:
            window.send_bytes(json.dumps([str(path) for path in paths]).encode())
            return window.poll(_PATIENCE_SECONDS) and window.recv_bytes() == _TAKEN
    except (OSError, EOFError):
        return False


def _address(places: Places) -> str:
    """One for each user's library on each screen."""
    owner = [str(places.data), os.environ.get("DISPLAY"), os.environ.get("WAYLAND_DISPLAY")]
    name = hashlib.blake2b(json.dumps(owner).encode(), digest_size=8).hexdigest()
    if sys.platform == "win32":
        return rf"\\.\pipe\abcgui-{name}"
    else:
        # Not under the library's own folder, since a socket's path must be short.
        folder = Path(os.environ.get("XDG_RUNTIME_DIR") or tempfile.gettempdir(), f"abcgui-{os.getuid()}")
        folder.mkdir(mode=stat.S_IRWXU, exist_ok=True)
        status = folder.lstat()
        if status.st_uid != os.getuid() or status.st_mode & (stat.S_IRWXG | stat.S_IRWXO):
            raise PermissionError(f"{folder} is open to other users")
        return str(folder / name)


def _reserve(address: str, held: ExitStack) -> None:
    """Take the lock that makes this the running window.

    Raises OSError if another process has. A socket's file would outlive a crash, and a lock does not.
    """
    if sys.platform == "win32":
        import msvcrt

        name = address.rpartition("\\")[2]
        lock = held.enter_context(Path(tempfile.gettempdir(), f"{name}.lock").open("ab"))  # noqa: SIM115
        msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        lock = held.enter_context(Path(f"{address}.lock").open("ab"))  # noqa: SIM115
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        Path(address).unlink(missing_ok=True)
