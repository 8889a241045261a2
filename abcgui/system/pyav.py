"""Whether PyAV, the `video` extra, is installed, and how to get it. Asking does not load it."""

import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from .launching import is_bundled

_PIP_ARGUMENTS = ("-m", "pip", "install", "--only-binary=:all:", "av")


def why_no_pyav(purpose: str) -> str:
    """Say that something, such as `video`, needs PyAV, ending with how to get it. Empty if it is installed."""
    if find_spec("av"):
        return ""
    if is_bundled():
        return f"{purpose} needs PyAV, which this download leaves out. Get one built with video, or install with Python"
    return f"{purpose} needs PyAV, which is not installed. To get it, run this in a terminal: {_pip_command()}"


def _pip_command() -> str:
    if sys.platform == "win32":  # `pythonw` would show nothing.
        return subprocess.list2cmdline([Path(sys.executable).with_name("python.exe"), *_PIP_ARGUMENTS])
    else:
        return shlex.join([sys.executable, *_PIP_ARGUMENTS])
