"""What a file has besides its bytes: an owner, a group, permissions, and extended attributes such as Finder's tags."""

import os
import shutil
import sys
from pathlib import Path

_MAC_ACCESS_LIST_AND_ATTRIBUTES = 0x1 | 0x4
_WINDOWS_IGNORE_MERGE_ERRORS = 0x2


def copy_attributes(source: Path, target: Path) -> None:
    """Give a new file the attributes of another. Raises OSError where this user, or this disk, cannot."""
    if sys.platform != "win32":
        wanted = source.stat()
        made = target.stat()
        if (made.st_uid, made.st_gid) != (wanted.st_uid, wanted.st_gid):
            os.chown(target, wanted.st_uid, wanted.st_gid)
    if sys.platform == "darwin":
        import ctypes

        system = ctypes.CDLL(None, use_errno=True)
        if system.copyfile(bytes(source), bytes(target), None, _MAC_ACCESS_LIST_AND_ATTRIBUTES):
            raise OSError(ctypes.get_errno(), "its attributes could not be copied")
    elif sys.platform == "linux":
        _copy_linux_attributes(source, target)
    shutil.copymode(source, target)


def rename_over(source: Path, target: Path) -> None:
    """Put a file in another's place. On Windows it is this step that keeps the access list and named streams."""
    if sys.platform == "win32":
        import ctypes

        target.replace(target)  # Raises if it is held open, when the next step would leave a temporary file behind.
        replace_file = ctypes.windll.kernel32.ReplaceFileW
        if replace_file(str(target), str(source), None, _WINDOWS_IGNORE_MERGE_ERRORS, None, None):
            return
    source.replace(target)


if sys.platform == "linux":

    def _copy_linux_attributes(source: Path, target: Path) -> None:
        """Copy extended attributes. An access list is one, and a new file may have got another from its folder."""
        try:
            wanted = os.listxattr(source)
        except OSError:  # This disk has none.
            return
        made = os.listxattr(target)
        for name in set(made).difference(wanted):
            os.removexattr(target, name)
        for name in wanted:
            value = os.getxattr(source, name)
            if name not in made or os.getxattr(target, name) != value:
                os.setxattr(target, name, value)
