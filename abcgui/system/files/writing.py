"""Replaces and copies files, so that at every moment there is a whole one."""

import errno
import os
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from .attributes import copy_attributes, rename_over
from .names import DEVICE_NAME, free_names, name_with
from .scratch import patiently, scratch_beside

_WRITABLE_BY_ANYONE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A scratch path to write. It takes the target's place only if the block ends without an error.

    The target keeps its links, owner, group, permissions and extended attributes.
    """
    _refuse_unless_replaceable(target)
    target = Path(os.path.realpath(target))
    with scratch_beside(target) as scratch:
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        if not target.exists():
            patiently(lambda: scratch.replace(target))
        elif _can_stand_in(scratch, target):
            patiently(lambda: rename_over(scratch, target))
        else:
            _write_into(target, scratch)


def write_atomically(target: Path, content: bytes) -> None:
    """Write a whole file, and make its folder if need be."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with replacing(target) as scratch:
        scratch.write_bytes(content)


def copy_without_overwriting(source: Path, wanted: Path) -> Path:
    """Copy a file, under another name if the wanted one is taken. Gives the path that it got."""
    wanted.parent.mkdir(parents=True, exist_ok=True)
    with scratch_beside(wanted) as scratch:
        shutil.copyfile(source, scratch)
        return _move_to_free_name(scratch, wanted)


def is_read_only(path: Path) -> bool:
    """Whether a file is marked as not to be changed.

    Replacing a file needs no leave to write to it, and an administrator has leave anyway; so this is asked first.
    """
    return not (os.access(path, os.W_OK) and path.stat().st_mode & _WRITABLE_BY_ANYONE)


def _refuse_unless_replaceable(target: Path) -> None:
    """Refuse a target that is read-only, or is not an ordinary file.

    Renaming a file onto a device or a pipe would destroy it, or lose the file.
    """
    if sys.platform == "win32" and DEVICE_NAME.match(target.name):
        raise OSError(errno.EINVAL, "Windows keeps that name for a device")
    if target.exists() and not target.is_file():
        raise OSError(errno.EINVAL, "that is a folder or a device, not a file")
    if target.exists() and is_read_only(target):
        raise OSError(errno.EACCES, "the file is read-only", str(target))


def _can_stand_in(scratch: Path, target: Path) -> bool:
    """Give the scratch file the target's attributes, and say whether renaming it would then lose nothing."""
    try:
        copy_attributes(target, scratch)
    except OSError:
        return False
    return target.stat().st_nlink <= 1


def _write_into(target: Path, scratch: Path) -> None:
    """Write into a file that must stay the same file.

    That is not one step, so until it is done the new content stands beside it, where the user would find it.
    """
    with target.open("r+b", buffering=0) as unbuffered:
        whole = _move_to_free_name(scratch, name_with(target, " (being saved)"))
        try:
            _make_room(unbuffered, whole.stat().st_size)
        except OSError:
            whole.unlink()
            raise
    try:
        with whole.open("rb") as new, target.open("r+b") as old:
            shutil.copyfileobj(new, old)
            old.truncate()
            os.fsync(old.fileno())
    except OSError as error:
        raise OSError(error.errno, f"{error.strerror}. It may be damaged, but {whole.name} is whole") from error
    with suppress(OSError):
        patiently(whole.unlink)


def _make_room(file: BinaryIO, size_bytes: int) -> None:
    """Lengthen a file, or leave it as it was, so that a full disk is met before anything is overwritten."""
    old_bytes = file.seek(0, os.SEEK_END)
    try:
        while (missing_bytes := size_bytes - file.tell()) > 0:
            file.write(b"\n" * min(missing_bytes, 1 << 20))
    except OSError:
        file.truncate(old_bytes)
        raise


def _move_to_free_name(scratch: Path, wanted: Path) -> Path:
    target = next(name for name in free_names(wanted) if _claim(name))
    patiently(lambda: scratch.replace(target))
    return target


def _claim(name: Path) -> bool:
    """Take a name, even against another program."""
    try:
        name.touch(exist_ok=False)
    except FileExistsError:
        return False
    return True
