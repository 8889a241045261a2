"""Windows shortcuts (`.lnk` files), made by the shell's own IShellLink."""

import ctypes
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from uuid import UUID

assert sys.platform == "win32"  # Tells the type checker on other systems to read no further.

_SHELL_LINK_CLASS = UUID("00021401-0000-0000-c000-000000000046")
_SHELL_LINK_INTERFACE = UUID("000214f9-0000-0000-c000-000000000046")
_PERSIST_FILE_INTERFACE = UUID("0000010b-0000-0000-c000-000000000046")
_IN_THIS_PROCESS = 1


class _Method(IntEnum):
    """Places in the interfaces' tables of methods."""

    QUERY_INTERFACE = 0
    RELEASE = 2
    SAVE = 6  # Of IPersistFile; those below are of IShellLinkW.
    SET_DESCRIPTION = 7
    SET_ARGUMENTS = 11
    SET_ICON_LOCATION = 17
    SET_PATH = 20


def write_shortcut(path: Path, command: Sequence[str], icon: Path, description: str) -> None:
    """Write a `.lnk` file. Raises OSError."""
    with _com(), _released() as link, _released() as file:
        ctypes.oledll.ole32.CoCreateInstance(
            _SHELL_LINK_CLASS.bytes_le, None, _IN_THIS_PROCESS, _SHELL_LINK_INTERFACE.bytes_le, ctypes.byref(link)
        )
        _call(link, _Method.SET_PATH, command[0])
        _call(link, _Method.SET_ARGUMENTS, subprocess.list2cmdline(command[1:]))
        _call(link, _Method.SET_DESCRIPTION, description)
        _call(link, _Method.SET_ICON_LOCATION, str(icon), 0)
        _call(link, _Method.QUERY_INTERFACE, _PERSIST_FILE_INTERFACE.bytes_le, ctypes.byref(file))
        _call(file, _Method.SAVE, str(path), True)


@contextmanager
def _com() -> Iterator[None]:
    started = ctypes.windll.ole32.CoInitialize(None) >= 0  # It fails where COM already runs in another mode.
    try:
        yield
    finally:
        if started:
            ctypes.windll.ole32.CoUninitialize()


@contextmanager
def _released() -> Iterator[ctypes.c_void_p]:
    """A place for an interface, which is released afterwards."""
    interface = ctypes.c_void_p()
    try:
        yield interface
    finally:
        if interface:
            _call(interface, _Method.RELEASE)


def _call(interface: ctypes.c_void_p, method: _Method, *arguments: object) -> None:
    """Call a COM method. Raises OSError for a result that means failure."""
    table = ctypes.cast(interface, ctypes.POINTER(ctypes.POINTER(ctypes.c_void_p))).contents
    types = [ctypes.c_int if isinstance(argument, int) else ctypes.c_void_p for argument in arguments]
    function = ctypes.WINFUNCTYPE(ctypes.HRESULT, ctypes.c_void_p, *types)(table[method])
    function(interface, *arguments)
