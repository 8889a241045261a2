import threading

import pytest
from PySide6.QtCore import QObject

from abcgui.session.background import Background


@pytest.fixture
def background(qapp):
    owner = QObject()
    yield Background(owner)
    owner.deleteLater()


def test_a_new_task_drops_the_one_before(qtbot, background):
    release = threading.Event()
    results = []
    background.run(lambda: release.wait() and "old", done=results.append, failed=results.append)
    background.run(lambda: release.wait() and "new", done=results.append, failed=results.append)
    release.set()
    qtbot.waitUntil(lambda: not background.busy)
    qtbot.wait(20)
    assert results == ["new"]


def test_an_error_comes_back_on_the_asking_thread(qtbot, background):
    heard = []
    background.run(lambda: 1 / 0, done=heard.append, failed=lambda e: heard.append((type(e), threading.get_ident())))
    qtbot.waitUntil(lambda: not background.busy)
    assert heard == [(ZeroDivisionError, threading.get_ident())]
