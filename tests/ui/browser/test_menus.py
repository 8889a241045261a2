"""The menus that a right click opens."""

import pytest
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu, QMessageBox
from support.songs import abc


def pick(app, widget, place, *texts):
    """Right-click, and go through the entries with these texts."""
    QApplication.sendEvent(widget, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, place, widget.mapToGlobal(place)))
    popup = menu = QApplication.activePopupWidget()
    for text in texts[:-1]:
        menu = next(each for each in menu.findChildren(QMenu) if each.title() == text)
    next(action for action in menu.actions() if action.text() == texts[-1]).trigger()
    popup.close()
    app.settle()


def pick_for_song(app, title, *texts):
    app.table.select_only(app.titles().index(title))
    pick(app, app.table.viewport(), app.row_centre(title), *texts)


@pytest.fixture
def named(monkeypatch):
    return lambda name: monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: (name, True))


def test_a_playlist_is_made_ordered_renamed_and_deleted(app, named, monkeypatch):
    app.open("\n".join(abc(f"{title}4|", title=title) for title in "CDE"))
    named("Gig")
    pick_for_song(app, "C", "Add to playlist", "New playlist…")
    for title in "DE":
        pick_for_song(app, title, "Add to playlist", "Gig")
    app.choose_source("Gig")
    pick_for_song(app, "E", "Move up")
    pick_for_song(app, "C", "Remove from this playlist")
    assert app.titles() == ["E", "D"]
    named("Wedding")
    pick(app, app.window.sources.viewport(), app.source_centre("Gig"), "Rename…")
    assert (app.window.songs.heading.text(), app.window.sources.currentItem().text()) == ("Wedding", "Wedding")
    monkeypatch.setattr(QMessageBox, "exec", lambda box: QMessageBox.StandardButton.Yes)
    pick(app, app.window.sources.viewport(), app.source_centre("Wedding"), "Delete…")
    assert app.window.songs.heading.text() == "All songs"


def test_a_song_is_played_and_made_a_favourite(app):
    pick_for_song(app, "Amazing Grace", "Play")
    app.playing("Amazing Grace")
    pick_for_song(app, "Amazing Grace", "Add to favourites")
    assert app.window.commands.file.favourite.isChecked()
    pick_for_song(app, "Amazing Grace", "Remove from favourites")
    assert not app.window.commands.file.favourite.isChecked()


def test_a_line_of_words_is_looped_and_the_loop_extended(app):
    app.double_click("Amazing Grace")
    app.playing("Amazing Grace")

    def pick_for_line(line, text):
        pick(app, app.view, app.view.syllable_rect(line, 0).center().toPoint(), text)
        return app.player.choices.loop_beats

    start, end = pick_for_line(0, "Loop this line")
    assert pick_for_line(1, "Extend the loop to this line") > (start, end)
    assert pick_for_line(1, "Clear the loop") == ()
