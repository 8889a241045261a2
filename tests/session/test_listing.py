import sqlite3
import threading
from contextlib import closing

import pytest
from support.songs import abc

from abcgui.library import Query
from abcgui.session.library.sources import ALL, ListSource


@pytest.fixture
def gig(app):
    """A playlist of three tunes, on show."""
    app.open("\n".join(abc(f"{title}4|", title=title) for title in "CDE"))
    library = app.session.library
    library.create_playlist("Gig", library.opened)
    app.session.listing.show_source(library.playlists()[0])
    app.until(lambda: app.session.listing.reorderable)
    return app.session.listing


def test_typing_looks_everywhere_and_clearing_goes_back(app):
    listing = app.session.listing
    listing.search(Query("kesh"))
    app.until(lambda: app.titles() == ["The Kesh Jig"])
    assert listing.source == ALL
    listing.clear_search()
    assert listing.source == ListSource.of_category("songs")


def test_choosing_a_source_narrows_the_search_and_stays(app):
    listing = app.session.listing
    listing.search(Query("kesh"))
    listing.show_source(ListSource.of_category("sample_abc"))
    app.until(lambda: app.titles() == [])
    listing.clear_search()
    assert listing.source.name == "ABC examples"


def test_a_sorted_playlist_cannot_be_reordered_and_gets_its_own_order_back(app, gig):
    gig.sort_by("title", descending=True)
    app.until(lambda: app.titles() == ["E", "D", "C"])
    assert not gig.reorderable
    gig.show_source(gig.source)
    app.until(lambda: app.titles() == ["C", "D", "E"])


def test_it_follows_a_playlist_that_is_renamed_and_leaves_one_that_is_deleted(app, gig):
    app.session.library.rename_playlist(gig.source.playlist_id, "Wedding")
    assert gig.source.name == "Wedding"
    app.session.library.delete_playlist(gig.source.playlist_id)
    assert gig.source == ALL


def test_the_queue_follows_a_playlist_that_is_changed_while_it_plays(app, gig):
    gig.play(0)
    app.playing("C")
    gig.move([gig.rows[2]], 1)
    app.session.queue.next()
    app.playing("E")
    gig.remove([gig.rows[1]])
    app.output.heard = 2.5
    app.playing("D")


@pytest.fixture
def held(app):
    """Keeps the library's worker waiting until it is set."""
    release = threading.Event()
    app.session.library.worker.submit(release.wait)
    yield release
    release.set()


def test_the_old_rows_stay_until_the_last_search_is_ready_and_no_other_is_shown(app, held):
    listing = app.session.listing
    before = app.titles()
    shown = []
    listing.rows_changed.connect(lambda same_list: shown.append(app.titles()))
    for text in ("k", "grace", "kesh"):
        listing.search(Query(text))
    assert (app.titles(), listing.found.source.name) == (before, "Songs")
    held.set()
    app.settle()
    assert {tuple(titles) for titles in shown} == {("The Kesh Jig",)}


def test_a_row_that_is_played_during_a_search_is_the_one_on_show(app, held):
    listing = app.session.listing
    first, second = app.titles()[:2]
    listing.search(Query("kesh"))
    listing.play(0)
    held.set()
    app.playing(first)
    app.session.queue.next()
    app.playing(second)


def test_what_waits_for_a_search_gets_its_rows_and_is_dropped_with_it(app, held):
    listing = app.session.listing
    acted = []
    listing.search(Query("grace"))
    listing.when_found(lambda: acted.append("dropped"))
    listing.search(Query("kesh"))
    listing.when_found(lambda: acted.append(app.titles()))
    app.session.library.changed.emit()
    held.set()
    app.settle()
    assert acted == [["The Kesh Jig"]]


def test_an_index_that_a_search_finds_damaged_is_rebuilt(app):
    with closing(sqlite3.connect(app.places.index_file)) as index:
        index.execute("DROP TABLE texts")
    app.session.listing.search(Query("kesh"))
    app.until(lambda: app.titles() == ["The Kesh Jig"])
