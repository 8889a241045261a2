"""`abcgui [FILE...]`: the window, or the one that is already running."""

import ctypes
import gc
import os
import sys
from argparse import Namespace
from pathlib import Path

from ...system.handover import HandedOver, Inbox, become_the_window
from ...system.places import Places
from ...system.streams import has_console
from ..terminal import CommandError

_QT_PACKAGES = (
    "libegl1 libgl1 libglib2.0-0 libxkbcommon-x11-0 libdbus-1-3 libfontconfig1 "
    "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"
)
_X11_LIBRARIES = (
    "libxcb-cursor.so.0",
    "libxkbcommon-x11.so.0",
    "libxcb-icccm.so.4",
    "libxcb-keysyms.so.1",
    "libxcb-shape.so.0",
)
_LINUX_ADVICE = f"On Debian or Ubuntu: sudo apt-get install {_QT_PACKAGES}"
_WINDOWS_ERROR_ICON = 0x10


def run(arguments: Namespace) -> int:
    if sys.platform == "linux" and not os.environ.get("QT_QPA_PLATFORM"):
        _check_display()
    paths = [Path(os.path.abspath(name)) for name in arguments.files]
    try:
        inbox = become_the_window(Places.usual(), paths)
    except HandedOver:
        return 0
    gc.disable()  # Starting makes much that lasts and little garbage. `run_window` turns it on again.
    try:
        return _open_window(paths, inbox)
    finally:
        gc.enable()
        if inbox:
            inbox.close()


def _open_window(paths: list[Path], inbox: Inbox | None) -> int:
    try:
        from ...ui.app import run_window
    except ImportError as error:
        advice = _LINUX_ADVICE if sys.platform == "linux" else "Try installing abcgui again."
        problem = f"abcgui: Qt did not load ({error}). {advice}"
        _show_where_there_is_no_console(problem)
        raise CommandError(problem) from error
    return run_window(paths, inbox)


def _check_display() -> None:
    """Refuse clearly where Qt could not open a window.

    Qt aborts in these cases, with a message that does not say what to do.
    """
    if os.environ.get("WAYLAND_DISPLAY"):
        return
    if not os.environ.get("DISPLAY"):
        raise CommandError(
            "abcgui: there is no display to open the window on. `abcgui play FILE` plays in the terminal."
        )
    try:
        for library in _X11_LIBRARIES:
            ctypes.CDLL(library)
    except OSError as error:
        raise CommandError(f"abcgui: Qt needs a system library ({error}). {_LINUX_ADVICE}") from error


def _show_where_there_is_no_console(problem: str) -> None:
    if sys.platform == "win32" and not has_console():
        ctypes.windll.user32.MessageBoxW(None, problem, "abcgui", _WINDOWS_ERROR_ICON)
