"""Bar lengths, repeats, endings and jumps."""

import pytest
from support.scores import BACKWARD, DOUBLE_BAR, FORWARD, direction, ending, notes, onsets, played, warnings
from support.songs import letters

C, D, E, F, G = (notes(letter, 4) for letter in "CDEFG")
BAR_REST = '<note><rest measure="yes"/><duration>48</duration></note>'


def words(text, sound=""):
    return direction(f"<words>{text}</words>", sound and f"<sound {sound}/>")


@pytest.mark.parametrize(
    ("bars", "order"),
    [
        ([C, FORWARD + D + BACKWARD, E], "CDDE"),
        ([C + DOUBLE_BAR, D + BACKWARD, E], "CDCDE"),
        ([C + BACKWARD.replace("/>", ' times="3"/>'), D], "CCCD"),
        ([C, ending("1", D, repeats=True), ending("2", E), F], "CDCEF"),
        ([C, ending("1, 2", D, repeats=True), ending("3", E)], "CDCDCE"),
        ([C + DOUBLE_BAR, D, ending("", E, repeats=True), ending("", F)], "CDECDF"),
        ([C, ending("1", D, repeats=True), FORWARD + ending("2", E), F + BACKWARD], "CDCEFEF"),
        ([C + '<sound fine="yes"/>', '<sound dacapo="yes"/>' + D], "CDC"),
        ([words("Fine") + C, D + words("D.C. al Fine")], "CDC"),
        (
            [
                C,
                direction("<segno/>", '<sound segno="s"/>') + D,
                direction("<coda/>", '<sound tocoda="c"/>') + E,
                F + words("D.S. al Coda", 'dalsegno="s"'),
                direction("<coda/>", '<sound coda="c"/>') + G,
            ],
            "CDEFDEG",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_order_of_play(bars, order):
    timeline = played(*bars)
    assert letters(timeline) == order
    assert not warnings(timeline)


def test_signs_in_one_part_hold_for_all():
    assert letters(played(parts={"A": [C, D], "B": [E + BACKWARD, F]})) == "CECEDF"


@pytest.mark.parametrize(
    ("bars", "warning"),
    [
        ([FORWARD + C, FORWARD + D + BACKWARD], "bar 1: another repeat starts inside this one"),
        ([C + BACKWARD, D + BACKWARD], "bar 2: this repeat has no start"),
        ([C, FORWARD + D], "bar 2: this repeat is never closed"),
        ([C, ending("2", D, repeats=True)], "bar 2: the endings are not numbered in turn"),
        ([notes("C D E F G")], "bar 1: too many beats for 4/4"),
    ],
    ids=range(5),
)
def test_faults_name_their_bar(bars, warning):
    (message,) = warnings(played(*bars))
    assert message.startswith(warning)


def test_a_whole_bar_rest_fits_a_pickup():
    assert onsets(played(parts={"A": [notes("G"), C], "B": [BAR_REST, E]})) == [(0, 67), (1, 60), (1, 64)]


def test_a_doubled_bar_rest_and_an_empty_bar_each_last_one_bar():
    assert onsets(played(BAR_REST * 2, "", C)) == [(8, 60)]


def test_a_short_part_waits_for_the_others():
    timeline = played(parts={"A": [C, D], "B": [notes("E"), F]})
    assert onsets(timeline, "2") == [(0, 64), (4, 65)]
    assert warnings(timeline) == ["bar 1: a part is shorter than another in this bar; it waits for the other"]
