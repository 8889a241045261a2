import pytest

from abcgui.editing.text.resume_place import place_after_edit, plays_alike
from abcgui.notation import parse_tunes
from abcgui.playback.choices import Choices

HEAD = "X:1\nM:2/4\nL:1/4\nQ:1/4=60\nK:C\n"
TUNE = HEAD + "|:CD|EF|GA:|\n"


def performed(text):
    return Choices().performance(parse_tunes(text)[0].read())


@pytest.mark.parametrize(
    ("old", "new", "before", "after"),
    [
        ("|:CD", "|:cc|CD", 3.5, 5.5),
        ("|:CD", "|:cc|CD", 9.5, 13.5),
        ("GA:", "GA|cc:", 3.5, 3.5),
        ("CD|", "", 4.5, 2.5),
        ("=60", "=120", 9.0, 4.5),
        ("EF|GA", "EF", 5.0, 3.0),
        ("|:CD", "|:cc|CD", 0.0, 0.0),
    ],
)
def test_the_place_stays_with_its_bar_and_pass(old, new, before, after):
    assert place_after_edit(performed(TUNE), before, performed(TUNE.replace(old, new))) == pytest.approx(after)


def test_other_pitches_or_words_play_alike_but_other_lengths_do_not():
    timeline = performed(TUNE).timeline
    assert plays_alike(timeline, performed(TUNE.replace("EF", "ef") + "w:la la\n").timeline)
    assert not plays_alike(timeline, performed(TUNE.replace("EF", "E>F")).timeline)
