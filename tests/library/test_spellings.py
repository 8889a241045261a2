"""An accented name has two spellings, which a Mac takes for one. A link stands in for its disk."""

import unicodedata
from contextlib import closing
from pathlib import Path

import pytest
from support.songs import abc
from support.systems import under_both_spellings

from abcgui.library import Store, TuneRef
from abcgui.system.files import one_spelling

COMPOSED = "Noël"
DECOMPOSED = unicodedata.normalize("NFD", COMPOSED)


def save_under_both(store, one, other):
    playlist = store.create_playlist("Gig")
    store.append(playlist, [one, other])
    store.set_favourite(one, True)
    store.set_choices(one, {"tempo_percent": 50, "metronome": True})
    store.set_choices(other, {"tempo_percent": 80})
    store.note_played(other)
    for ref, part, score in ((one, "S", 90), (other, "S", 70), (one, "A", 40), (other, "A", 60), (one, "T", 10)):
        store.note_score(ref, part, score)


def assert_joined(store, ref):
    assert store.favourites() == store.recent() == [saved.ref for saved in store.saved_tunes()] == [ref]
    assert list(store.entries(1).values()) == [ref, ref]
    assert store.choices(ref) == {"tempo_percent": 80, "metronome": True}
    assert [store.best_score(ref, part) for part in "SAT"] == [90, 60, 10]


def test_two_files_stay_two_on_a_disk_that_tells_them_apart(shelf):
    first = shelf.write(f"{DECOMPOSED}.abc", abc("C4|", title="One"))
    if first.with_stem(COMPOSED).exists():
        pytest.skip("this disk takes the two for one")
    assert one_spelling(first) == first
    shelf.write(f"{COMPOSED}.abc", abc("D4|", title="Two"))
    shelf.scan()
    assert shelf.titles() == ["One", "Two"]


def test_a_file_is_listed_once_and_under_one_spelling(shelf):
    folder = under_both_spellings(shelf.folder / DECOMPOSED, Path.mkdir)
    under_both_spellings(folder / f"{DECOMPOSED}.abc", lambda path: path.write_text(abc("C4|")))
    shelf.scan()
    assert [row.path for row in shelf.rows()] == [shelf.folder / COMPOSED / f"{COMPOSED}.abc"]


@pytest.mark.parametrize("order", [1, -1])
def test_what_was_saved_under_both_is_joined_when_the_store_opens(tmp_path, order):
    refs = [TuneRef(tmp_path / name / "a.abc", 1, "A", "f") for name in (COMPOSED, DECOMPOSED)]
    with closing(Store(tmp_path / "s")) as store:
        save_under_both(store, *refs[::order])
        for ref in refs:
            store.add_folder(ref.path.parent)
        assert len(store.folders()) == 2
    under_both_spellings(tmp_path / DECOMPOSED, Path.mkdir)
    with closing(Store(tmp_path / "s")) as store:
        assert_joined(store, refs[0])
        assert store.folders() == [tmp_path / COMPOSED]


def test_they_are_joined_when_a_drive_comes_back_even_where_the_name_is_the_title(shelf):
    paths = [shelf.folder / f"{name}.abc" for name in (COMPOSED, DECOMPOSED)]
    shelf.write("plain.abc", "X:1\nK:C\nC4|")
    shelf.scan()
    [row] = shelf.rows()
    row.path.unlink()
    one, other = (row.ref._replace(path=path, title=row.title.replace("plain", path.stem)) for path in paths)
    save_under_both(shelf.store, one, other)
    under_both_spellings(paths[1], lambda path: path.write_text("X:1\nK:C\nC4|"))
    shelf.scan()
    assert_joined(shelf.store, one)
