"""The hidden file that is written before it takes another's place.

Its name, such as `.abcgui-5f3a9c01-4711-0be2d4.part`, has the computer and the process that made it.
So one that a kill has left can be told from one that is still being written.
"""

import os
import re
import secrets
import stat
import sys
import time
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

_SCRATCH_NAME = re.compile(
    r"""\.(
        abcgui-(?P<computer>[0-9a-f]{8})-(?P<process>[0-9]{1,9})-[0-9a-f]{6}
        | [0-9a-f]{12}  # As earlier releases named it.
    )\.part(-journal)?""",
    re.VERBOSE,
)
_ABANDONED_AFTER_SECONDS = 24 * 60 * 60
_BUSY_TRIES = 20 if sys.platform == "win32" else 1
_BUSY_WAIT_SECONDS = 0.05
_WINDOWS_QUERY_PROCESS = 0x1000
_WINDOWS_NO_SUCH_PROCESS = 87
_WINDOWS_STILL_RUNNING = 259


@contextmanager
def scratch_beside(target: Path) -> Iterator[Path]:
    """A free name in the target's folder. Whatever has that name when the block ends is removed."""
    with suppress(OSError):
        remove_abandoned(target.parent, os.listdir(target.parent))
    scratch = target.with_name(f".abcgui-{_this_computer()}-{os.getpid()}-{secrets.token_hex(3)}.part")
    try:
        yield scratch
    finally:
        with suppress(OSError):  # Usually it is gone. If it will not go, the first error is the one to tell.
            if sys.platform == "win32":  # Where a read-only file cannot be removed.
                scratch.chmod(stat.S_IWRITE)
            patiently(scratch.unlink)


def remove_abandoned(folder: Path, names: Iterable[str]) -> None:
    """Remove the scratch files among these whose process has ended, or that nothing has touched for a day."""
    for found in filter(None, map(_SCRATCH_NAME.fullmatch, names)):
        with suppress(OSError):
            scratch = folder / found[0]
            is_orphan = found["computer"] == _this_computer() and not _is_running(int(found["process"]))
            if is_orphan or time.time() - scratch.lstat().st_mtime > _ABANDONED_AFTER_SECONDS:
                scratch.unlink()


def patiently(change: Callable[[], object]) -> None:
    """Make a change to a file, trying again for a moment.

    Windows will not rename or remove an open file, and a virus scanner or a dying helper holds one for a moment.
    """
    for _ in range(_BUSY_TRIES - 1):
        with suppress(PermissionError):
            change()
            return
        time.sleep(_BUSY_WAIT_SECONDS)
    change()


@cache
def _this_computer() -> str:
    if sys.platform == "win32":
        name = os.environ.get("COMPUTERNAME", "")
    else:
        name = os.uname().nodename
    return f"{zlib.crc32(os.fsencode(name)):08x}"


def _is_running(process_id: int) -> bool:
    """Whether a process is running. One that we may not ask about is."""
    if sys.platform == "win32":
        import ctypes

        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.OpenProcess.restype = ctypes.c_void_p
        process = ctypes.c_void_p(kernel.OpenProcess(_WINDOWS_QUERY_PROCESS, False, process_id))
        if not process:
            return ctypes.get_last_error() != _WINDOWS_NO_SUCH_PROCESS
        status = ctypes.c_ulong(_WINDOWS_STILL_RUNNING)
        kernel.GetExitCodeProcess(process, ctypes.byref(status))
        kernel.CloseHandle(process)
        return status.value == _WINDOWS_STILL_RUNNING
    else:
        try:
            os.kill(process_id, 0)  # Sends nothing.
        except OSError as error:
            return not isinstance(error, ProcessLookupError)
        return True
