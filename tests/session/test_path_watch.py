import os
import sys

import pytest

from abcgui.session import path_watch
from abcgui.session.path_watch import NotifiedWatch, PollingWatch


@pytest.fixture(params=[PollingWatch] if sys.platform == "win32" else [PollingWatch, NotifiedWatch])
def watch(request, qapp, monkeypatch):
    monkeypatch.setattr(path_watch, "_POLL_SECONDS", 0.01)
    monkeypatch.setattr(path_watch, "_PATHS_A_POLL", 2)
    made = request.param(qapp)
    yield made
    made.shut_down()
    made.deleteLater()


@pytest.mark.parametrize("change", ["edit", "add", "remove", "rename the folder"])
def test_a_change_among_many_paths_is_noticed(watch, qtbot, tmp_path, change):
    songs = [tmp_path / "choir" / f"{number}/a.abc" for number in range(5)]
    for song in songs:
        song.parent.mkdir(parents=True)
        song.write_text("X:1")
        os.utime(song.parent, (1e9, 1e9))
    paths = {str(path) for song in songs for path in (song, song.parent, song.parent.parent)}
    assert watch.watch(paths) == paths
    assert watch.watch(paths) == set()
    last = songs[-1]
    changes = {
        "edit": lambda: last.write_text("X:22"),
        "add": last.with_name("b.abc").touch,
        "remove": last.unlink,
        "rename the folder": lambda: last.parent.rename(tmp_path / "choir/new"),
    }
    with qtbot.waitSignal(watch.changed, timeout=20_000):
        changes[change]()


def test_on_windows_no_folder_is_held_open(qapp, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        made = path_watch.path_watch(qapp)
    made.shut_down()
    assert isinstance(made, PollingWatch)


def test_a_folder_above_watched_ones_can_be_renamed_and_is_followed(app):
    song = app.open("X:1\nT:Deep\nK:C\nC4|", "choir/advent/first/a.abc")
    library = app.session.library
    app.session.open_files([app.folder])
    app.until(lambda: "Deep" in app.titles() and not library.indexer.scanning)
    (app.folder / "choir").rename(app.folder / "chorus")
    moved = app.folder / "chorus" / song.relative_to(app.folder / "choir")
    app.until(lambda: [row.path for row in app.session.listing.rows] == [moved])
