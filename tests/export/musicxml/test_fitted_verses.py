"""A song with fitted verses reads back with the same words on the same notes."""

import pytest
from support.songs import SHIPPED, abc, read

from abcgui import read_tunes
from abcgui.export.musicxml import plain_score
from abcgui.fitting import fitted
from abcgui.timeline import sung_lines, timeline_of

A = "C D E F | G A G2 | F E D E | D C C2"
B = "c B A G | A G E2 | A G F E | D D C2"
ONE = "Down the riv-er goes the boat, Past the mill and past the moat."
TWO = "O-ver hill and o-ver dale Comes the lad who brings the mail."
THREE = "When the day is near-ly done Home we wan-der, one by one."
FOUR = "Stars are shin-ing on the lea, All is well with you and me."
FIVE = "Morn-ing comes and birds a-wake, Mist is ris-ing from the lake."
SIX = "Put the ket-tle on the fire, Hear the bells from yon-der spire."
CHORUS = "Sing a song of sum-mer days, Sing it in a doz-en ways."


def stanza(number, *lines):
    return f"W:{number}. " + "".join(f"{line.replace('-', '')}\nW:" for line in lines) + "\n"


STACKED = {
    "a refrain that starts in mid-line": f"{A} | {B} |]\nw:1.~{ONE} {CHORUS}\nw:2.~{TWO}\n{stanza(3, THREE)}",
    "a last verse with other words for the refrain": (
        f"{A} |\nw:1.~{ONE}\nw:2.~{TWO}\n{B} |]\nw:{CHORUS}\n{stanza(3, THREE)}{stanza(4, FOUR, FIVE)}"
    ),
    "a tune written out again": f"{A} ||\nw:1.~{ONE}\nw:3.~{THREE}\n{B} |]\nw:2.~{TWO}\nw:4.~{FOUR}\n{stanza(5, FIVE)}",
    "a strain that the first verse lacks": (
        f"|: {A} |1 z4 :|2-9\nw:1.~{ONE}\nw:2.~{TWO}\nw:3.~{THREE}\n{B} |]\nw:2.~{FOUR}\nw:3.~{FIVE}\n"
        + stanza(4, SIX, CHORUS)
    ),
}
WRITTEN_OUT = {
    "words for each pass": abc(f"|: {A} :| {B} |]\n{stanza(1, ONE, TWO, THREE)}{stanza(2, FOUR, FIVE, SIX)}"),
    "a part order": abc(f"P:A\n{A} ||\nP:B\n{B} |]\n{stanza(1, ONE, TWO, THREE)}{stanza(2, FOUR, FIVE, SIX)}", "P:ABA"),
}


def heard(piece):
    timeline = timeline_of(piece)
    notes = sorted((round(n.seconds, 6), round(timeline.end_seconds(n), 6), n.pitch) for n in timeline.notes)
    return notes, [(round(s.seconds, 6), s.text, s.ends_word, s.verse) for s in timeline.syllables]


def headings(piece):
    return [line.heading for line in sung_lines(timeline_of(piece)) if line.heading]


def fitted_and_back(typed):
    piece = fitted(typed)
    assert piece.fittings
    return piece, read(plain_score(piece, "Untitled"))


@pytest.mark.parametrize("name", STACKED)
def test_verses_are_stacked_where_rows_can_say_them(name):
    piece, back = fitted_and_back(read(abc(STACKED[name])))
    assert heard(back) == heard(piece)
    assert headings(back) == headings(piece)
    assert len(list(back.voices[0].sung_items())) == len(list(piece.voices[0].sung_items()))


@pytest.mark.parametrize("name", WRITTEN_OUT)
def test_verses_are_written_out_where_rows_cannot(name):
    piece, back = fitted_and_back(read(WRITTEN_OUT[name]))
    assert heard(back) == heard(piece)
    assert {len(line.verses) for line in back.voices[0].lyrics} == {1}


def test_a_shipped_song_keeps_its_chorus_headings():
    path = next(path for path in SHIPPED if path.name == "my_bonnie.abc")
    piece, back = fitted_and_back(read_tunes(path)[0].read())
    assert headings(back) == headings(piece)
    assert headings(back).count("Refrain") == 4
