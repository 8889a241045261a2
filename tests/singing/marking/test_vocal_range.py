import pytest
from support.voices import estimates_for

from abcgui.singing.marking.vocal_range import HeldNote, VocalRange, suited_transposition


@pytest.mark.parametrize(
    ("low", "high", "semitones"),
    [
        (55, 79, 0),  # It fits as it is.
        (43, 67, 0),  # And an octave lower.
        (55, 71, -5),
        (45, 61, -3),
        (64, 76, 2),  # Only just.
        (66, 74, 2),  # It overhangs by two at each end.
    ],
)
def test_the_nearest_key_that_fits_in_some_octave(low, high, semitones):
    assert suited_transposition([62, 67, 74], VocalRange(low, high)) == semitones


def test_a_range_is_named_by_its_notes():
    assert str(VocalRange(46, 60)) == "B♭2 to C4"


def test_a_note_counts_once_it_is_held_and_a_slide_does_not():
    held = HeldNote()
    for estimate in estimates_for([(step / 10, step / 10 + 0.1, 60 - step) for step in range(15)], end_seconds=1.5):
        held.add(estimate)
        assert held.progress < 0.5
    for estimate in estimates_for([(0, 1, 45.2)], end_seconds=1):
        held.add(estimate)
    assert (held.pitch, held.progress) == (45, 1)
