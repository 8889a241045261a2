import pytest
from support.songs import abc

from abcgui.playback import OutputChoice
from abcgui.playback.outputs import fonts
from abcgui.session import sound


@pytest.fixture(autouse=True)
def this_computer(tmp_path, monkeypatch):
    (tmp_path / "sf2").mkdir()
    (tmp_path / "sf2/Rock_&_Roll.sf2").touch()
    monkeypatch.setattr(fonts, "_font_folders", lambda: [(tmp_path, "sf2")])
    monkeypatch.setattr(sound, "list_devices", lambda: ["Speakers", "Headphones"])


def opened(app):
    menu = app.window.sound_menu
    with app.qtbot.waitSignal(app.session.sound.devices_listed, timeout=20_000):
        menu.aboutToShow.emit()
    menu.fonts.aboutToShow.emit()
    return menu


def entries(menu):
    return {action.text(): action for action in menu.actions() if action.isCheckable()}


def ticked(menu):
    return [text for text, action in entries(menu).items() if action.isChecked()]


def test_a_font_a_device_and_the_reverb_are_chosen_and_remembered(app, tmp_path):
    menu = opened(app)
    assert [ticked(each) for each in (menu.fonts, menu.devices)] == [["TimGM6mb (default)"], ["The system’s choice"]]
    entries(opened(app).fonts)["Rock && Roll"].trigger()
    entries(opened(app).devices)["Headphones"].trigger()
    opened(app).reverb.trigger()
    app.restart()
    font = str((tmp_path / "sf2/Rock_&_Roll.sf2").resolve())
    assert app.output.choice == OutputChoice(soundfont=font, device="Headphones", reverb=False)
    menu = opened(app)
    assert [ticked(each) for each in (menu, menu.fonts, menu.devices)] == [
        ["Built-in synth"],
        ["Rock && Roll"],
        ["Headphones"],
    ]
    app.open(abc("C4|"))
    assert (app.session.exporter.request().soundfont, app.session.exporter.request().reverb) == (font, False)


def test_a_saved_font_or_device_that_is_away_is_still_shown_and_the_default_can_be_had_back(app):
    app.session.sound.choose(OutputChoice(soundfont="/away/Harp.sf3", device="Dock"))
    menu = opened(app)
    assert (ticked(menu.fonts), ticked(menu.devices)) == (["Harp"], ["Dock"])
    entries(menu.fonts)["TimGM6mb (default)"].trigger()
    assert app.session.sound.choice == OutputChoice(device="Dock")


def test_the_banner_follows_an_output_that_loses_its_device_and_finds_another(app):
    app.open(abc("C400|"))
    banner = app.window.silence_notice
    app.output.problem = "The device has gone."
    app.until(lambda: banner.isVisible() and "has gone" in banner.message.text())
    app.output.problem = ""
    app.until(banner.isHidden)
    app.output.notice = "The usual one is playing."
    app.until(lambda: banner.isVisible() and banner.message.text() == "The usual one is playing.")
