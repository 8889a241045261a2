import os

import pytest
from support.songs import abc, letters, perform, read

from abcgui import SongError, build_timeline, parse_tunes, read_tunes


@pytest.mark.parametrize(
    ("body", "place", "cause", "played"),
    [
        ("C4|D3|E4|", (6, 4), "too short", "CDE"),
        ("C4|D5|E4|", (6, 4), "too long", "CDE"),
        ("C4|D3|]", (6, 4), "too short", "CD"),
        ("C8|D8|E8|F8|", (6, 1), "So are the next 3", "CDEF"),
        ("C2 (3D2E|F(3G|", (6, 4), "unfinished", "CDEFG"),
        ("[CE G3|", (6, 1), "no closing `]`", "CEG"),
        ("{C D4|", (6, 1), "no closing `}`", "D"),
        ("|:C4|D4|]", (6, 3), "never closed", "CD"),
        ("C2-D2|", (6, 1), "different pitches", "CD"),
        ("C4|\nw:a b c", (7, 5), "2 more syllables", "C"),
        ("C2 c''''''2|", (6, 4), "outside the range", "C"),
        ("V:1\nC4|D4|\nV:2\nE4|", (9, 1), "shorter than voice `1` by 4", "CED"),
        ("F#4|", (6, 2), "Write ^ before", "F"),
        ('"Am C4|', (6, 1), "never closed", "C"),
        ("C0 D3|", (6, 1), "one unit", "CD"),
        ("[K:Q]C4|", (6, 4), "is not a key", "C"),
        ("[M:x]C4|", (6, 4), "is not a meter", "C"),
        ("[Q:100]C4|", (6, 4), "Q:1/4=100", "C"),
        ("[Q:1/4=0]C4|", (6, 4), "too slow", "C"),
        ("C4|\nsung to the old tune\nD4|", (7, 1), "looks like words", "CD"),
        ("C4| W:a bad face", (6, 5), "start of a line", "C"),
    ],
)
def test_a_slip_is_placed_explained_and_played_around(body, place, cause, played):
    timeline = perform(body, plain=True)
    assert any(w.position == place and cause in w.message and w.severity == "warning" for w in timeline.diagnostics)
    assert letters(timeline) == played


@pytest.mark.parametrize(
    "body",
    [
        "C|D4|E3:|F|G4|A3|]",
        "C4|D3|\nE|F4|",
        "C|:D4|1E3:|2F3||G|A4|",
        "C2-|1C2D2:|2E4|]",
        "[M:none]C|D7|E2|",
        "C4|[M:3/4]D3|",
        "!unknown!C4|\n%%anything at all",
    ],
)
def test_a_clean_tune_has_no_warnings(body):
    assert perform(body).diagnostics == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("T:a\nK:C\nC|", "start with X:"),
        ("X:1\nM:C\nT:a\nK:C\nC8|", "T: must come second"),
        ("X:1\nT:a\nK:C\nM:C\nC8|", "K: must end"),
        (abc("[C E]4|"), "space inside"),
    ],
)
def test_strict_demands_standard_form(text, cause):
    assert read(text).diagnostics == ()
    assert any(cause in warning.message for warning in read(text, strict=True).diagnostics)


@pytest.mark.parametrize(
    ("name", "text", "limit"),
    [
        ("a.abc", abc("CDEF|\n" * 400_000), "2 MB"),
        ("a.abc", abc("C" * 20_000, "m:C=" + "D" * 200), "2 MB"),
        ("a.abc", abc("C" * 1_000_001), "million notes"),
        ("a.abc", abc("P:A\nCDEF|", "P:((A99)99)99"), "million notes"),
        ("a.abc", abc("P:A\nCDEF|", "P:((A999)999)999"), "million notes"),
        ("a.abc", abc("CDEF|" * 1000 + "\nw:a" * 300), "million notes"),
        ("a.abc", abc("P:A\nC|", "P:" + "(" * 65 + "A" + ")" * 65), "64 levels"),
        ("a.abc", abc("(" * 65 + "C"), "64 levels"),
        ("a.abc", abc("C|Z999999999|"), "20,000 bars"),
        ("a.synth", "DECL a REPEAT 99999999999 ADD a 1 END_REPEAT", "ten million steps"),
        ("a.synth", "REPEAT 1000001 PLAYNOTE 60 1 END_REPEAT", "million notes"),
        ("a.synth", "REPEAT 1 " * 65, "64 levels"),
    ],
    ids=range(12),
)
def test_limits_are_refused_by_name(name, text, limit):
    with pytest.raises(SongError, match=limit):
        build_timeline(read(text, name))


def test_files_that_cannot_be_read(tmp_path):
    with (tmp_path / "huge.abc").open("wb") as file:
        file.truncate(64 * 1024 * 1024 + 1)
    os.mkfifo(tmp_path / "pipe.abc")
    for name, cause in (
        ("huge.abc", "64 MB"),
        ("pipe.abc", "ordinary file"),
        ("gone.abc", "No such file"),
        (".", "folder"),
    ):
        with pytest.raises(SongError, match=cause):
            read_tunes(tmp_path / name)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\x89\x00\x01\x02\x03" * 9, "not a text file"),
        (b"\x89PNG\x00\x01\x02\x03" * 9, "a picture"),
        (b"Dear Sir,\nthanks.", "no tune found"),
    ],
    ids=["empty", "binary", "picture", "letter"],
)
def test_files_with_no_tune(data, cause):
    with pytest.raises(SongError, match=cause):
        parse_tunes(data)[0].read()
