import pytest
from support.songs import perform

CHOIR = ["Soprano", "Alto", "Tenor", "Bass"]
UNNAMED = [""] * 4
HARMONY = ("c d e c|", "G G G E|", "E B, C G,|", "C, G,, C, C,|")
WORDS = "\nw:Sing we to-day"


def names(ids="1 2 3 4", music=HARMONY, words=WORDS, header=""):
    first, *others = (f"V:{voice}\n{notes}" for voice, notes in zip(ids.split(), music, strict=True))
    return [part.name for part in perform("\n".join([first + words, *others]), header).parts]


@pytest.mark.parametrize("ids", ["1 2 3 4", "S1V1 S1V2 S2V1 S2V2", "S A T B", "sop alt ten bass"])
def test_four_numbered_parts_with_words_are_a_choir(ids):
    assert names(ids) == CHOIR


def test_so_they_are_with_only_untimed_words():
    assert names(words="\nW:Sing we to-day\nW:Sing all the way") == CHOIR


@pytest.mark.parametrize("ids", ["T1 T2 B1 B2", "S1 S2 A1 A2", "Voice Flute Viola Cello", "A S T B"])
def test_ids_that_say_something_else_are_believed(ids):
    assert names(ids) == UNNAMED


def test_the_typists_own_names_are_kept():
    assert names(header='V:1 name="Descant"') == ["Descant", "", "", ""]


@pytest.mark.parametrize(
    "music",
    [
        pytest.param(("c d e c|",) * 4, id="a round"),
        pytest.param(("e f g e|", "c d e c|", "G B c G|", "E G c E|"), id="women's voices"),
        pytest.param((HARMONY[0], "[EG][EG][EG][EG]|", "G,4|", "C,4|"), id="a song with a band"),
        pytest.param((*HARMONY[:3], "z4|"), id="a silent voice"),
    ],
)
def test_other_groups_of_four_are_not(music):
    assert names(music=music) == UNNAMED


def test_nor_are_four_men():
    assert names(header="V:1 clef=treble-8", music=("c' d' e' c'|", *HARMONY[1:])) == UNNAMED


def test_nor_is_a_quartet_with_no_words():
    assert names(words="") == UNNAMED
