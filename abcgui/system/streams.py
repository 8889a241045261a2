"""Standard input, output and error, which a program that Windows starts without a console does not have."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

STDIN, STDOUT, STDERR = range(3)

_WINDOWS_STDIN_HANDLE = -10  # Output's is -11, and error's -12.


def has_console() -> bool:
    """Whether the program was started with anywhere to write its errors."""
    return sys.__stderr__ is not None


def provide_missing_streams() -> None:
    """Put the null device in the place of each one that is missing, so that no other code need care."""
    for descriptor, name in enumerate(("stdin", "stdout", "stderr")):
        if not _is_open(descriptor):
            point_at_null(descriptor)
        if getattr(sys, name) is None:
            mode = "r" if descriptor == STDIN else "w"
            setattr(sys, name, os.fdopen(descriptor, mode, encoding="utf-8", closefd=False))


def point_at_null(descriptor: int) -> None:
    """Make a standard descriptor read nothing and swallow everything."""
    null = os.open(os.devnull, os.O_RDWR)
    if null != descriptor:
        os.dup2(null, descriptor)
        os.close(null)
    _tell_windows(descriptor)


def redirect(descriptor: int, to: int) -> None:
    """Make a standard descriptor lead where another does."""
    os.dup2(to, descriptor)
    _tell_windows(descriptor)


@contextmanager
def errors_hidden() -> Iterator[None]:
    """Drop what C libraries write to standard error meanwhile."""
    provide_missing_streams()
    saved = os.dup(STDERR)
    try:
        point_at_null(STDERR)
        yield
    finally:
        redirect(STDERR, to=saved)
        os.close(saved)


def _is_open(descriptor: int) -> bool:
    try:
        os.fstat(descriptor)
    except OSError:
        return False
    return True


def _tell_windows(descriptor: int) -> None:
    """Point a Windows standard handle at a descriptor.

    Windows keeps standard handles apart from descriptors, and only a console program's follow by themselves.
    """
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(descriptor))
        ctypes.windll.kernel32.SetStdHandle(_WINDOWS_STDIN_HANDLE - descriptor, handle)
