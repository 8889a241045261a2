import os
import sqlite3
import threading
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.songs import abc

from abcgui.library import Index, Query, scan


@pytest.fixture
def stocked(shelf):
    shelf.write(
        "deep/er/book.ABC",
        abc(
            "D|G2 B/G/|B2 A|\nw:man-y dan- \nw:sec-ond ver-\nG2 E|\nw:_ gers\nw:ses",
            "C:Newton\nO:Olney",
            "G",
            "3/4",
            "Amazing Grace",
        ),
        abc(
            '"Am"{g}A B c [Ae]-|e d ^c B|\nW:A crooked stile',
            "T:L'Été Doré\nR:Reel\nC:O'Neill",
            "ADor",
            "C|",
            "The Zebra",
        ),
    )
    shelf.write("b.abc", abc("C D E F|\nw:さ く ら Straße", "C:Grace Brøn", title="Blossom"))
    shelf.scan()
    return shelf


def test_each_tune_of_a_book_in_a_subfolder_is_a_row(stocked):
    assert [
        (r.title, r.number, r.line, r.composer, r.key, r.meter, r.rhythm, r.has_lyrics) for r in stocked.rows()
    ] == [
        ("Amazing Grace", 1, 1, "Newton", "G", "3/4", "", True),
        ("Blossom", 1, 1, "Grace Brøn", "C", "4/4", "", True),
        ("The Zebra", 2, 15, "O'Neill", "ADor", "2/2", "reel", False),
    ]


@pytest.mark.parametrize(
    ("text", "initials"),
    [("AMAZ", "A"), ("dangers", "A"), ("verses", "A"), ("olney", "A"), ("ete dore", "T"),
     ("reel", "T"), ("oneill", "T"), ("o’neill", "T"),
     ("crooked", "T"), ("bron", "B"), ("strasse", "B"), ("くら", "B"), ("grace", "AB"),
     ("grace zebra", ""), ('"', ""), ("title: OR NOT *", "")],
)  # fmt: skip
def test_search(stocked, text, initials):
    assert "".join(title[0] for title in stocked.titles(text)) == initials


def test_title_matches_come_first_unless_a_column_is_sorted(stocked):
    assert stocked.titles("grace", sort="composer") == ["Blossom", "Amazing Grace"]
    assert stocked.titles(sort="key", descending=True) == ["Amazing Grace", "Blossom", "The Zebra"]


@pytest.mark.parametrize(
    ("options", "initials"),
    [({"key": "G"}, "A"), ({"meter": "2/2"}, "T"), ({"rhythm": "reel"}, "T"), ({"with_lyrics": True}, "AB")],
)
def test_filters(stocked, options, initials):
    assert "".join(title[0] for title in stocked.titles(**options)) == initials


def test_a_folder_filter_takes_no_neighbour_with_a_longer_name(stocked):
    assert len(stocked.titles(folders=(stocked.folder / "deep",))) == 2
    assert stocked.titles(folders=(stocked.folder / "dee",)) == []


@pytest.mark.parametrize(
    ("notes", "initials"),
    [("C F A F A G", "A"), ("_B d B d c", "A"), ("D E F A G F", "T"), ("G A B c", "B"), ("C", "")],
)
def test_opening_notes_are_found_in_any_key_with_or_without_the_pickup(stocked, notes, initials):
    assert "".join(title[0] for title in stocked.titles(notes, by_notes=True)) == initials


def test_any_text_is_a_safe_query(stocked):
    @given(st.text(st.characters(), max_size=30) | st.text('"*^:(){}-+ ANDORaz\x00', max_size=20), st.booleans())
    def search(text, by_notes):
        assert len(stocked.titles(text, by_notes=by_notes)) <= 3
        assert len(stocked.titles()) == 3  # A syntax error would have been taken for damage, and emptied it.

    search()


def test_long_results_come_in_order_a_page_at_a_time(shelf):
    shelf.write("a.abc", *(abc("C|\nW:tune", title=f"{'Tune' if n % 2 else 'Air'} {n:04}") for n in range(9000)))
    shelf.scan()
    results = shelf.index.search(Query("tune"))
    assert [results[place].title for place in (0, 4499, 4500, 8999)] == [
        "Tune 0001",
        "Tune 8999",
        "Air 0000",
        "Air 8998",
    ]
    assert list(results) == results.all()


def test_only_changed_files_are_read_again(stocked):
    assert stocked.scan()[:2] == (0, 0)
    stocked.write("b.abc", abc("C|", title="Edited"))
    stocked.write("new.mrl", "BPM: 1; MUSIC added { }")
    (stocked.folder / "deep/er/book.ABC").rename(stocked.folder / "book.abc")
    assert stocked.scan()[:2] == (3, 1)
    assert (stocked.titles(), stocked.titles("blossom")) == (["added", "Amazing Grace", "Edited", "The Zebra"], [])


def test_a_file_of_noise_does_not_stop_the_scan(stocked):
    (stocked.folder / "noise é.abc").write_bytes(bytes(range(256)) * 2)
    assert stocked.scan().problems == []
    assert stocked.titles() == ["Amazing Grace", "Blossom", "noise é", "The Zebra"]


def test_bad_files_and_a_symlink_loop_do_not_stop_the_scan(stocked):
    (stocked.folder / "deep/loop").symlink_to(stocked.folder)
    (stocked.folder / "self.abc").symlink_to("self.abc")
    (stocked.folder / "dangling.abc").symlink_to("nowhere")
    os.mkfifo(stocked.folder / "pipe.abc")
    (stocked.folder / os.fsdecode(b"caf\xe9.abc")).write_bytes(os.urandom(500))
    assert {path.name for path, _ in stocked.scan().problems} == {"self.abc", "dangling.abc", "pipe.abc"}
    assert stocked.titles() == ["Amazing Grace", "Blossom", "caf?", "pipe", "The Zebra"]


@pytest.mark.parametrize("damage", ["header", "middle", "version"])
def test_a_damaged_index_is_rebuilt(stocked, damage):
    stocked.index.close()
    data = stocked.index_file.read_bytes()
    if damage == "version":
        sqlite3.connect(stocked.index_file).execute("PRAGMA user_version = 99").connection.close()
    else:
        stocked.index_file.write_bytes(
            b"junk" * 999 if damage == "header" else data[:16384] + b"\xff" * (len(data) - 16384)
        )
    stocked.index = stocked.catalogue.index = Index(stocked.index_file)
    assert stocked.titles() == []
    stocked.scan()
    assert len(stocked.titles()) == 3


def test_a_damaged_index_is_rebuilt_where_an_open_file_cannot_be_deleted(stocked, monkeypatch):
    def refuse(path, missing_ok):
        raise PermissionError(13, "in use")

    stocked.index.close()
    data = stocked.index_file.read_bytes()
    stocked.index_file.write_bytes(data[:16384] + b"\xff" * (len(data) - 16384))
    with closing(sqlite3.connect(stocked.index_file)) as window, monkeypatch.context() as patch:
        window.execute("PRAGMA user_version")
        patch.setattr(Path, "unlink", refuse)
        assert stocked.titles() == []
        stocked.scan()
        assert len(stocked.titles()) == 3
        assert window.execute("PRAGMA journal_mode").fetchone() == ("wal",)


def test_two_copies_can_scan_at_once(shelf):
    for number in range(60):
        shelf.write(f"{number}.abc", abc("C|"))
    threads = [threading.Thread(target=scan, args=(shelf.index_file, [shelf.folder])) for _ in range(2)]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    assert len(shelf.titles("test")) == 60


def test_a_scan_clears_away_what_a_kill_left_long_ago(shelf):
    left = shelf.write("deep/.0123456789ab.part", "X:1")
    os.utime(left, (0, 0))
    shelf.scan()
    assert not left.exists()
