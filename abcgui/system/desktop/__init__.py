"""Puts abcgui in the applications menu and in Open With for `.abc` files, for this user only, and takes it out again.

entry     what each system must do, and how a failure is told
linux     a desktop entry, an icon and a MIME type
windows   a Start-menu `shortcut`, and registry keys
macos     a small application that passes files on
icons     the icon in each system's format
"""

import sys

from ..launching import is_bundled, window_command
from .entry import DesktopEntry, DesktopError

__all__ = ["DesktopEntry", "DesktopError", "desktop_entry"]


def desktop_entry() -> DesktopEntry | None:
    """Return this system's entry. The download for macOS needs none, being an application that takes files itself."""
    if sys.platform == "win32":
        from .windows import WindowsEntry

        return WindowsEntry(window_command())
    elif sys.platform == "darwin":
        from .macos import MacEntry

        return None if is_bundled() else MacEntry(window_command())
    else:
        from .linux import LinuxEntry

        return LinuxEntry(window_command())
