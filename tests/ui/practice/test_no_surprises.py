"""A person's habits change nothing unseen: typing, a stray key, the wheel."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget
from support.songs import abc

from abcgui.playback import State
from abcgui.playback.choices import Choices

HYMN = abc("V:1\nG|c d e f|g4|\nw:Oh one two three four five\nw:a b c d e f\nV:2\nC|C4|D4|\nw:low and slow")


def type_text(app, text):
    for letter in text:
        QTest.keyClick(QApplication.focusWidget(), letter)
    app.settle()


@pytest.mark.parametrize("where", ["songs", "sources"])
def test_letters_typed_in_a_list_search_and_enter_plays(app, where):
    app.double_click("Amazing Grace")
    app.playing("Amazing Grace")
    (app.table if where == "songs" else app.window.sources).setFocus()
    type_text(app, "stille n")
    assert (app.player.state, app.player.choices) == (State.PLAYING, Choices())
    app.press("Return")
    app.playing("Stille Nacht")
    type_text(app, "clem")
    app.press("Return")
    app.until(lambda: "Clementine" in app.player.song.title)


def test_space_still_pauses_in_the_list_and_escape_leaves_it_for_the_song(app):
    app.double_click("Amazing Grace")
    app.playing("Amazing Grace")
    app.press("Space")
    assert app.player.state is State.PAUSED
    app.press("Esc")
    type_text(app, "m")
    assert app.player.choices.metronome


def test_every_bare_key_that_makes_a_lasting_change_shows_it(app):
    app.open(HYMN)
    echo = app.window.now_playing.echo
    preferences = app.session.preferences
    bare = {key.toString() for action in app.window.actions() for key in action.shortcuts()}
    changed = set()
    for key in sorted(key for key in bare - set("FOPV/") if len(key) == 1):  # Those open a pane or a window.
        before = app.player.choices, {name: vars(each).get("_value") for name, each in vars(preferences).items()}
        app.press(key)
        after = app.player.choices, {name: vars(each).get("_value") for name, each in vars(preferences).items()}
        if after != before:
            changed.add(key)
            assert echo.isVisible() and echo.message.text(), key
            app.click(echo.undo)
            assert (app.player.choices, preferences.show_chords.value) == (Choices(), False), key
    assert changed >= set("-+12ABCILMTW")


def test_a_word_typed_at_the_song_is_shown_and_undone_as_one(app):
    app.open(HYMN)
    type_text(app, "stille")
    song = app.window.now_playing
    assert song.echo.message.text() == "84 bpm (70%) · looping to bar 2 · speeding up · count-in"
    assert "84 bpm (70%) · looping to bar 2" in song.facts.text()
    app.click(song.echo.undo)
    assert app.player.choices == Choices()


def test_the_wheel_only_scrolls_the_practice_panel(app):
    app.open(HYMN)
    app.press("P")
    for widget in app.window.practice.findChildren(QWidget):
        for turn in (120, -240):
            place = QPointF(2, 2)
            held = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
            QApplication.sendEvent(widget, QWheelEvent(place, place, QPoint(), QPoint(0, turn), *held))
            assert app.player.choices == Choices(), widget.accessibleName()


def test_a_pickup_is_not_called_bar_0(app):
    app.open(HYMN)
    app.press("P")
    loop = app.window.practice.loop
    assert (loop.first_bar.text(), loop.last_bar.text()) == ("pickup", "bar 2")


def test_the_first_screen_is_the_library_even_if_the_practice_controls_were_left_open(app):
    app.session.preferences.show_practice.set(True)
    app.restart()
    app.window.resize(1024, 600)
    assert app.table.isVisible() and not app.window.practice.isVisible()
    app.open(HYMN)
    assert app.window.practice.isVisible()
