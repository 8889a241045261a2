"""Which stanzas belong to the song, and which other ways to sing them are kept."""

import pytest

from abcgui import parse_tunes
from abcgui.fitting import fitted
from abcgui.timeline import timeline_of

HEAD = "X:1\nT:Song\nM:4/4\nL:1/4\nK:C\nC D E F | G A G2 | F E D E | D C C2 |]\n"
UNDER = "w:Down the riv-er goes the boat, Past the mill and past the moat.\n"
ONE = "Down the river goes the boat,/Past the mill and past the moat."
TWO = "Over hill and over dale/Comes the lad who brings the mail."
THREE = "When the day is nearly done/Home we wander, one by one."
FOUR = "Stars are shining on the lea,/All is well with you and me."
GERMAN = "Auf dem Flusse fährt das Boot,/Und die Sonne wird so rot."
GERMAN_TWO = "Über Berg und über Tal/Kommt der Bote mit dem Schal."


def song(under, *stanzas):
    text = "".join(f"W:{line}\n" for line in "//".join(stanzas).split("/"))
    return fitted(parse_tunes(HEAD + under + text)[0].read())


def openings(piece, **options):
    return " ".join(step.section.first_words.split()[0] for step in timeline_of(piece, **options).form.steps)


@pytest.mark.parametrize(
    ("under", "stanzas", "expected"),
    [
        (UNDER, [f"2. {TWO}", f"4. {FOUR}", f"3. {THREE}"], "Down Over When Stars"),
        (UNDER, ["27. The Boat Song/A round", f"2. {TWO}"], "Down Over"),
        (UNDER, [f"2. {TWO}", f"1. {GERMAN}", f"2. {GERMAN_TWO}"], "Down Over"),
        (UNDER, [TWO, GERMAN, GERMAN_TWO], "Down Over"),
        ("", [GERMAN, ONE, GERMAN_TWO, TWO], "Auf Über"),
        ("", [f"1. {ONE}", f"2. {GERMAN}", f"3. {THREE}"], "Down Auf When"),
        (UNDER, [TWO, ONE, THREE], "Over Down When"),
        (UNDER, [f"C   F   G7/{TWO}", THREE.replace("day", "[G]day")], "Down Over When"),
    ],
)
def test_the_verses_of_the_song_are_sung_in_their_order(under, stanzas, expected):
    assert openings(song(under, *stanzas)) == expected


def test_a_translation_can_be_sung_instead():
    piece = song(UNDER, TWO, GERMAN, GERMAN_TWO)
    other = timeline_of(piece).form.others[0]
    assert (other.summary, openings(piece, form=other.key)) == ("sing the translation", "Auf Über")
    assert any("Flusse" in line for line in piece.words)


def test_numbers_that_start_again_leave_it_unsure():
    piece = song("", f"1. {ONE}", f"2. {TWO}", f"1. {THREE}", f"2. {FOUR}")
    form = timeline_of(piece).form
    assert (openings(piece), openings(piece, form=form.near_rival.key)) == ("Down Over When Stars", "Down Over")


def test_every_fitting_leads_back_to_the_piece_as_it_was_typed():
    piece = song(UNDER, TWO, GERMAN)
    typed = parse_tunes(str(piece.as_typed()))[0].read()
    assert len(typed.voices[0].lyrics[0].verses) == 1
    assert all(piece.with_fitting(fitting.key).as_typed() == typed for fitting in piece.fittings)


def test_a_line_that_starts_with_dots_is_the_first_verse_with_another_ending():
    piece = song(UNDER, "... and past the goat/... and past the coat")
    sung = "".join(each.text + " " * each.ends_word for each in timeline_of(piece, verses=[3]).syllables)
    assert sung.strip() == "Down the river goes the boat, Past the mill and past the coat"
