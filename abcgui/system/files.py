"""Writing files so that a failure, or a kill, never leaves half of one."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    scratch = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        yield scratch
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A scratch path to write. It takes the target's place only if the block ends without an error."""
    target = Path(os.path.realpath(target))
    with _scratch_beside(target) as scratch:
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)


def free_names(wanted: Path) -> Iterator[Path]:
    """`song.abc`, `song (2).abc` and so on, leaving out those that exist."""
    for number in count(1):
        name = wanted if number == 1 else wanted.with_stem(f"{wanted.stem} ({number})")
        if not os.path.lexists(name):
            yield name


def copy_without_overwriting(source: Path, wanted: Path) -> Path:
    """Copy a file, under another name if the wanted one is taken. Gives the path that it got."""
    wanted.parent.mkdir(parents=True, exist_ok=True)
    with _scratch_beside(wanted) as scratch:
        shutil.copyfile(source, scratch)
        for target in free_names(wanted):
            try:
                target.touch(exist_ok=False)  # Claims the name, even against another program.
            except FileExistsError:
                continue
            return scratch.replace(target)
    raise AssertionError("names never run out")
