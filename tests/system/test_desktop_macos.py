"""With a stand-in for the system's tools, so these check what is asked of macOS and not what it does."""

import plistlib
from pathlib import Path

import pytest
from PySide6.QtGui import QImage

from abcgui.system.desktop import DesktopError, icons, macos

COMMAND = ['/Users/Jo "sé"/python', "-m", "abcgui"]


@pytest.fixture
def tools(tmp_path, monkeypatch):
    called = {}

    def run_tool(name, *arguments):
        called[name] = arguments
        if name == "osacompile":
            (arguments[1] / "Contents/Resources").mkdir(parents=True)
            (arguments[1] / "Contents/Info.plist").write_bytes(plistlib.dumps({"CFBundleExecutable": "droplet"}))

    monkeypatch.setattr(macos, "run_tool", run_tool)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    return called


def test_the_application_takes_abc_files_and_can_be_removed(tools, tmp_path):
    entry = macos.MacEntry(COMMAND)
    assert entry.install() == entry.install() == [str(tmp_path / "Applications/abcgui.app")]
    info = plistlib.loads((tmp_path / "Applications/abcgui.app/Contents/Info.plist").read_bytes())
    endings = info["CFBundleDocumentTypes"][0]["CFBundleTypeExtensions"]
    assert endings == ["abc", "musicxml", "mxl", "mid", "midi", "kar", "rmi"]
    assert info["CFBundleExecutable"] == "droplet"
    assert """do shell script "'/Users/Jo \\"sé\\"/python' -m abcgui" & quotedPaths""" in tools["osacompile"][-1]
    assert "singing" in info["NSMicrophoneUsageDescription"]
    assert "codesign" in tools
    assert entry.is_installed()
    entry.remove()
    assert not list((tmp_path / "Applications").iterdir())


def test_another_application_of_the_same_name_is_left_alone(tools, tmp_path):
    (tmp_path / "Applications/abcgui.app").mkdir(parents=True)
    entry = macos.MacEntry(COMMAND)
    with pytest.raises(DesktopError, match="another application"):
        entry.install()
    assert entry.remove() == []
    assert (tmp_path / "Applications/abcgui.app").is_dir()


@pytest.mark.parametrize(("content", "kind"), [(icons.ico_bytes, "ico"), (icons.icns_bytes, "icns")])
def test_qt_can_read_the_icon(qapp, content, kind):
    assert QImage.fromData(content(), kind).width() == 256
