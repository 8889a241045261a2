from pathlib import Path

import pytest

from abcgui.playback.outputs import fonts


@pytest.fixture
def system_folder(tmp_path, monkeypatch):
    (tmp_path / "sf2").mkdir()
    monkeypatch.setattr(fonts, "_font_folders", lambda: [(tmp_path, "sf[23]"), (tmp_path / "absent", "*")])
    return tmp_path / "sf2"


def test_with_no_other_font_the_included_one_is_the_default(system_folder):
    assert fonts.font_to_use("").parts[-2:] == ("pretty_midi", "TimGM6mb.sf2")


def test_other_fonts_are_offered_once_each_and_only_a_proven_one_becomes_the_default(system_folder):
    for name in ("Grand_Piano.SF3", "TimGM6mb.sf2", "notes.txt"):
        (system_folder / name).touch()
    assert [font.name for font in fonts.installed_fonts()] == ["TimGM6mb", "Grand Piano"]
    assert fonts.font_to_use("").name == "TimGM6mb.sf2"
    (system_folder / "FluidR3_GM.sf2").touch()
    assert fonts.font_to_use("").name == "FluidR3_GM.sf2"


def test_a_saved_choice_holds_and_follows_a_font_that_moved(system_folder, tmp_path):
    (tmp_path / "mine.sf2").touch()
    assert fonts.font_to_use(str(tmp_path / "mine.sf2")) == tmp_path / "mine.sf2"
    assert fonts.font_to_use(str(tmp_path / "old/TimGM6mb.sf2")).is_file()


def test_documents_are_looked_into_only_when_the_fonts_are_to_be_listed(tmp_path, monkeypatch):
    folder = tmp_path / "Documents/MuseScore4/SoundFonts"
    folder.mkdir(parents=True)
    (folder / "Harp.sf2").touch()
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    searched = []
    glob = Path.glob
    monkeypatch.setattr(Path, "glob", lambda root, pattern: searched.append(root.name) or glob(root, pattern))
    fonts.font_to_use("")
    fonts.font_to_use(str(tmp_path / "gone.sf2"))
    assert searched and "Documents" not in searched
    assert "Harp" in [font.name for font in fonts.installed_fonts(in_documents=True)]
