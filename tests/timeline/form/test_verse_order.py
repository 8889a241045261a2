"""The order of verses where labels, tails and several repeats decide it."""

from itertools import pairwise

import pytest
from support.songs import letters, perform, words

from abcgui import SongError
from abcgui.timeline import sung_lines
from abcgui.timeline.form.evidence.labels import verse_numbers


def song(body, header="", **options):
    """A slash with spaces round it stands for a line break."""
    return perform(body.replace(" / ", "\n"), header, meter="2/4", **options)


def verses(timeline):
    return "".join(str(syllable.verse) for syllable in timeline.syllables)


THREE = "w:1.~a / w:2.~b / w:3.~c"
FOUR = f"{THREE} / w:4.~d"


@pytest.mark.parametrize(
    ("label", "numbers"),
    [("1.", {1}), ("3)", {3}), ("(4)", {4}), ("1,3.", {1, 3}), ("2-4.", {2, 3, 4}), ("1&3–4.", {1, 3, 4})],
)
def test_labels_name_verses(label, numbers):
    assert verse_numbers(label) == numbers


@pytest.mark.parametrize("label", ["", "0.", "500.", "4-2."])
def test_other_labels_name_none(label):
    assert not verse_numbers(label)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f"C2| / {THREE} / D2|] / w:x / w:3.~y", "a x b x c y"),
        (f"C2| / {FOUR} / D2|] / w:x / w:2.~y", "a x b y c x d x"),
        (f"C2| / {THREE} / D2|] / w:1.~y / w:x", "a y b x c x"),
        (f"C2| / {THREE} / D2|] / w:3)~y / w:2)~z / w:x", "a x b z c y"),
        (f"C2| / {THREE} / D2|] / w:2.~y", "a b y c"),
        (f"C2| / {THREE} / D2| / w:3.~y / E2|] / w:x", "a x b x c y x"),
        (f"C2| / {THREE} / D2| / w:3.~A- / E2|] / w:men", "a b c Amen"),
        (f"C2| / w:2.~y / D2|] / {THREE}", "a y b c"),
        (f"C2| / {FOUR} / D2|] / w:1,3.~x / w:2,4.~y", "a x b y c x d y"),
        (f"C2| / {FOUR} / D2|] / w:1.~x / w:2-4.~y", "a x b y c y d y"),
        (f"C2| / {FOUR} / D2|] / w:x / w:y / w:4.~z", "a x b y c x d z"),
        (f"C2| / {THREE} / D E|] / w:row on / w:* 3.~home", "a row on b row on c row home"),
        ("C2| / w:a / w:b / w:c / D2|] / w:x / w:3.~y", "a x b x c y"),
        ("C2| / w:1,2.~a / w:3.~b / D2|] / w:x / w:y", "a x a x b y"),
        ("C2| / w:2.~b / w:1.~a / D2|] / w:y / w:x", "a x b y"),
        ("C2| / w:1.~a / w:2.~b / w:5.~c / D2|] / w:x / w:5.~y", "a x b x c y"),
        ("C2|] / w:1.~a / w:2.~b / w:2.~c", "a b c"),
        (f"|:C2:| / {THREE} / |:D2:| / w:1.~x", "a a x x b b c c"),
        (f"V:1 / c2 c2|] / {THREE} / V:2 / z2 E2|] / w:2.~y", "a b y c"),
        ("V:1 / c2|] / w:1.~a / w:2.~b / V:2 / E2|] / w:3.~c / w:4.~d", "a b c d"),
        ("V:1 / c2|] / w:1.~a / V:2 / E2|] / w:2.~b", "a b"),
    ],
)
def test_a_labelled_line_is_sung_in_its_verses_only(body, expected):
    assert words(song(body)) == expected


def test_a_labelled_line_keeps_its_row_for_the_score_and_follows_the_choice():
    body = f"C2| / {THREE} / D2|] / w:x / w:3.~y"
    assert [(s.text, s.verse, s.row) for s in song(body, verses=[2, 3]).syllables] == [
        ("b", 2, 1),
        ("x", 2, 0),
        ("c", 3, 2),
        ("y", 3, 1),
    ]


@pytest.mark.parametrize(
    ("body", "expected", "order", "numbers"),
    [
        ("C2|] / w:1.~a / w:2.~b / D2|] / w:3.~c / w:4.~d", "a b c d", "CCDD", "1234"),
        ("C2| / w:1.~a / w:3.~c / D2|] / w:2.~b / w:4.~d", "a b c d", "CDCD", "1234"),
        ("C2| / w:1.~a / w:4.~d / E2|] / w:x / zD|] / w:2.~b / w:3.~c", "a x b c d x", "CEDDCE", "112344"),
        ("C2| / w:1.~a / D2| / w:2.~b / E2|] / w:3.~c", "a b c", "CDE", "123"),
        ("C2| / w:a / |:D2:| / w:2.~b / w:3.~c", "a b c", "CDD", "123"),
        ("|:C2:| / w:1.~a / w:2.~b / E2| / w:x / D2|] / w:3.~c", "a b x c", "CCED", "1223"),
        ("|:C2| / w:1.~a / w:3.~c / D2:| / w:2.~b / w:4.~d", "a b c d", "CDCD", "1122"),
        ("|:C2|1 / w:a / D2:|2 / w:1.~x / E2|] / w:2.~y", "a x a y", "CDCE", "1111"),
        ("C2| / w:2.~a / D2|] / w:1.~b", "a b", "CD", "11"),
    ],
)
def test_music_written_out_for_other_verses_is_played_for_those(body, expected, order, numbers):
    timeline = song(body)
    assert (words(timeline), letters(timeline), verses(timeline)) == (expected, order, numbers)


def test_verses_can_be_chosen_across_their_music_and_plain_plays_it_as_written():
    body = "C2|] / w:1.~a / w:2.~b / D2|] / w:3.~c / w:4.~d"
    assert song(body).verse_count == 4
    assert words(song(body, verses=[2, 4])) == "b d"
    assert letters(song(body, verses=[3])) == "D"
    assert words(song(body, plain=True)) == "a c"


@pytest.mark.parametrize(
    ("body", "expected", "order"),
    [
        (f"G2| / w:in / |:C2:| / {THREE} / E2|] / w:out", "in a b c out", "GCCCE"),
        (f"G2| / w:in / |:C2:| / {FOUR} / E2|] / w:out", "in a b c d out", "GCCCCE"),
        (f"G2| / |:C2:| / {THREE} / E2|]", "a b c", "GCCCE"),
        (f"G2|| / C2:| / {THREE} / E2|]", "a b c", "GCCCE"),
        (f"G2| / |:C2:| / {THREE}", "a b c", "GCCC"),
        (f"|:C2:| / {THREE} / E2|] / w:out", "a b c out", "CCCE"),
        (f"|:C2:| / {FOUR} / E2|]", "a b c d", "CCCCE"),
        (f"|:G2:| / |:C2:| / {THREE} / E2|]", "a b c", "GGCCCE"),
        (f"G2| / |:C2| / {THREE} / D2:| / w:x / E2|] / w:out", "a x b x c x out", "GCDCDCDE"),
        (f"G2| / |:C2| / {THREE} / [1D2:|2E2|| / w:x y / F2|] / w:out", "a x b x c y out", "GCDCDCEF"),
        ("G2|:C2:|E2|] / w:in a out / w:* 2.~b / w:* 3.~c", "in a b c out", "GCCCE"),
        ("G2| / |:C2:| / w:1,3.~a / w:2.~b / E2|]", "a b a", "GCCCE"),
        (f"V:1 / G2| / |:C2:| / {THREE} / E2|] / V:2 / A2|B2|D2|]", "a b c", "GACBCBCBED"),
        (f"|:C2| / {THREE} / [1D2:|[2-9E2| / F2|G2|A2|] / w:2.~y / w:3.~z", "a b y c z", "CDCEFGACEFGA"),
        # These have a refrain or no numbers, so the whole song goes round.
        (f"|:C2:| / {FOUR} / E2|] / w:x", "a b x c d x", "CCECCE"),
        ("G2| / w:in / |:C2:| / w:a / w:b / w:c / E2|] / w:out", "in a b out in c out", "GCCEGCE"),
    ],
)
def test_a_repeat_between_an_opening_and_a_close_goes_playthrough_for_each_verse(body, expected, order):
    timeline = song(body)
    assert (words(timeline), letters(timeline)) == (expected, order)


def test_an_opening_and_a_close_are_no_refrain_and_frame_the_chosen_verses():
    body = f"G2| / w:in / |:C2:| / {THREE} / E2|] / w:out"
    assert [line.heading for line in sung_lines(song(body))] == ["Opening", "Verse 1", "Verse 2", "Verse 3", "Close"]
    assert words(song(body, verses=[2])) == "in b out"
    assert words(song(body, verses=[1, 3])) == "in a c out"
    assert words(song(body, plain=True)) == "in a b out"


@pytest.mark.parametrize(
    ("body", "expected", "order"),
    [
        ("|:C2|1D2:|2E2||F G|] / w:a x / w:b * y good night", "a x b y good night", "CDCEFG"),
        ("|:C2:|F G|] / w:a / w:b good night", "a b good night", "CCFG"),
        ("|:C2:|F2||G2| / w:a / w:b good night / A2|] / w:all", "a b good night all", "CCFGA"),
        ("|:C2:|F2| / w:a / w:b good / G2|] / w:* / w:night", "a b good night", "CCFG"),
        ("|:C2:| / w:1.~a / w:2.~b / F2|] / w:2.~y", "a b y", "CCF"),
        ("|::C2::|F2|] / w:a / w:b / w:c z", "a b c z", "CCCF"),
        ("|:C2:|F2|] / w:a / w:b / w:c z", "a b c z", "CCCF"),
        ("|:C2:|F2|] / w:a / w:b y / w:c / w:d z", "a b y c d z", "CCFCCF"),
        ("|:C2:|D2|:E2:|F2|] / w:a * c / w:b y d z", "a b y c d z", "CCDEEF"),
        ("|:C2:|:D2:|F2|] / w:a / w:b * y / w:c * z", "a b y c z", "CCDDFCDDF"),
        (f"|:C2|1D2:|2E2| / {FOUR} / F2|] / w:2.~x / w:3.~y / w:4.~z", "a b x c y d z", "CDCEFCEFCEF"),
        ("|:C2|1D2:|2E2|] / w:a / w:b x / w:c y / w:d z", "a x b c y d", "CDCECDCE"),
        ("V:1 / |:c2:|f2|] / w:a / w:b y / V:2 / E2|G2|]", "a b y", "CECEFG"),
    ],
)
def test_words_that_go_on_past_a_repeat_belong_to_its_last_pass(body, expected, order):
    timeline = song(body)
    assert (words(timeline), letters(timeline)) == (expected, order)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("|:C2::D2:| / w:a x / w:b y / w:c z", "a a x x b b y y c c z z"),
        ("|:C2::D2:| / w:1.~a w / w:2.~b x / w:3.~c y / w:4.~d z", "a a w w b b x x c c y y d d z z"),
        ("|:C2::D2:| / w:a w / w:b x / w:c y / w:d z", "a b w x c d y z"),
        ("|:C2::D2:| / w:1.~a x / w:2.~b y", "a b x y"),
        (f"|:C2:| / {THREE} / |:D2:| / w:x", "a a x x b b x x c c x x"),
        (f"G2| / |:C2:| / {THREE} / |:D2:| / w:x / E2|]", "a a x x b b x x c c x x"),
        ("|:C2|1D2:|2E2|:F2:| / w:a m n x / w:b o p y / w:c q r z", "a m a n x x b o b p y y c q c r z z"),
        ("G|:C2::D2:| / w:m a x / w:n b y / w:o c z", "m a a x x n b b y y o c c z z"),
        (
            "V:1 / |:c2::d2:| / w:a x / w:b y / w:c z / V:2 / |:zE::z2:| / w:m / w:n / w:o",
            "a m a m x x b n b n y y c o c o z z",
        ),
    ],
)
def test_each_verse_goes_through_several_repeats_before_the_next(body, expected):
    assert words(song(body)) == expected


@pytest.mark.parametrize(
    ("order", "body", "expected"),
    [
        ("(AB)3", "[P:A]|:C2:|[P:B]|:D2:| / w:1.~a x / w:2.~b y / w:3.~c z", "a a x x b b y y c c z z"),
        ("ABAB", "[P:A]C2|[P:B]|:D2:| / w:a x / w:b y", "a x x b y y"),
        ("ABAB", "[P:A]C2|[P:B]D2|] / w:1.~a x / w:2.~b y", "a x b y"),
        ("AAB", "[P:A]C2|[P:B]D2|] / w:a x / w:b y", "a a x b b y"),
    ],
)
def test_a_part_order_that_goes_playthrough_sings_a_verse_each_time(order, body, expected):
    assert words(song(body, f"P:{order}")) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("G|:C2|D G:| / w:oh a x / w:ah b y", "oh a x ah b y"),
        ("G|:C2|D:| / w:oh a x / w:ah b y / w:eh c z / w:uh d w", "oh a x ah b y eh c z uh d w"),
        (
            "E2|zG| / w:* 1.~oh / w:* 2.~ah / w:* 3.~eh / |:C2|1D G:|2D2|] / w:a x / w:b y / w:c * * z",
            "oh a x ah b y eh c z",
        ),
        ("G|:C2|D G:| / w:oh a x_ / w:ah b y", "oh a x ah b y"),
    ],
)
def test_a_pickup_before_a_repeat_goes_with_the_verse_after_it(body, expected):
    timeline = song(body)
    assert words(timeline) == expected
    assert all(one.end_seconds <= other.seconds for one, other in pairwise(timeline.syllables))


def test_verses_that_run_past_a_repeat_can_be_chosen():
    body = f"|:C2:| / {FOUR} / F2|] / w:2.~x / w:3.~y / w:4.~z"
    assert words(song(body, verses=[1, 3, 4])) == "a c y d z"
    assert words(song(body, verses=[2, 4])) == "b x d z"


def test_a_repeat_is_not_taken_for_verses_that_do_not_exist():
    assert words(song("|::C2::| / w:a / w:b / w:c / w:d / w:e")) == "a b c d e"
    assert words(song("V:1 / |:c2:| / w:a / w:b / w:c / V:2 / |:zE:| / w:x")) == "a x b x c x"


def test_verses_count_towards_the_limit_on_notes():
    with pytest.raises(SongError, match="million notes"):
        song("G2| / |:" + "C/C/C/C/|" * 300 + "C2:| / " + "w:1.~a / " * 900 + "E2|]")
