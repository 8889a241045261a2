"""Writing files so that a failure, or a kill, never leaves half of one; and names that every system accepts."""

import errno
import os
import re
import secrets
import shutil
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

# Windows takes these for devices, in any case and whatever ending follows.
_DEVICE_NAME = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³])(?= *(\.|$))", re.IGNORECASE)
_FORBIDDEN_CHARACTERS = '<>:"/\\|?*'
_LONGEST_STEM = 60
_BUSY_TRIES = 20 if sys.platform == "win32" else 1
_BUSY_WAIT_SECONDS = 0.05


def portable_stem(text: str) -> str:
    """Return any text as a file name, without an ending, that every system accepts. It may come out empty."""
    kept = "".join(" " if each in _FORBIDDEN_CHARACTERS or not each.isprintable() else each for each in text)
    stem = " ".join(kept.split())[:_LONGEST_STEM].strip(". ")
    if device := _DEVICE_NAME.match(stem):
        return f"{device[0]}_{stem[device.end() :]}"
    return stem


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A scratch path to write. It takes the target's place only if the block ends without an error."""
    _refuse_device(target)
    target = Path(os.path.realpath(target))
    with _scratch_beside(target) as scratch:
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        _patiently(lambda: scratch.replace(target))


def write_atomically(target: Path, content: bytes) -> None:
    """Write a whole file, and make its folder if need be."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with replacing(target) as scratch:
        scratch.write_bytes(content)


def free_names(wanted: Path) -> Iterator[Path]:
    """Yield `song.abc`, `song (2).abc` and so on, leaving out those that exist."""
    for number in count(1):
        name = wanted if number == 1 else wanted.with_stem(f"{wanted.stem} ({number})")
        if not os.path.lexists(name):
            yield name


def copy_without_overwriting(source: Path, wanted: Path) -> Path:
    """Copy a file, under another name if the wanted one is taken. Gives the path that it got."""
    wanted.parent.mkdir(parents=True, exist_ok=True)
    with _scratch_beside(wanted) as scratch:
        shutil.copyfile(source, scratch)
        target = next(name for name in free_names(wanted) if _claim(name))
        _patiently(lambda: scratch.replace(target))
    return target


def _claim(name: Path) -> bool:
    """Take a name, even against another program."""
    try:
        name.touch(exist_ok=False)
    except FileExistsError:
        return False
    return True


def _refuse_device(target: Path) -> None:
    """Refuse a target that is not an ordinary file.

    Renaming a file onto a device or a pipe would destroy it, or lose the file.
    """
    if sys.platform == "win32" and _DEVICE_NAME.match(target.name):
        raise OSError(errno.EINVAL, "Windows keeps that name for a device")
    if target.exists() and not target.is_file():
        raise OSError(errno.EINVAL, "that is a folder or a device, not a file")


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    scratch = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        yield scratch
    finally:
        with suppress(OSError):  # Usually it is gone. If it will not go, the first error is the one to tell.
            if sys.platform == "win32":  # Where a read-only file cannot be removed.
                scratch.chmod(stat.S_IWRITE)
            _patiently(scratch.unlink)


def _patiently(change: Callable[[], object]) -> None:
    """Make a change to a file, trying again for a moment.

    Windows will not rename or remove an open file, and a virus scanner or a dying helper holds one for a moment.
    """
    for _ in range(_BUSY_TRIES - 1):
        with suppress(PermissionError):
            change()
            return
        time.sleep(_BUSY_WAIT_SECONDS)
    change()
