from pathlib import Path

from PySide6.QtCore import QPoint
from PySide6.QtGui import QDesktopServices
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QInputDialog
from support.songs import abc

from abcgui.ui.browser.drops import TUNES_MIME_TYPE


def tune(title, body="C4|"):
    return abc(body, title=title)


def test_three_categories_with_their_columns(app):
    assert [source.name for source in app.window.sources.sources[1:4]] == ["Songs", "ABC examples", "Instrumentals"]
    row = app.titles().index("Amazing Grace")
    cells = [app.table.songs.index(row, column).data() for column in (1, 2, 4, 5)]
    assert cells == ["Amazing Grace", "John Newton", "G major", "3/4"]
    app.choose_source("Instrumentals")
    assert {"The Kesh Jig", "fibonacci", "tinSoldiers"} <= {*app.titles()}
    assert not any(row.has_lyrics for row in app.table.songs.rows)


def test_files_that_are_added_edited_and_deleted_show_by_themselves(app):
    path = app.places.own_songs / "songs/new.abc"
    for title in ("Added", "Edited"):
        path.write_text(tune(title))
        app.until(lambda title=title: title in app.titles())
    path.unlink()
    app.until(lambda: not {"Added", "Edited"} & {*app.titles()})


def test_dropping_on_a_category_copies_and_never_overwrites(app):
    folder = app.places.own_songs / "other_abc"
    (folder / "a.abc").write_text(tune("Mine"))
    dropped = [app.write("a.abc", tune("Theirs")), app.write("b.txt", tune("Text"))]
    app.drop(dropped, app.window.sources.viewport(), app.source_centre("Instrumentals"))
    app.until(lambda: {"Mine", "Theirs", "Text"} <= {*app.titles()})
    assert sorted(path.name for path in folder.iterdir()) == ["a (2).abc", "a.abc", "b.abc"]
    assert all(path.exists() for path in dropped)


def test_a_button_opens_the_users_own_folders(app, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(Path(url.toLocalFile())) or True)
    app.window.commands.file.own_folders.trigger()
    assert opened == [app.places.own_songs]


def test_typing_searches_everything_and_enter_plays_the_first_match(app):
    app.press("Ctrl+F")
    QTest.keyClicks(app.window.songs.search.box, "kesh j")
    app.until(lambda: app.titles() == ["The Kesh Jig"])
    app.press("Return")
    app.playing("The Kesh Jig")
    app.window.songs.search.box.clear()
    app.until(lambda: app.session.listing.source.name == "Songs")


def test_filters_sorting_notes_and_details(app):
    search = app.window.songs.search
    app.click(search.filter_toggle)
    app.until(lambda: search.facets["rhythm"].count() > 1)
    search.facets["rhythm"].setCurrentText("round")
    app.until(lambda: app.titles() == ["Frère Jacques", "Row, Row, Row Your Boat"])
    app.click(app.table.horizontalHeader().viewport(), QPoint(app.table.columnViewportPosition(4) + 20, 8))
    assert [row.key for row in app.table.songs.rows] == ["C", "F"]
    app.click(search.filter_toggle)
    app.click(search.by_notes)
    search.box.setText("D E ^F D D E ^F D")
    app.until(lambda: app.titles() == ["Frère Jacques"])
    app.table.select_only(0)
    app.window.commands.view.show_details.trigger()
    app.until(lambda: "La Clé du Caveau" in app.window.songs.details.toPlainText())


def test_a_dropped_folder_joins_the_library_and_may_be_unplugged(app):
    app.write("stick/sub/book.abc", tune("Far") + "\n" + tune("Near", "D4|"))
    app.drop([app.folder / "stick"])
    app.until(lambda: app.titles() == ["Far", "Near"])
    app.double_click("Near")
    app.playing("Near")
    app.press("Ctrl+D")
    app.choose_source("Favourites")
    for old, new, missing in (("stick", "away", True), ("away", "stick", False)):
        (app.folder / old).rename(app.folder / new)
        app.until(
            lambda missing=missing: [(row.title, row.missing) for row in app.table.songs.rows] == [("Near", missing)]
        )


def test_a_playlist_is_filled_reordered_and_played_through(app, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("Gig", True))
    app.press("Ctrl+N")
    app.open("\n".join(tune(title, f"{title}4|") for title in "CDE"))
    app.table.selectAll()
    app.drop(TUNES_MIME_TYPE, app.window.sources.viewport(), app.source_centre("Gig"))
    app.restart()
    app.choose_source("Gig")
    app.table.select_only(2)
    app.drop(TUNES_MIME_TYPE, app.table.viewport(), QPoint(30, 2))
    assert app.titles() == ["E", "C", "D"]
    app.double_click("E")
    app.playing("E")
    app.output.heard = 2.5
    app.playing("C")
    for keys, title in (("Ctrl+Right", "D"), ("Ctrl+Left", "C")):
        app.press(keys)
        app.playing(title)
    app.table.select_only(0)
    app.table.setFocus()
    app.press("Del")
    assert app.titles() == ["C", "D"]
    app.choose_source("Recently played")
    assert app.titles() == ["C", "D", "E"]


def test_a_damaged_store_is_announced(app):
    app.close()
    app.places.store_file.write_bytes(b"junk" * 100)
    app.start()
    assert app.window.notice.isVisible() and "set aside" in app.window.notice.message.text()
