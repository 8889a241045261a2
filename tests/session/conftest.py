import pytest
from support.session import SessionDriver, driven


@pytest.fixture
def app(qtbot, home, tmp_path, monkeypatch):
    yield from driven(SessionDriver, qtbot, home, tmp_path, monkeypatch)
