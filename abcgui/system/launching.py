"""The commands that start this copy of abcgui again, whether Python runs it or it is a self-contained download."""

import os
import sys
from pathlib import Path

HELPER_FLAG = "--helper"
"""A download has no `python` to start, so its own program takes this first argument to become a helper."""

_IMPORT_ROOT = str(Path(__file__).resolve().parents[2])


def is_bundled() -> bool:
    """Whether this is a self-contained download."""
    return bool(getattr(sys, "frozen", False))


def window_command() -> list[str]:
    """Return the command that opens the window, with no console beside it on Windows. Files may be added to its end."""
    program = Path(sys.executable)
    if sys.platform == "win32":
        windowed = program.with_name("abcgui.exe" if is_bundled() else "pythonw.exe")
        if windowed.exists():
            program = windowed
    if is_bundled():
        return [str(program)]
    # -P keeps the current folder, which may hold anyone's files, off the import path.
    return [str(program), "-P", "-m", "abcgui"]


def helper_command(module: str, function: str) -> list[str]:
    """Return the command that calls `helpers.run_helper(module, function)` in a new process."""
    if is_bundled():
        return [sys.executable, HELPER_FLAG, module, function]
    statements = (
        "import sys",
        f"sys.path.append({_IMPORT_ROOT!a})",
        "from abcgui.system.helpers import run_helper",
        f"run_helper({module!r}, {function!r})",
    )
    return [sys.executable, "-P", "-c", "; ".join(statements)]


def unbundle_environment() -> None:
    """In a download: stop the programs that it starts, such as a file manager, from loading its libraries."""
    if sys.platform == "linux":
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", ""):
            os.environ["LD_LIBRARY_PATH"] = original
    # Its own helpers must then find those libraries afresh.
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"


def keep_numpy_to_one_thread() -> None:
    """Stop numpy's linear algebra from starting threads. Call it before numpy is imported.

    Our matrices are small, so the threads only spin: they more than double the processor time of an export.
    """
    for library in ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "MKL_NUM_THREADS"):
        os.environ[library] = "1"
