import pytest
from support.songs import letters, perform, words

from abcgui.timeline import sung_lines

HYMN = "C D|\nw:1.~a1 b1\nw:2.~a2 b2\nw:3.~a3 b3\nw:4.~a4 b4\nw:5.~a5 b5\nE2|]\nw:all"


def sung(body, header="", **options):
    return words(perform(body, header, meter="2/4", **options))


def test_five_verses_are_sung_each_with_the_refrain():
    timeline = perform(HYMN, meter="2/4")
    assert words(timeline) == " ".join(f"a{verse} b{verse} all" for verse in range(1, 6))
    assert [syllable.verse for syllable in timeline.syllables] == [verse for verse in range(1, 6) for _ in range(3)]
    assert [line.heading for line in sung_lines(timeline)][:3] == ["Verse 1", "Refrain", "Verse 2"]


def test_verses_can_be_chosen_and_plain_sings_one():
    assert sung(HYMN, verses=[2, 5]) == "a2 b2 all a5 b5 all"
    assert sung(HYMN, verses=[9]) == sung(HYMN)
    assert sung(HYMN, plain=True) == "a1 b1 all"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("|:C2:|\nw:a\nw:b\nw:c\nw:d\nD2|]\nw:x", "a b x c d x"),
        ("|:C2:|\nw:a\nw:b\nw:c", "a b c"),
        ("|:C2|1D2:|2E2|]\nw:a x z\nw:b\nw:c y", "a x b x c z"),
        ("C2|\nw:a\nw:b\nw:c\nD2|]\nw:x\nw:y", "a x b y c x"),
        ("C2|\nw:a\nw:b\n|:D2:|\nw:x\nw:y", "a x x b y y"),
        ("C2|\nw:a\nw:b\n|:D2:|\nw:x", "a x x b x x"),
        ("C|:D2|E:|\nw:oh a b\nw:ah c d", "oh a b ah c d"),
        ("C2!fine!||\nw:a\nw:b\nD2!D.C.!|]\nw:x", "a x b"),
        ("C D|E F|G2|]\nw:one day. Sing it loud\nw:two nights.", "one day. Sing it loud two nights. Sing it loud"),
        ("C D|E F|]\nw:one long sum-mer\nw:two short days", "one long summer two short days"),
    ],
)
def test_which_verse_each_pass_sings(body, expected):
    assert sung(body) == expected


def test_every_voice_goes_playthrough_with_the_words():
    assert letters(perform("V:1\nc2|]\nw:a\nw:b\nV:2\nE2|]", meter="2/4")) == "CECE"


@pytest.mark.parametrize(
    ("body", "held"),
    [("C D E z|\nw:a__", 1.5), ("C D E F|\nw:a * b", 1), ("C-C z F|\nw:a", 1), ("C z D E|\nw:a * b", 0.5)],
)
def test_a_syllable_lasts_as_long_as_it_is_held(body, held):
    assert perform(body).syllables[0].end_seconds == pytest.approx(held)


def test_a_syllable_over_an_overlay_has_a_length():
    assert all(s.end_seconds > s.seconds for s in perform("e Z3[Cz]\nw:x y\n-&&|:B").syllables)
