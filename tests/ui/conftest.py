import pytest
from support.driver import Driver
from support.session import driven


@pytest.fixture
def app(qtbot, home, tmp_path, monkeypatch):
    yield from driven(Driver, qtbot, home, tmp_path, monkeypatch)
