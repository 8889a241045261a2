"""Quitting when the drafts cannot be written. A file stands where their folder should be."""

import pytest
from PySide6.QtWidgets import QApplication, QLabel, QPushButton
from support.editing import SONG, change, edit, settle

from abcgui.editing.folders import drafts_folder
from abcgui.editing.saving.drafts import Drafts


@pytest.fixture
def blocked(app):
    drafts_folder(app.places).touch()
    app.open(SONG)
    edit(app)
    change(app, "birds", "owls")
    app.until(lambda: "could not be kept" in app.window.notice.message.text())
    return app


def answer(app, text):
    assert not app.window.close()
    dialog = QApplication.activeModalWidget()
    assert any("“Evening” could not be kept" in label.text() for label in dialog.findChildren(QLabel))
    next(button for button in dialog.findChildren(QPushButton) if button.text() == text).click()


def test_quitting_tries_again(blocked):
    folder = drafts_folder(blocked.places)
    folder.unlink()
    assert blocked.window.close()
    assert ["owls" in draft.text for draft in Drafts(folder).all()] == [True]


def test_quitting_asks_and_going_back_shows_the_text_to_be_saved(blocked):
    editor = blocked.session.editing.editor
    editor.close()
    blocked.open(SONG.replace("Evening", "Morning"), "other.abc")
    answer(blocked, "Go back to them")
    blocked.until(lambda: editor.is_open and "owls" in editor.text)
    blocked.session.editing.saver.save()
    settle(blocked)
    assert blocked.window.close()
    assert "owls" in (blocked.folder / "song.abc").read_text()


def test_the_user_may_quit_all_the_same(blocked):
    answer(blocked, "Quit and lose them")
    assert not blocked.window.isVisible()
