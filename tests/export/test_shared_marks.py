"""Dynamics that several voices of a staff have alike."""

import pytest
from support.songs import abc, read

from abcgui.export.musicxml import plain_score
from abcgui.export.score.preparing.shared_marks import with_dynamics_shown_once

BODY = "V:1\n!p!c4|!f!c4|\nV:2\n!p!E4|!mf!E4|"


@pytest.mark.parametrize(("staves", "times"), [("(1 2)", 1), ("{1 2}", 1), ("[1 2]", 2)])
def test_the_score_shows_them_once_for_a_staff_or_a_piano(staves, times):
    text = str(with_dynamics_shown_once(read(abc(BODY, f"%%score {staves}"))))
    assert [text.count(mark) for mark in ("!p!", "!f!", "!mf!")] == [times, 1, 1]


def test_musicxml_has_them_once_and_gives_them_back_to_both():
    written = plain_score(read(abc(BODY.replace("!mf!", "!f!"), "%%score (1 2)")), "")
    assert written.count(b"<dynamics>") == 2
    assert str(read(written)).count("!p!") == 2
