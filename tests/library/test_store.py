import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from support.songs import abc

from abcgui import parse_tunes
from abcgui.library import Store, TuneRef, describe, store_file
from abcgui.music import AddedWords
from abcgui.playback.choices import Choices
from abcgui.timeline import Mix, Strip

ONE, TWO, THREE = (abc(f"{note}4|", title="Same") for note in "CDE")
REF = TuneRef(Path("/music/a.abc"), 1, "A", "f")


@pytest.fixture
def saved(shelf):
    """The second of two tunes with the same X: and title is a favourite, in a playlist, and slowed down."""
    shelf.write("a.abc", ONE, TWO)
    shelf.scan()
    ref = next(row.ref for row in shelf.rows() if row.number == 2)
    shelf.store.set_favourite(ref, True)
    shelf.store.append(shelf.store.create_playlist("Gig"), [ref])
    shelf.store.set_choices(ref, {"tempo_percent": 50})
    shelf.store.note_score(ref, "1", 88)
    shelf.catalogue.follow_changes()
    return shelf


def favourite(shelf):
    (ref,) = shelf.store.favourites()
    assert list(shelf.store.entries(1).values()) == [ref]
    assert shelf.store.choices(ref) == {"tempo_percent": 50}
    assert shelf.store.best_score(ref, "1") == 88
    row = shelf.catalogue.row(ref)
    return row.path.name, row.number, row.missing


def test_follows_a_tune_when_others_are_inserted_above(saved):
    saved.write("a.abc", THREE, ONE, TWO)
    saved.scan()
    assert favourite(saved) == ("a.abc", 3, False)


def test_follows_a_tune_through_an_edit_a_new_title_and_a_move(saved):
    edited = TWO.replace("D4", "D2 G2")
    for tunes in ((ONE, edited), (edited.replace("Same", "New"), ONE)):
        saved.write("a.abc", *tunes)
        saved.scan()
    (saved.folder / "a.abc").rename(saved.folder / "b.abc")
    saved.scan()
    assert favourite(saved) == ("b.abc", 1, False)


def test_a_deleted_tune_is_missing_and_its_namesake_does_not_inherit(saved):
    saved.write("a.abc", ONE)
    saved.scan()
    assert favourite(saved) == ("a.abc", 2, True)
    saved.write("a.abc", ONE, TWO)
    saved.scan()
    assert favourite(saved) == ("a.abc", 2, False)


def test_survives_a_folder_that_is_unplugged_for_a_while(saved, tmp_path):
    (tmp_path / "other").mkdir()
    (tmp_path / "other/copy.abc").write_text(TWO)
    saved.store.add_folder(tmp_path / "other")
    saved.folder.rename(tmp_path / "away")
    saved.scan()
    assert favourite(saved) == ("a.abc", 2, True)
    (tmp_path / "away").rename(saved.folder)
    saved.scan()
    assert favourite(saved) == ("a.abc", 2, False)


def test_playlists_keep_their_order_and_may_hold_a_tune_twice(shelf):
    store, other = shelf.store, REF._replace(title="B")
    playlist = store.create_playlist("'); DROP TABLE tunes; --")
    store.append(playlist, [REF, other, REF])
    first, second, third = store.entries(playlist)
    store.reorder([second, third, first])
    store.remove_entries([third])
    assert list(store.entries(playlist).values()) == [other, REF]
    store.delete_playlist(playlist)
    assert (store.playlists(), store.entries(playlist)) == ([], {})


WRITER = """
import itertools, sys
from pathlib import Path
from abcgui.library import Store, TuneRef
store = Store(Path(sys.argv[1]))
playlist = store.create_playlist(sys.argv[2])
for batch in itertools.count() if sys.argv[2] == "endless" else range(20):
    store.append(playlist, [TuneRef(Path("/a"), 1, f"{batch} {n}", "f") for n in range(50)])
    print(store.notice, flush=True)
"""


def test_a_kill_in_mid_write_loses_at_most_that_write(tmp_path):
    for rounds in (1, 3, 7):
        with subprocess.Popen(
            [sys.executable, "-c", WRITER, tmp_path / "s", "endless"], stdout=subprocess.PIPE
        ) as writer:
            [writer.stdout.readline() for _ in range(rounds)]
            writer.kill()
        with closing(Store(tmp_path / "s")) as store:
            count = len(store.entries(store.playlists()[-1].id))
            assert (store.notice, count % 50, count >= 50 * rounds) == ("", 0, True)


def test_two_copies_starting_together_both_keep_their_changes(tmp_path):
    writers = [
        subprocess.Popen([sys.executable, "-c", WRITER, tmp_path / "s", name], stdout=subprocess.DEVNULL)
        for name in "ab"
    ]
    assert [writer.wait() for writer in writers] == [0, 0]
    with closing(Store(tmp_path / "s")) as store:
        assert {playlist.name: len(store.entries(playlist.id)) for playlist in store.playlists()} == {
            "a": 1000,
            "b": 1000,
        }


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: b"junk" * 500, lambda data: data[:4096] + b"\xff" * (len(data) - 4096)]
)
def test_a_damaged_store_is_set_aside_with_a_message(saved, damage):
    saved.store.close()
    broken = damage(saved.store_file.read_bytes())
    saved.store_file.write_bytes(broken)
    with closing(Store(saved.store_file)) as store:
        kept = saved.store_file.with_name("user-damaged.sqlite")
        assert (str(kept) in store.notice, kept.read_bytes(), store.favourites()) == (True, broken, [])


def test_a_store_from_a_newer_version_is_left_alone(saved):
    with closing(sqlite3.connect(saved.store_file)) as connection:
        connection.execute("PRAGMA user_version = 99")
    before = saved.store_file.read_bytes()
    with closing(Store(saved.store_file)) as store:
        store.set_setting("theme", "dark")
        assert ("newer" in store.notice, saved.store_file.read_bytes()) == (True, before)


def test_a_migration_keeps_everything_and_a_backup(saved, monkeypatch):
    monkeypatch.setattr(store_file, "MIGRATIONS", [*store_file.MIGRATIONS, "ALTER TABLE tunes ADD COLUMN extra"])
    with closing(Store(saved.store_file)) as store:
        assert (store.notice, len(store.favourites())) == ("", 1)
    assert saved.store_file.with_name("user-version-3.sqlite").exists()


def test_keeps_the_best_score_of_each_part(tmp_path):
    with closing(Store(tmp_path / "s")) as store:
        for part, score in (("S", 70), ("A", 50), ("S", 90), ("S", 80)):
            store.note_score(REF, part, score)
        assert [store.best_score(REF, part) for part in "SAT"] == [90, 50, None]
        assert store.best_score(REF._replace(fingerprint="other"), "S") is None


@pytest.mark.parametrize(("version", "best_score"), [(1, None), (2, 87), (3, 87)])
def test_a_store_of_each_version_opens_whole(tmp_path, version, best_score):
    """A dump is what released copies wrote: it is never edited."""
    dump = Path(__file__).parent / f"store_version_{version}.sql"
    with closing(sqlite3.connect(tmp_path / "s")) as connection:
        connection.executescript(dump.read_text(encoding="utf-8"))
        for table in ("folders", "tunes"):  # As Windows would have written them.
            connection.execute(f"UPDATE {table} SET path = CAST(replace(path, '/', ?) AS BLOB)", [os.sep])
        connection.commit()
    ref = describe(parse_tunes(abc("C D|E2|", title="Été"), Path("/music/a.abc"))[0], 1).ref
    with closing(Store(tmp_path / "s")) as store:
        assert (store.notice, store.setting("theme", ""), store.folders()) == ("", "dark", [Path("/music")])
        assert store.best_score(ref, "A") == best_score
        assert store.added_words(ref) == (AddedWords("Un deux\ntrois", True) if version == 3 else None)
        store.set_added_words(ref, AddedWords("La"))
        assert store.all_added_words() == {ref: "La"}
        store.note_score(ref, "A", 91)
        assert store.best_score(ref, "A") == 91
        assert (tmp_path / f"s-version-{version}").exists() == (version < len(store_file.MIGRATIONS))
        assert store.favourites() == store.recent() == list(store.entries(1).values()) == [ref]
        assert Choices.from_saved(store.choices(ref)) == Choices(
            80, -2, (1, 3), "A", True, True, (4.0, 8.0), 100, Mix({"A": Strip(0.5, True, True, 52)})
        )


def test_saved_choices_of_the_wrong_kind_fall_back_to_defaults():
    saved = {
        "tempo_percent": 9000,
        "count_in": "yes",
        "verses": ["x"],
        "mix": {"1": {"program": 999}, "2": 3},
        "unknown": 1,
    }
    assert Choices.from_saved(saved) == Choices(tempo_percent=200, mix=Mix({"1": Strip()}))
