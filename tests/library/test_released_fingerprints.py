"""The first release ended some tunes too early. What users saved of them must still find them."""

import pytest
from support.songs import abc

from abcgui import read_tunes
from abcgui.library import TuneRef, describe

# Each body, with the fingerprint that the first release gave it.
RELEASED = {
    "[V:1]\nE4|]\n\n[V:2]\nC4|]": "16c99a66058e4abe",
    "[V:1]\nG4|]\n\n[V:2]\nC4|]": "56b7d0e08560a4cf",
    "A4|]\n(:scoreend:)": "532b4cb8ffddf08d",
}


@pytest.fixture
def book(shelf):
    """Three tunes with one title, each a favourite with a tempo of its own."""
    path = shelf.write("a.abc", *(abc(body, title="Duet") for body in RELEASED))
    for number, fingerprint in enumerate(RELEASED.values(), 1):
        ref = TuneRef(path, number, "Duet", fingerprint)
        shelf.store.set_favourite(ref, True)
        shelf.store.set_choices(ref, {"tempo_percent": 50 + number})
    shelf.catalogue.follow_file(path, [describe_as_released(path, number) for number in (1, 2, 3)])
    return path


def describe_as_released(path, number):
    return describe(read_tunes(path)[number - 1], number)._replace(fingerprint=list(RELEASED.values())[number - 1])


def rows_in(path):
    return [describe(tune, number) for number, tune in enumerate(read_tunes(path), 1)]


def assert_all_found(shelf, path):
    for row in rows_in(path):
        assert shelf.store.is_favourite(row.ref)
        assert shelf.store.choices(row.ref) == {"tempo_percent": 50 + row.number}


def test_only_a_tune_that_grew_has_a_new_fingerprint(book):
    assert [row.fingerprint in RELEASED.values() for row in rows_in(book)] == [False, False, True]


def test_a_scan_finds_what_was_saved(shelf, book):
    shelf.scan()
    assert_all_found(shelf, book)


def test_opening_the_file_finds_what_was_saved(shelf, book):
    shelf.catalogue.follow_file(book, rows_in(book))
    assert_all_found(shelf, book)
