"""Windows: a Start-menu shortcut, and the registry keys for Open With. Neither needs an administrator."""

import ctypes
import sys
import winreg
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..files import replacing, write_atomically
from ..places import Places
from .entry import ENDINGS, OWN_ENDING, DesktopEntry, DesktopError, remove_files
from .icons import ico_bytes

assert sys.platform == "win32"  # Tells the type checker on other systems to read no further.

from .shortcut import write_shortcut  # noqa: E402

CLASSES_KEY = r"Software\Classes"
_FILE_TYPE = "abcgui.abc"
_DESCRIPTION = "Browse ABC songs and sing along"
_PROGRAMS_FOLDER_ID = 2
_ASSOCIATIONS_CHANGED = 0x08000000
_MAX_PATH = 260
_STORE_PACKAGE = "pythonsoftwarefoundation.python.3"
_STORE_OBSTACLE = (
    "this Python is from the Microsoft Store, and Windows hides its changes from Explorer and the Start menu. "
    "Install abcgui with the Python from python.org, and try again"
)


class WindowsEntry(DesktopEntry):
    """A file type of our own, which each ending lists among those that open it."""

    menu_name = "the Start menu"

    def __init__(self, command: Sequence[str]) -> None:
        super().__init__(command)
        self._icon = Places.usual().data / "abcgui.ico"
        self._type_key = rf"{CLASSES_KEY}\{_FILE_TYPE}"
        self._ending_key = rf"{CLASSES_KEY}\{OWN_ENDING}"
        if _STORE_PACKAGE in sys.base_prefix.lower():  # Which is the Store's in a virtual environment too.
            self.obstacle = _STORE_OBSTACLE

    def is_installed(self) -> bool:
        return bool(_default_value(winreg.HKEY_CURRENT_USER, self._type_key))

    def _install(self) -> list[str]:
        write_atomically(self._icon, ico_bytes())
        shortcut = _shortcut_path()
        shortcut.parent.mkdir(parents=True, exist_ok=True)
        with replacing(shortcut) as scratch:
            write_shortcut(scratch, self._command, self._icon, _DESCRIPTION)

        program, *options = self._command
        _set(rf"{self._type_key}\shell\open\command", " ".join([f'"{program}"', *options, '"%1"']))
        _set(rf"{self._type_key}\DefaultIcon", str(self._icon))
        # Without these, Open With would show the name and icon of Python.
        _set(rf"{self._type_key}\Application", "abcgui", name="ApplicationName")
        _set(rf"{self._type_key}\Application", str(self._icon), name="ApplicationIcon")
        _set(self._type_key, "ABC song")
        for ending in ENDINGS:
            _set(_open_with_key(ending), "", name=_FILE_TYPE)
        roots = (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE)
        if not any(_default_value(root, self._ending_key) for root in roots):
            _set(self._ending_key, _FILE_TYPE)
        _tell_explorer()
        return [str(shortcut), str(self._icon), rf"HKEY_CURRENT_USER\{self._type_key}"]

    def _remove(self) -> list[str]:
        removed = remove_files([_shortcut_path(), self._icon])
        if _default_value(winreg.HKEY_CURRENT_USER, self._ending_key) == _FILE_TYPE:
            _delete_value(self._ending_key, "")
        for ending in ENDINGS:
            _delete_value(_open_with_key(ending), _FILE_TYPE)
            _delete_if_empty(_open_with_key(ending))
            _delete_if_empty(rf"{CLASSES_KEY}\{ending}")
        with suppress(FileNotFoundError):
            _delete_tree(self._type_key)
            removed.append(rf"HKEY_CURRENT_USER\{self._type_key}")
        _tell_explorer()
        return removed


def programs_folder() -> Path:
    """Return this user's part of the Start menu."""
    folder = ctypes.create_unicode_buffer(_MAX_PATH)
    if ctypes.windll.shell32.SHGetFolderPathW(None, _PROGRAMS_FOLDER_ID, None, 0, folder):
        raise DesktopError("Windows did not say where the Start menu is")
    return Path(folder.value)


def _open_with_key(ending: str) -> str:
    return rf"{CLASSES_KEY}\{ending}\OpenWithProgids"


def _shortcut_path() -> Path:
    return programs_folder() / "abcgui.lnk"


def _tell_explorer() -> None:
    ctypes.windll.shell32.SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)


def _default_value(root: int, key: str) -> str:
    try:
        return winreg.QueryValue(root, key)
    except OSError:
        return ""


def _set(key: str, text: str, name: str = "") -> None:
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, key) as opened:
        winreg.SetValueEx(opened, name, 0, winreg.REG_SZ, text)


def _delete_value(key: str, name: str) -> None:
    with suppress(FileNotFoundError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, key, 0, winreg.KEY_WRITE) as opened:
        winreg.DeleteValue(opened, name)


def _delete_if_empty(key: str) -> None:
    with suppress(FileNotFoundError):
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as opened:
            subkeys, values, _ = winreg.QueryInfoKey(opened)
        if not subkeys and not values:
            winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)


def _delete_tree(key: str) -> None:
    with winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as opened:
        count, _, _ = winreg.QueryInfoKey(opened)
        subkeys = [winreg.EnumKey(opened, index) for index in range(count)]
    for subkey in subkeys:
        _delete_tree(rf"{key}\{subkey}")
    winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)
