import subprocess
import sys
from uuid import uuid4

import pytest
from support.servers import wait_until

winreg = pytest.importorskip("winreg", reason="the registry is Windows'")

from abcgui.system.desktop import DesktopError, desktop_entry, windows  # noqa: E402

USER = winreg.HKEY_CURRENT_USER


@pytest.fixture
def classes(tmp_path, monkeypatch):
    """A registry key and a Start menu that stand in for the user's own."""
    key = rf"Software\abcgui-test-{uuid4()}"
    winreg.CreateKey(USER, key).Close()
    monkeypatch.setattr(windows, "CLASSES_KEY", key)
    monkeypatch.setattr(windows, "programs_folder", lambda: tmp_path / "José's menu")
    yield key
    windows._delete_tree(key)


def contents(key):
    with winreg.OpenKey(USER, key) as opened:
        subkeys, values, _ = winreg.QueryInfoKey(opened)
        found = dict(winreg.EnumValue(opened, index)[:2] for index in range(values))
        names = [winreg.EnumKey(opened, index) for index in range(subkeys)]
    return found | {name: contents(rf"{key}\{name}") for name in names}


def test_the_start_menu_is_found():
    assert windows.programs_folder().is_dir()


def test_open_with_starts_the_window_with_no_console(classes):
    desktop_entry().install()
    made = contents(classes)
    assert made[".abc"] == {"": "abcgui.abc", "OpenWithProgids": {"abcgui.abc": ""}}
    assert made[".mxl"] == {"OpenWithProgids": {"abcgui.abc": ""}}
    assert made["abcgui.abc"]["shell"]["open"]["command"][""].endswith('pythonw.exe" -P -m abcgui "%1"')


def test_the_stores_python_is_refused_with_what_to_do(classes, monkeypatch):
    package = "PythonSoftwareFoundation.Python.3.12_3.12.2800.0_x64__qbz5n2kfra8p0"
    monkeypatch.setattr(sys, "base_prefix", rf"C:\Program Files\WindowsApps\{package}")
    with pytest.raises(DesktopError, match=r"Microsoft Store.*python\.org"):
        desktop_entry().install()
    assert contents(classes) == {}


def test_the_shortcut_starts_the_command(classes, tmp_path):
    told = tmp_path / "told é"
    shortcut, *_ = windows.WindowsEntry([sys.executable, "-c", f"open({str(told)!r}, 'w').close()"]).install()
    subprocess.run([sys.executable, "-c", "import os, sys; os.startfile(sys.argv[1])", shortcut], check=True)
    wait_until(told.exists, "the command", seconds=60)


@pytest.mark.parametrize("chosen", [None, "Editor.abc"])
def test_removing_undoes_it_and_another_programs_place_is_kept(classes, tmp_path, chosen):
    if chosen:
        winreg.SetValue(USER, rf"{classes}\.abc", winreg.REG_SZ, chosen)
    before = contents(classes)
    entry = desktop_entry()
    written = entry.install()
    assert entry.install() == written
    assert entry.is_installed()
    assert contents(classes)[".abc"][""] == (chosen or "abcgui.abc")

    assert entry.remove() == written
    assert not entry.is_installed()
    assert contents(classes) == before
    assert not list(tmp_path.rglob("abcgui.*"))
    assert entry.remove() == []
