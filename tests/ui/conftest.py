import pytest
from support.driver import Driver
from support.outputs import HandCrankedOutput

from abcgui.session import sound
from abcgui.system.places import Places


@pytest.fixture
def app(qtbot, home, tmp_path, monkeypatch):
    outputs = []

    def open_output(choice):
        output = HandCrankedOutput()
        output.choice = choice
        outputs.append(output)
        return output

    monkeypatch.setattr(sound, "open_output", open_output)
    driver = Driver(qtbot, Places.within(home), outputs, tmp_path / "files")
    yield driver
    driver.close()
    assert all(output.closed and not output.sounding for output in outputs)
