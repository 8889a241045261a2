"""macOS: a small application in `~/Applications` that starts abcgui with the files that it is given.

Finder sends files as Apple events, not arguments. An AppleScript droplet receives those, and the system can make one.
"""

import os
import plistlib
import shlex
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from xml.parsers.expat import ExpatError

from .entry import ENDINGS, DesktopEntry, DesktopError, run_tool
from .icons import icns_bytes

_IDENTIFIER = "org.abcgui.launcher"
_REGISTER = "/System/Library/Frameworks/CoreServices.framework/Frameworks/LaunchServices.framework/Support/lsregister"

DOCUMENT_TYPES = [
    {
        "CFBundleTypeName": "Song",
        "CFBundleTypeExtensions": [ending.lstrip(".") for ending in ENDINGS],
        "CFBundleTypeRole": "Viewer",
        "LSHandlerRank": "Alternate",
    }
]
"""For the `Info.plist` of an application that opens our files."""

MICROPHONE_REASON = "abcgui listens only when you ask it to follow your singing."
"""Without one, macOS ends a process that opens the microphone."""

# `do shell script` waits for as long as the command's output is open, hence the redirection.
_DROPLET = """
on run
    my startWindow("")
end run

on open chosenFiles
    set quotedPaths to ""
    repeat with chosenFile in chosenFiles
        set quotedPaths to quotedPaths & " " & quoted form of (POSIX path of chosenFile)
    end repeat
    my startWindow(quotedPaths)
end open

on startWindow(quotedPaths)
    do shell script {command} & quotedPaths & " >/dev/null 2>&1 &"
end startWindow
"""


class MacEntry(DesktopEntry):
    """The entry on macOS: `~/Applications/abcgui.app`. Another application of that name is left alone."""

    menu_name = "the Applications folder in your home folder"

    def __init__(self, command: Sequence[str]) -> None:
        super().__init__(command)
        self._application = Path.home() / "Applications/abcgui.app"

    def is_installed(self) -> bool:
        try:
            return bool(_read_info(self._application).get("CFBundleIdentifier") == _IDENTIFIER)
        except (OSError, ValueError, ExpatError):
            return False

    def _install(self) -> list[str]:
        if os.path.lexists(self._application) and not self.is_installed():
            raise DesktopError(f"{self._application} is another application; move it away and try again")
        self._application.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".", dir=self._application.parent) as scratch:
            built = Path(scratch, self._application.name)
            self._build(built)
            self._remove()
            built.rename(self._application)
        if os.path.exists(_REGISTER):  # Finder would notice it anyway, but later.
            run_tool(_REGISTER, "-f", self._application)
        return [str(self._application)]

    def _remove(self) -> list[str]:
        if not self.is_installed():
            return []
        shutil.rmtree(self._application)
        return [str(self._application)]

    def _build(self, application: Path) -> None:
        script = _DROPLET.format(command=_applescript_string(shlex.join(self._command)))
        run_tool("osacompile", "-o", application, "-e", script)
        (application / "Contents/Resources/abcgui.icns").write_bytes(icns_bytes())
        info = _read_info(application)
        info.pop("CFBundleIconName", None)  # It would win over the icon file.
        info["CFBundleIconFile"] = "abcgui"
        info["CFBundleIdentifier"] = _IDENTIFIER
        info["CFBundleName"] = "abcgui"
        info["CFBundleDocumentTypes"] = DOCUMENT_TYPES
        info["NSMicrophoneUsageDescription"] = MICROPHONE_REASON
        (application / "Contents/Info.plist").write_bytes(plistlib.dumps(info))
        run_tool("codesign", "--force", "--sign", "-", application)  # The changes broke its own, unnamed signature.


def _read_info(application: Path) -> dict[str, Any]:
    return dict(plistlib.loads((application / "Contents/Info.plist").read_bytes()))


def _applescript_string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
