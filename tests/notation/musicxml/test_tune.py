"""A score as a whole: its two layouts, its heading and its summary."""

import re
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.scores import archive, notes, piece_of, score, sung
from support.songs import ROOT, read

from abcgui import SongError, build_timeline, parse_tunes
from abcgui.notation import contour, song_file_name

HEAD = (
    "<work><work-title>Mass</work-title></work><movement-number>2</movement-number>"
    "<movement-title>Gloria</movement-title><identification><creator type='lyricist'>Anon.</creator>"
    "<creator type='composer'>Byrd</creator></identification>"
)
SHIPPED_TEXT = (ROOT / "songs/angels_we_have_heard_on_high.musicxml").read_text(encoding="utf-8")


def test_timewise_is_the_same_as_partwise():
    partwise = score(parts={"A": [notes("C", 4), notes("D", 4)], "B": [notes("E", 4), notes("F", 4)]})
    bars = re.findall(r"<measure[^>]*>(.*?)</measure>", partwise)
    measures = "".join(
        f'<measure number="{n + 1}"><part id="P1">{bars[n]}</part><part id="P2">{bars[n + 2]}</part></measure>'
        for n in range(2)
    )
    timewise = partwise[: partwise.index('<part id="P1">')].replace("partwise", "timewise")
    assert read(f"{timewise}{measures}</score-timewise>") == read(partwise)


def test_titles_and_credits():
    signature = piece_of(notes("C", 4), head=HEAD).signature
    assert signature.titles == ("Gloria", "Mass")
    assert signature.credits == (("C", "Byrd"), ("C", "Words: Anon."))


def test_the_printed_title_serves_where_the_file_has_only_a_placeholder():
    head = (
        "<work><work-title>Untitled score</work-title></work>"
        "<credit><credit-words font-size='9'>page 1</credit-words></credit>"
        "<credit><credit-words font-size='20'>Ave</credit-words></credit>"
        "<credit><credit-words>2. A second verse\nin plain text</credit-words></credit>"
    )
    piece = piece_of(notes("C", 4), head=head)
    assert piece.signature.titles == ("Ave",)
    assert piece.words == ("2. A second verse", "in plain text")


def test_the_summary_has_what_a_search_needs():
    parts = {"A": [notes("C +G D E F"), sung("glo- ri- a &amp;", "pa- x ho- mi")], "B": [notes("A", 4)] * 2}
    key = "<key><fifths>1</fifths><mode>minor</mode></key>"
    summary = parse_tunes(score(parts=parts, head=HEAD, attributes=key))[0].summary()
    assert summary.titles == ("Gloria", "Mass")
    assert (summary.composer, summary.key, summary.meter) == ("Byrd; Words: Anon.", "Em", "4/4")
    assert summary.words == "gloria &\npax homi"
    assert summary.opening == contour("GDEF CCCC")


def test_the_music_by_which_a_favourite_is_known_survives_saving_again():
    text = score(notes("C F#4 Bb3 E"))
    again = archive({"mimetype": "", "a.xml": text.replace("><", ">\n  <").replace("12", "480").encode("utf-16")})
    assert (
        parse_tunes(text)[0].summary().music == parse_tunes(again, ROOT / "a.mxl")[0].summary().music == "C4F14B-13E4"
    )


def test_a_score_under_another_ending_is_kept_as_a_score(tmp_path):
    (tmp_path / "song.txt").write_text("<!-- saved --> " + score(notes("C", 4)))
    assert song_file_name(tmp_path / "song.txt") == "song.musicxml"


def test_nothing_of_it_is_loaded_for_abc():
    program = "import sys, abcgui.export, abcgui.library\nabcgui.parse_tunes('K:C\\nC')[0].read()\nprint(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True, cwd=ROOT
    ).stdout
    assert "musicxml" not in loaded


_VALUES = [found.span(1) for found in re.finditer(r'[>"]([^<>"\s][^<>"]*)[<"]', SHIPPED_TEXT)]
_ELEMENTS = [found.span() for found in re.finditer(r"<(\w[\w-]*)[^>]*>[^\n]*?</\1>", SHIPPED_TEXT)]
_ODD_VALUES = ["", "0", "-1", "0.001", "999999999999", "1e99", "NaN", "²", "stop", "1,2", "x" * 300]


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from(_VALUES + _ELEMENTS), st.sampled_from(_ODD_VALUES)), max_size=30))
def test_a_damaged_score_plays_or_says_why(changes):
    text = SHIPPED_TEXT
    limit = len(text)
    for (start, end), value in sorted(changes, reverse=True):
        if end <= limit:
            text = text[:start] + value + text[end:]
            limit = start
    (tune,) = parse_tunes(text, ROOT / "a.xml")
    tune.summary()
    try:
        assert build_timeline(tune.read()).notes
    except SongError as error:
        assert error.diagnostic.message


@pytest.mark.parametrize("part_id", ["", ' id="P9"'])
def test_a_part_that_the_list_does_not_name_still_plays(part_id):
    assert build_timeline(read(score(notes("C", 4)).replace('<part id="P1"', f"<part{part_id}"))).notes
