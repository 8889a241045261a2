"""`abcgui desktop`: a menu entry for this user, by which a file manager can open `.abc` files."""

import re
import shutil
import subprocess
import sys
from argparse import Namespace

import platformdirs

from ..system.files import replacing
from ..system.places import RESOURCES
from .terminal import CommandError, say


def _quoted(path: str) -> str:
    """For an Exec line, which is unescaped once as a string and once as a command."""
    return '"' + re.sub(r'["`$\\]', r"\\\g<0>", path).replace("\\", "\\\\").replace("%", "%%") + '"'


def run(arguments: Namespace) -> int:
    if sys.platform != "linux":
        raise CommandError("abcgui: desktop entries are for Linux; here, use the file manager's Open With.")
    share = platformdirs.user_data_path()
    entry = (RESOURCES / "abcgui.desktop").read_text(encoding="utf-8")
    files = {
        share / "applications/abcgui.desktop": entry.replace(
            "Exec=abcgui", f"Exec={_quoted(sys.executable)} -P -m abcgui"
        ).encode(),
        share / "icons/hicolor/scalable/apps/abcgui.svg": (RESOURCES / "icons/abcgui.svg").read_bytes(),
    }
    for path, content in files.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as scratch:
                scratch.write_bytes(content)
        except OSError as error:
            raise CommandError(f"{path}: not written: {error.strerror}") from error
        say(f"Wrote {path}")
    if updater := shutil.which("update-desktop-database"):
        subprocess.run([updater, share / "applications"], check=False)
    return 0
