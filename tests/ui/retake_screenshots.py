"""Retakes the pictures in the singer's guide. It is no part of the test suite:

./setup.sh test -n0 tests/ui/retake_screenshots.py
"""

import pytest
from support.songs import ROOT

from abcgui.session.preferences import View

FOLDER = ROOT / "docs/guide"


@pytest.fixture
def window(app):
    app.window.resize(1100, 620)
    app.until(app.titles)
    return app.window


def play(app, title, seconds):
    app.until(lambda: title in app.titles())
    app.double_click(title)
    app.until(lambda: app.player.song and app.player.song.title == title)
    app.settle()
    app.window.now_playing.setFocus()
    app.player.play_from(seconds)
    app.settle()


def save(app, widget, name):
    app.window.notice.hide()
    app.qtbot.wait(900)  # Scrolling comes to rest.
    FOLDER.mkdir(exist_ok=True)
    assert widget.grab().save(str(FOLDER / f"{name}.png"))


def test_first_song(app, window):
    play(app, "Amazing Grace", 11.2)
    save(app, window, "first-song")


def test_my_part(app, window):
    play(app, "Angels We Have Heard on High", 3.3)
    app.session.practice.choose_part(app.session.practice.parts_to_choose[1].id)
    window.commands.view.views[View.BOTH].trigger()
    window.commands.view.show_practice.trigger()
    score = window.now_playing.score
    app.until(lambda: score.pages and score.pages[0].drawing)
    save(app, window, "my-part")


def test_order(app, window):
    play(app, "My Bonnie Lies over the Ocean", 0)
    window.commands.practice.order.trigger()
    dialog = window.now_playing.order.dialog
    dialog.resize(dialog.width(), 300)
    save(app, dialog, "order")


def test_stage(app, window):
    play(app, "Auld Lang Syne", 8.3)
    window.commands.stage.open.trigger()
    app.until(lambda: window.stage)
    window.stage.showNormal()
    window.stage.resize(760, 428)
    app.qtbot.wait(3000)  # The bar of controls goes.
    save(app, window.stage, "stage")
