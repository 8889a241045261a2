"""Keeps a tunebook that is about to be replaced by a single song.

Whoever agrees to replace `session.abc` may not know that it holds three hundred tunes.
"""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...music import SongError
from ...notation import read_tunes
from ...system.files import copy_without_overwriting, name_with, replacing

_TUNEBOOK_ENDINGS = (".abc", ".txt", "")


@contextmanager
def replacing_with_song(target: Path, tell: Callable[[str], object]) -> Iterator[Path]:
    """As `replacing`, but a tunebook is first copied to a new name beside it. `tell` then gets a sentence."""
    kept = None
    with replacing(target) as scratch:
        yield scratch
        if _may_be_tunebook(Path(os.path.realpath(target))):
            kept = copy_without_overwriting(target, name_with(target, " (replaced)"))
            with suppress(OSError):  # Some disks have no permissions.
                shutil.copymode(target, kept)
    if kept:
        tell(f"The tunebook that was there is kept as {kept}")


def _may_be_tunebook(path: Path) -> bool:
    if path.suffix.lower() not in _TUNEBOOK_ENDINGS or not path.exists():
        return False
    try:
        return len(read_tunes(path)) > 1
    except SongError:  # Too large to tell.
        return True
