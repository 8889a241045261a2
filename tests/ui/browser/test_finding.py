"""Finding a song in the list: ranking, tunebooks, columns, and files that are not songs."""

import pytest
from PySide6.QtWidgets import QFileDialog

from abcgui.ui.browser.song_model import Column, cell_text

BOOK = "".join(
    f"X:{number}\nT:{title}\nR:{rhythm}\nK:{key}\nCDEF|\n\n"
    for number, title, rhythm, key in (
        (525, "Zither Reel", "reel", "DDor"),
        (526, "Apple Jig", "jig", "Bb"),
        (530, "Morning Air", "air", "F#m"),
    )
)


def add_folder(app, files):
    for name, text in files.items():
        folder = app.write(f"shelf/{name}", text).parent
    app.hand_over([folder])
    app.until(lambda: not app.session.library.indexer.scanning and app.titles())
    app.settle()
    return folder


def search(app, text):
    app.window.songs.search.box.setText(text)
    app.until(lambda: app.session.listing.found.query.text == text)


def shown_columns(app):
    return [column for column in Column if not app.table.isColumnHidden(column)]


def test_a_title_that_begins_with_the_words_comes_first(app):
    titles = ["Ah, Holy Jesus", "Come, Holy, Holy Dove", "Holy God", "Holy, Holy, Holy"]
    add_folder(app, {f"{n}.abc": f"X:1\nT:{title}\nK:C\nCDEF|\n" for n, title in enumerate(titles)})
    search(app, "holy holy")
    assert app.titles()[:4] == ["Holy, Holy, Holy", "Come, Holy, Holy Dove", "Ah, Holy Jesus", "Holy God"]


def test_a_playlist_is_shown_whole_whatever_was_searched_for(app):
    app.session.library.create_playlist("Sunday", list(app.session.listing.rows)[:4])
    search(app, "amazing")
    app.choose_source("Sunday")
    app.qtbot.wait(100)  # The search box passes a change on after a moment.
    app.settle()
    assert (len(app.titles()), app.window.songs.search.box.text()) == (4, "")
    assert app.session.listing.source.name == "Sunday"


def test_a_folder_is_selected_once_it_is_added(app, monkeypatch):
    folder = app.write("shelf/book.abc", BOOK).parent
    search(app, "amazing")
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(folder))
    app.window.commands.file.add_folder.trigger()
    app.until(lambda: len(app.titles()) == 3)
    assert (app.window.sources.currentItem().text(), app.window.songs.search.box.text()) == ("shelf", "")


def test_a_folder_is_browsed_by_book_with_number_and_rhythm(app):
    books = app.window.songs.books
    assert books.isHidden()
    add_folder(app, {"Session.abc": BOOK, "Other.abc": BOOK * 2, "single.abc": "X:1\nT:Alone\nK:C\nCDEF|\n"})
    assert [books.itemText(index) for index in (1, 2)] == ["Other (6)", "Session (3)"]
    books.activated.emit(2)
    app.settle()
    columns = [column for column in shown_columns(app) if column is not Column.COMPOSER][:3]
    cells = [[cell_text(row, column) for column in columns] for row in app.table.songs.rows]
    assert cells == [["525", "Zither Reel", "reel"], ["526", "Apple Jig", "jig"], ["530", "Morning Air", "air"]]
    search(app, "526")
    assert app.titles() == ["Apple Jig"]
    app.choose_source("Songs")
    assert books.isHidden() and Column.NUMBER not in shown_columns(app)


def test_a_book_that_is_deleted_gives_way_to_its_folder(app):
    folder = add_folder(app, {"Session.abc": BOOK, "single.abc": "X:1\nT:Alone\nK:C\nCDEF|\n"})
    app.window.songs.books.activated.emit(1)
    app.settle()
    (folder / "Session.abc").unlink()
    app.session.library.indexer.scan_now()
    app.until(lambda: app.titles() == ["Alone"])


def test_keys_are_in_words(app):
    app.open(BOOK)
    assert [cell_text(row, Column.KEY) for row in app.table.songs.rows] == ["D dorian", "B♭ major", "F♯ minor"]


def test_the_composer_gives_way_to_the_title(app):
    app.open(BOOK.replace("Zither Reel", "Praise God From Whom All Blessings Flow"))
    app.window.resize(1280, 720)
    app.settle()
    long_title = app.table.fontMetrics().horizontalAdvance("Praise God From Whom All Blessings Flow")
    assert Column.COMPOSER not in shown_columns(app) and app.table.columnWidth(Column.TITLE) > long_title
    app.window.resize(3000, 1000)
    app.settle()
    assert Column.COMPOSER in shown_columns(app)


@pytest.mark.parametrize("onto_category", [False, True])
def test_a_file_in_another_format_is_named_and_neither_listed_nor_played(app, onto_category):
    app.open(BOOK)
    listed = app.session.library.opened.copy()
    pdf = app.write("Anthem.pdf", "%PDF-1.4\nstream")
    sources = app.window.sources.viewport()
    app.drop([pdf], *([sources, app.source_centre("Songs")] if onto_category else []))
    app.until(lambda: "Anthem.pdf: this is a PDF" in app.window.notice.message.text())
    assert (app.session.library.opened, app.player.song.title) == (listed, "Zither Reel")
    assert not list((app.places.own_songs / "songs").iterdir())
