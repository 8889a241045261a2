"""`abcgui [FILE...]`: the window."""

import os
import sys
from argparse import Namespace
from ctypes import CDLL
from pathlib import Path

from .terminal import CommandError

_QT_LIBRARIES = (
    "libegl1 libgl1 libglib2.0-0 libxkbcommon-x11-0 libdbus-1-3 libfontconfig1 "
    "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"
)
_ADVICE = f"On Debian or Ubuntu: sudo apt-get install {_QT_LIBRARIES}"


def run(arguments: Namespace) -> int:
    if sys.platform == "linux" and not os.environ.get("QT_QPA_PLATFORM"):
        _check_display()
    try:
        from ..ui.app import run_window
    except ImportError as error:
        raise CommandError(f"abcgui: Qt did not load ({error}). {_ADVICE}") from error
    return run_window([Path(os.path.abspath(name)) for name in arguments.files])


def _check_display() -> None:
    """Qt aborts in these cases, with a message that does not say what to do."""
    if os.environ.get("WAYLAND_DISPLAY"):
        return
    if not os.environ.get("DISPLAY"):
        raise CommandError(
            "abcgui: there is no display to open the window on. `abcgui play FILE` plays in the terminal."
        )
    try:
        for library in (
            "libxcb-cursor.so.0",
            "libxkbcommon-x11.so.0",
            "libxcb-icccm.so.4",
            "libxcb-keysyms.so.1",
            "libxcb-shape.so.0",
        ):
            CDLL(library)
    except OSError as error:
        raise CommandError(f"abcgui: Qt needs a system library ({error}). {_ADVICE}") from error
