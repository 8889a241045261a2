"""Encodings, archives, and files that must be refused."""

import struct
from pathlib import Path

import pytest
from support.scores import archive, lyric, note, notes, score
from support.songs import read, words

from abcgui import SongError, build_timeline, parse_tunes

SCORE = score(note("C", 4, lyric("Grüß")))
CONTAINER = '<container><rootfiles><rootfile full-path="{}"/></rootfiles></container>'


def sung_in(data, name="a.musicxml"):
    return words(build_timeline(read(data, name)))


def refusal(data, name="a.musicxml"):
    with pytest.raises(SongError) as caught:
        read(data, name)
    return caught.value.diagnostic


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8"),
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("UTF-16", "utf-8"),
        ("ISO-8859-1", "latin-1"),
        ("ISO-8859-1", "utf-8"),
        ("UTF-8", "cp1252"),
        ("rot13", "cp1252"),
    ],
)
def test_encodings(declared, actual):
    data = f'<?xml version="1.0" encoding="{declared}"?>\r\n{SCORE}'.encode(actual)
    assert sung_in(data) == sung_in(data, name=None) == "Grüß"


def test_a_declared_code_page_needs_no_guess():
    piece = read(f'<?xml version="1.0" encoding="windows-1251"?>{score(note("C", 4, lyric("Я")))}'.encode("cp1251"))
    assert words(build_timeline(piece)) == "Я"
    assert not piece.diagnostics


def test_slips_that_strict_xml_would_refuse():
    assert sung_in('\n <?xml version="1.0"?>' + SCORE.replace("Grüß", "Gr&uuml;\x0bn")) == "Grü n"


def test_the_container_names_the_score():
    members = {"other.xml": "<a/>", "in/song.xml": SCORE, "META-INF/container.xml": CONTAINER.format("in/song.xml")}
    assert sung_in(archive(members), "a.mxl") == "Grüß"


@pytest.mark.parametrize("container", [{}, {"META-INF/container.xml": CONTAINER.format("../gone.xml")}])
def test_without_a_usable_container_the_first_score_is_read(container):
    assert sung_in(archive({**container, "song.musicxml": SCORE}), "a.mxl") == "Grüß"


def test_an_archive_that_unpacks_too_large_is_refused_by_name():
    data = archive({"big.xml": b" " * (64 * 2**20 + 1)})
    assert refusal(data, "a.mxl").message == "`big.xml` in this archive unpacks past the size limit of 64 MB"


def test_an_archive_that_understates_its_size_is_not_unpacked():
    size = 2**20
    data = archive({"big.xml": b" " * size}).replace(struct.pack("<I", size), struct.pack("<I", 100))
    assert "damaged" in refusal(data, "a.mxl").message


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (archive({"song.xml": SCORE})[:-30], "damaged or cut short"),
        (archive({"notes.txt": "x"}), "holds no MusicXML score"),
        (b"", "holds no XML"),
        (b"X:1\nK:C\nCDE", "holds no XML"),
        (b"<html><body/></html>", "not a MusicXML score: it holds `html`"),
        (b"<opus><score href='b.xml'/></opus>", "links are never followed"),
        (SCORE[:-40].encode(), "cut short"),
        (SCORE.replace("</pitch>", "").encode(), "faulty inside `pitch`: mismatched tag"),
        (score(notes("z", 4)).encode(), "no notes"),
        (b"<score-partwise/>", "no bars"),
    ],
    ids=range(10),
)
def test_what_cannot_be_played_says_why(data, cause):
    assert cause in refusal(data, "a.mxl").message


def test_entities_are_refused():
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))
    text = f'<!DOCTYPE score-partwise [<!ENTITY e0 "la">{entities}]>' + SCORE.replace("Grüß", "&e9;")
    assert "entity `e0`; entities are never followed" in refusal(text).message


def test_an_outside_entity_is_never_read(tmp_path):
    (tmp_path / "private.txt").write_text("private")
    declaration = f'<!DOCTYPE score-partwise [<!ENTITY x SYSTEM "{(tmp_path / "private.txt").as_uri()}">]>'
    text = declaration + SCORE.replace("Grüß", "&x;")
    assert "never followed" in refusal(text).message
    assert "private" not in parse_tunes(text)[0].summary().words


def test_a_dtd_is_never_read(tmp_path):
    (tmp_path / "own.dtd").write_text('<!ENTITY x "private">')
    text = f'<!DOCTYPE score-partwise SYSTEM "{(tmp_path / "own.dtd").as_uri()}">' + SCORE.replace("Grüß", "&x;")
    assert sung_in(text, str(tmp_path / "a.xml")) == "&x;"


def test_deep_nesting_is_refused_where_it_passes_the_limit():
    found = refusal("<score-partwise>\n" + "<a>\n" * 100_000)
    assert "limit of 64 levels of nesting" in found.message
    assert found.position.line == 65


def test_a_flood_of_tags_is_refused():
    assert "four million XML tags" in refusal("<score-partwise>" + "<a/>" * 4_000_001).message


def test_a_score_may_be_larger_than_an_abc_tune():
    assert parse_tunes(SCORE + " " * 3_000_000, Path("a.xml"))[0].read().voices


def test_ever_finer_divisions_are_refused():
    finer = (f"<attributes><divisions>{10**11 + n}</divisions></attributes>{notes('C')}" for n in range(9))
    assert refusal(score("".join(finer))).message == "bar 1: the durations are too fine to count"
