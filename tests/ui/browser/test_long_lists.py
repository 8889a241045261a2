import threading

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from support.songs import abc

from abcgui.library import Index


@pytest.fixture
def long_list(app):
    app.write("many/book.abc", "\n".join(abc("C4|", title=f"Air {number:04}") for number in range(1500)))
    app.drop([app.folder / "many"])
    app.until(lambda: len(app.table.songs.rows) == 1500 and not app.session.library.indexer.scanning)
    app.settle()


@pytest.fixture
def reads_by_the_window(long_list, monkeypatch):
    statements = []
    fetch = Index.fetch

    def watched(index, sql, values=()):
        if threading.current_thread() is threading.main_thread():
            statements.append(sql)
        return fetch(index, sql, values)

    monkeypatch.setattr(Index, "fetch", watched)
    return statements


def top_title(app):
    app.table.viewport().repaint()
    return app.table.indexAt(QPoint(5, 5)).data()


def test_searching_and_scrolling_read_the_index_only_on_the_worker(app, reads_by_the_window):
    app.table.verticalScrollBar().setValue(1000 * app.table.rowHeight(0))
    app.until(lambda: top_title(app) == "Air 1000")
    app.session.library.changed.emit()
    app.settle()
    assert top_title(app) == "Air 1000"
    QTest.keyClicks(app.window.songs.search.box, "air 07")
    app.until(lambda: top_title(app) == "Air 0700")
    app.click(app.window.songs.search.filter_toggle)
    app.until(lambda: app.window.songs.search.facets["key"].count() > 1)
    assert reads_by_the_window == []


def test_the_rows_in_sight_stay_until_those_scrolled_to_are_fetched(app, long_list):
    release = threading.Event()
    app.session.library.worker.submit(release.wait)
    try:
        for place in (600, 900, 1200):
            app.table.verticalScrollBar().setValue(place * app.table.rowHeight(0))
        app.table.updateGeometries()
        assert top_title(app) == "Air 0000"
    finally:
        release.set()
    app.until(lambda: top_title(app) == "Air 1200")


def test_the_end_key_shows_the_last_row(app, long_list):
    app.table.setFocus()
    app.table.select_only(0)
    app.press("Ctrl+End")
    app.until(lambda: app.table.viewport().rect().contains(app.table.visualRect(app.table.songs.index(1499, 1))))
    assert app.table.current_row().title == "Air 1499"


def test_enter_straight_after_typing_plays_the_new_first_match(app, long_list):
    app.press("Ctrl+F")
    QTest.keyClicks(app.window.songs.search.box, "air 1234\r")
    app.playing("Air 1234")
    assert app.table.current_row().title == "Air 1234"
