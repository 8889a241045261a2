import pytest
from support.songs import abc

from abcgui.library import Query
from abcgui.session.sources import ALL, Source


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
    assert listing.source == Source.category("songs")


def test_choosing_a_source_narrows_the_search_and_stays(app):
    listing = app.session.listing
    listing.search(Query("kesh"))
    listing.show_source(Source.category("sample_abc"))
    app.until(lambda: app.titles() == [])
    listing.clear_search()
    assert listing.source.name == "sample_abc"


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
