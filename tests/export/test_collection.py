"""Booklets, word sheets and tracks of several songs, made as a user makes them."""

import re
import shutil
import subprocess

import pytest
from support.songs import abc

from abcgui.cli import main

CREDITS = "C:Words: A. Poet\nC:Music: A. Composer\nN:Copyright 1901 A. Publisher\nN:A private note"
HYMN = (
    'V:S name="Soprano"\nc d e f|g4||e d c B|c4|]\n'
    "w:1.~Morn-ing on the hill, sing it out a-gain\nw:2.~Eve-ning by the mill,\nw:3.~Mid-night all is still,\n"
    'V:A name="Alto"\nE F G A|B4||G F E D|E4|]'
)


@pytest.fixture
def songs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "hymn.abc").write_text(abc(HYMN, CREDITS, title="Hymn"))
    (tmp_path / "long.abc").write_text(abc("CDEF GABc|cBAG FEDC|" * 70, title="Long"))
    (tmp_path / "book.abc").write_text(abc("C4|\nw:Hey", title="First") + "\n\nX:2\nT:Broken\nK:C\n")
    return tmp_path


def pages(name):
    if not shutil.which("pdftotext"):
        pytest.skip("there is no pdftotext")
    text = subprocess.run(["pdftotext", "-layout", name, "-"], capture_output=True, encoding="utf-8").stdout
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def page_size(path):
    return tuple(
        round(float(size)) for size in re.search(rb"MediaBox \[0 0 (\S+) ([\d.]+)", path.read_bytes()).groups()
    )


def test_a_score_has_every_credit_and_the_copyright(songs):
    assert main(["export", "hymn.abc", "-o", "a.pdf"]) == 0
    [page] = pages("a.pdf")
    assert "Words: A. Poet Music: A. Composer Copyright 1901 A. Publisher" in page and "private" not in page


def test_a_long_score_has_page_numbers(songs):
    main(["export", "long.abc", "-o", "a.pdf"])
    found = pages("a.pdf")
    assert len(found) > 1 and [page.split()[-1] for page in found] == [str(n + 1) for n in range(len(found))]


def test_several_files_make_a_booklet_whose_contents_are_right_and_a_failure_is_named(songs, capsys):
    assert main(["export", "long.abc", "missing.abc", "book.abc", "hymn.abc", "-o", "Advent.pdf"]) == 1
    errors = capsys.readouterr().err
    assert "“missing.abc” was left out" in errors and "“Broken” was left out" in errors
    contents, *_ = found = pages("Advent.pdf")
    entries = re.findall(r"([A-Z][a-z]+) (\d+)", contents)
    assert contents.startswith("Advent Contents") and [title for title, _ in entries] == ["Long", "First", "Hymn"]
    for title, number in entries:
        assert found[int(number) - 1].startswith(title) and found[int(number) - 1].endswith(number)


def test_a_sheet_of_words_prints_a_refrain_once(songs):
    assert main(["export", "hymn.abc", "book.abc", "--tune", "1", "--words-only", "-o", "Sunday.pdf"]) == 0
    [page] = pages("Sunday.pdf")
    assert page.startswith("Sunday 1. Hymn") and "2. First" in page and "A. Poet" in page
    assert (page.count("sing it out again"), page.count("(Refrain)")) == (1, 2) and "3. Midnight all is still" in page


@pytest.mark.parametrize(("options", "size"), [([], (595, 842)), (["--paper", "letter"], (612, 792))])
@pytest.mark.parametrize("files", [["hymn.abc"], ["hymn.abc", "hymn.abc"]])
def test_the_paper_is_a4_or_letter(songs, files, options, size):
    main(["export", *files, *options, "-o", "a.pdf"])
    assert page_size(songs / "a.pdf") == size


def test_a_part_is_printed_alone_with_its_words(songs):
    main(["export", "hymn.abc", "--pa", "alto", "-o", "a.pdf"])
    [page] = pages("a.pdf")
    assert page.startswith("Hymn (Alto)") and "hill" in page and "Soprano" not in page


def test_tracks_of_several_songs_go_in_a_folder(songs, capsys):
    assert main(["export", "hymn.abc", "book.abc", "--each-part", "-o", "choir.mid"]) == 1
    assert "“Broken” was left out" in capsys.readouterr().err
    assert sorted(path.name for path in (songs / "choir").iterdir()) == [
        "01 Hymn - All parts.mid",
        "01 Hymn - Alto.mid",
        "01 Hymn - Soprano.mid",
        "02 First - Melody.mid",
    ]


def test_when_no_song_can_be_made_the_old_file_stays(songs, capsys):
    (songs / "a.pdf").write_text("old")
    assert main(["export", "x.abc", "y.abc", "-o", "a.pdf"]) == 1
    assert "no song could be made" in capsys.readouterr().err and (songs / "a.pdf").read_text() == "old"


def test_several_songs_need_a_format_that_holds_several(songs, capsys):
    assert main(["export", "hymn.abc", "long.abc", "-o", "a.mid"]) == 2
    assert "--each-part, or -o with a name that ends in .pdf" in capsys.readouterr().err
