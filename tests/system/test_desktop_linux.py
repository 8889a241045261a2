import json
import os
import shutil
import subprocess
import sys

import pytest
from support.servers import wait_until

from abcgui.system.desktop import DesktopError, desktop_entry
from abcgui.system.desktop.linux import LinuxEntry

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="desktop entries are for Linux"),
    pytest.mark.skipif(not all(map(shutil.which, ["gio", "update-mime-database"])), reason="needs GLib's gio"),
]


@pytest.fixture(autouse=True)
def share(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "share"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    return tmp_path / "share"


def hide_tool(monkeypatch, hidden):
    which = shutil.which
    monkeypatch.setattr(shutil, "which", lambda name: None if name == hidden else which(name))


def gio(*words):
    return subprocess.check_output(["gio", *words], text=True, timeout=60)


@pytest.mark.parametrize("text", ["% A comment, as in MATLAB\nX:1\nK:C\nC4|", "X:1\nK:C\nC4|", ""])
@pytest.mark.parametrize("name", ["a.abc", "A.ABC"])
def test_abc_files_get_their_type(tmp_path, name, text):
    (tmp_path / name).write_text(text + "\n")
    desktop_entry().install()
    assert "text/vnd.abc" in gio("info", "-a", "standard::content-type", tmp_path / name)


@pytest.mark.parametrize("folder", ["plain", 'José\'s "100%" $HOME \\ `x`'])
def test_the_file_manager_starts_the_program_with_the_file(tmp_path, folder):
    program = tmp_path / folder / "program"
    program.parent.mkdir()
    told = tmp_path / "told"
    program.write_text(
        f"#!{sys.executable}\nimport json, sys\nprint(json.dumps(sys.argv[1:]), file=open('{told}', 'w'))"
    )
    program.chmod(0o755)
    song = tmp_path / "my song.abc"
    song.write_text("X:1\n")
    LinuxEntry([str(program), "-P"]).install()
    gio("launch", tmp_path / "share/applications/abcgui.desktop", song)
    wait_until(lambda: told.exists() and told.read_text(), "the program")
    assert json.loads(told.read_text()) == ["-P", str(song)]


def test_removing_undoes_it_and_keeps_what_other_programs_put_there(share, monkeypatch):
    hide_tool(monkeypatch, "update-desktop-database")
    cache = share / "applications/mimeinfo.cache"
    cache.parent.mkdir(parents=True)
    others = "[MIME Cache]\napplication/x-Other=other.desktop;\ntext/vnd.abc=editor.desktop;\n\n"
    cache.write_text(others)
    entry = desktop_entry()
    written = entry.install()
    assert entry.install() == written
    assert entry.is_installed()
    assert "abcgui.desktop" in gio("mime", "text/vnd.abc")

    assert entry.remove() == written
    assert not entry.is_installed()
    assert not any(map(os.path.exists, written))
    assert cache.read_text() == others
    assert "abc" not in (share / "mime/globs2").read_text()
    assert entry.remove() == []


def test_a_missing_tool_or_a_folder_in_the_way_is_explained(share, monkeypatch):
    hide_tool(monkeypatch, "update-mime-database")
    with pytest.raises(DesktopError, match="shared-mime-info"):
        desktop_entry().install()
    shutil.rmtree(share)
    share.write_text("")
    with pytest.raises(DesktopError, match="applications: Not a directory"):
        desktop_entry().install()
