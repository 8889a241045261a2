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
