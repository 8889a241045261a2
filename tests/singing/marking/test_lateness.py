import pytest
from support.voices import estimates_for, tune_of

from abcgui.singing.marking.lateness import steady_lateness_seconds
from abcgui.singing.marking.part import lines_to_sing


def lateness(song, late_by, semitones=0, speed=1.0, until_seconds=20):
    notes = [(start + late_by(start), end + late_by(start), pitch) for start, end, pitch in tune_of(song)]
    trace = estimates_for(notes, semitones, human=1, end_seconds=until_seconds)
    return steady_lateness_seconds(trace, lines_to_sing(song, "1"), speed)


@pytest.mark.parametrize("seconds", [0.18, 0.3, 0.6])
def test_finds_a_steady_delay_by_the_clock(song, seconds):
    assert lateness(song, lambda _: seconds) == pytest.approx(seconds, abs=0.03)
    assert lateness(song, lambda _: seconds / 2, speed=0.5) == pytest.approx(seconds, abs=0.04)


def test_nothing_else_is_taken_for_one(song):
    assert lateness(song, lambda _: 0.06) == 0
    assert lateness(song, lambda start: start / 30) == 0
    assert lateness(song, lambda _: 0, semitones=2) == 0
    assert lateness(song, lambda _: 0.3, until_seconds=3) == 0
