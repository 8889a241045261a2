"""Linux, and other desktops that follow freedesktop.org: a desktop entry, an icon and a MIME type."""

import configparser
import io
import os
import re
import shutil
from collections.abc import Sequence

import platformdirs

from ..files import write_atomically
from ..places import RESOURCES
from .entry import DesktopEntry, DesktopError, remove_files, run_tool

_MIME_TYPE = "text/vnd.abc"
_CACHE_SECTION = "MIME Cache"


class LinuxEntry(DesktopEntry):
    """The entry on Linux: three files under `~/.local/share`, and the caches that are made from them."""

    menu_name = "the applications menu"

    def __init__(self, command: Sequence[str]) -> None:
        super().__init__(command)
        self._share = platformdirs.user_data_path()
        self._entry = self._share / "applications/abcgui.desktop"
        self._icon = self._share / "icons/hicolor/scalable/apps/abcgui.svg"
        self._mime_type = self._share / "mime/packages/abcgui.xml"

    def is_installed(self) -> bool:
        return os.path.exists(self._entry) and os.path.exists(self._mime_type)

    def _install(self) -> list[str]:
        entry = (RESOURCES / "abcgui.desktop").read_text(encoding="utf-8")
        entry = entry.replace("Exec=abcgui", "Exec=" + _exec_line(self._command))
        write_atomically(self._entry, os.fsencode(entry))
        write_atomically(self._icon, (RESOURCES / "icons/abcgui.svg").read_bytes())
        self._update_applications(listed=True)
        if not shutil.which("update-mime-database"):
            raise DesktopError("the menu entry is there, but opening .abc files needs the package shared-mime-info")
        # Debian 12, for one, knows no type for ABC and takes the files for MATLAB programs.
        write_atomically(self._mime_type, (RESOURCES / "abcgui-mime.xml").read_bytes())
        self._update_mime_types()
        return [str(path) for path in (self._entry, self._icon, self._mime_type)]

    def _remove(self) -> list[str]:
        removed = remove_files([self._entry, self._icon, self._mime_type])
        if str(self._entry) in removed:
            self._update_applications(listed=False)
        if str(self._mime_type) in removed and shutil.which("update-mime-database"):
            self._update_mime_types()
        return removed

    def _update_mime_types(self) -> None:
        run_tool("update-mime-database", self._share / "mime")

    def _update_applications(self, listed: bool) -> None:
        """Bring the desktop's list of programs up to date.

        File managers find a type's programs in a cache, whose tool is not always installed.
        """
        if shutil.which("update-desktop-database"):
            run_tool("update-desktop-database", self._entry.parent)
            return
        path = self._entry.with_name("mimeinfo.cache")
        cache = configparser.RawConfigParser(delimiters="=", strict=False)
        cache.optionxform = str  # type: ignore[assignment, method-assign]  # Keeps the case of names.
        try:
            cache.read(path, encoding="utf-8")
        except (configparser.Error, UnicodeDecodeError) as error:
            raise DesktopError(f"{path} is damaged; delete it and try again") from error
        known = cache.get(_CACHE_SECTION, _MIME_TYPE, fallback="").split(";")
        programs = [name for name in known if name and name != self._entry.name]
        if listed:
            programs.append(self._entry.name)
        cache.read_dict({_CACHE_SECTION: {_MIME_TYPE: "".join(f"{name};" for name in programs)}})
        if not programs:
            cache.remove_option(_CACHE_SECTION, _MIME_TYPE)
        text = io.StringIO()
        cache.write(text, space_around_delimiters=False)
        write_atomically(path, text.getvalue().encode())


def _exec_line(command: Sequence[str]) -> str:
    program, *options = command
    # GLib looks for the program before it reads `%%` as `%`, so `env` must find such a one.
    launcher = ["env"] if "%" in program else []
    return " ".join([*launcher, _quoted(program), *options])


def _quoted(path: str) -> str:
    """Quote a path for an Exec line, which is unescaped once as a string and once as a command."""
    as_argument = '"' + re.sub(r'["`$\\]', r"\\\g<0>", path) + '"'
    return as_argument.replace("\\", "\\\\").replace("%", "%%")
