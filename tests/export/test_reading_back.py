"""Whatever is exported as ABC or MusicXML plays the same notes and words at the same times."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from support.songs import read

from abcgui import build_timeline
from abcgui.export.musicxml import plain_score
from abcgui.fitting import fitted

WRITERS = {"abc": lambda piece: str(piece.as_typed()), "musicxml": lambda piece: plain_score(piece, "Song")}
BARS = [
    "CDEF",
    "cBAG",
    "G2 A2",
    "c4",
    "z4",
    "E>F G z",
    "(3CDE F2",
    "[CE]2 [DF]2",
    "A2- A B",
    "e4 & G2 A2",
    "Hc4",
    "Hz4",
]
CHORDS = ["", "", "", '"C"', '"Am(maj7)"', '"Bm7-5/F"', '"N.C."', '"G(add9)"']
TEMPOS = [*[""] * 8, '"^rit."', "!accel!", '"^a tempo"', "[Q:1/4=80]", '"^q = 60"', '"^Tempo I"', '[Q:"Adagio"]']
FORMS = [
    "{0}|{1}",
    "|:{0}:|{1}",
    "{0}||{1}:|{2}|]",
    "|:{0}|[1{1}:|[2{2}|]",
    "{0}!fine!||{1}!D.C.!|]",
    "{0}|[1{1}||[2{2}!fine!||{3}!D.C.!|]",
    '|:{0}!fine!"^repeat each time":|{1}!D.C.!|]',
    "{0}|!segno!{1}!coda!|{2}!D.S.!||!coda!{3}|]",
    "(&{0}|C4&C,4|D,4&)|{1}|]",
]
bars = st.builds("".join, st.tuples(st.sampled_from(TEMPOS), st.sampled_from(CHORDS), st.sampled_from(BARS)))
phrases = st.lists(bars, min_size=1, max_size=2).map("|".join)
music = st.builds(lambda form, parts: form.format(*parts), st.sampled_from(FORMS), st.tuples(*[phrases] * 4))
words = st.sampled_from(["", "\nw:one two", "\nw:ri-ver wide\nw:moun-tain high"])


def played(piece):
    timeline = build_timeline(piece)
    notes = [(round(n.seconds, 4), round(timeline.end_seconds(n), 4), n.pitch, n.kind) for n in timeline.notes]
    return sorted(notes), [(round(each.seconds, 4), each.text, each.ends_word) for each in timeline.syllables]


def assert_reads_back(body, writer, meter="4/4"):
    piece = fitted(read(f"X:1\nT:Song\nM:{meter}\nL:1/4\nK:C\n{body}\n"))
    assert played(fitted(read(WRITERS[writer](piece)))) == played(piece)


@pytest.mark.parametrize("writer", WRITERS)
@given(music=music, words=words)
@example(music="|:CDEF|GABc:|cBAG", words="")
@example(music="C4||[K:Bb](.[GB]).[GB].[GB]2|", words="")
def test_any_song(writer, music, words):
    assert_reads_back(f"CDEF|{music}{words}", writer)


@pytest.mark.parametrize("writer", WRITERS)
def test_a_fermata_on_a_rest_that_no_one_value_shows(writer):
    assert_reads_back("V:1\nHz9/|\nV:2\nC4 HD/|", writer, meter="9/8")


@pytest.mark.parametrize("writer", WRITERS)
def test_verses_that_are_written_out_keep_their_accompaniment(writer):
    tune = 'G|"C"c2 c|"F"A2 A|"G"G2 B|"C"c2|]\nw:The night is long, the road is steep'
    verses = "W:2. And over the hill the morning will creep\nW:\nW:3. We rest a while and then we sleep"
    assert_reads_back(f"P:A\n{tune}\n{verses}", writer, meter="3/4\nP:A")
