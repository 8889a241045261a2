import pytest
from support.songs import beats, perform, pitches


@pytest.mark.parametrize(
    ("body", "start"),
    [
        ("{ag}F", [81, 79, 66]),
        ("MG", [67, 66, 67]),
        ("PE", [64, 66, 64]),
        ("!turn!G", [69, 67, 66, 67]),
        ("~G", [67, 69, 67, 66, 67]),
        ("TE", [64, 66, 64, 66]),
    ],
)
def test_ornaments_use_the_key_and_take_no_extra_time(body, start):
    timeline = perform(f"{body} C|", key="G", meter="2/4")
    assert pitches(timeline)[: len(start)] == start
    assert (sum(length for _, length in beats(timeline)[:-1]), beats(timeline)[-1][0]) == (pytest.approx(1), 1)
    assert [note.kind for note in timeline.notes].count("note") == 2
    assert len(perform(f"{body} C|", meter="2/4", plain=True).notes) == 2


def test_dynamics_accents_and_hairpins():
    soft, accented, loud = (note.velocity for note in perform("!p!C LC !ff!C", meter="none").notes)
    assert soft == 60 < accented < loud == 120
    swell = [note.velocity for note in perform("!p!!<(!C C C!<)! C", meter="none").notes]
    assert swell[0] < swell[1] < swell[2] == swell[3]


def test_staccato_shortens_the_sound_but_not_the_written_length():
    (note,) = perform(".C4|").notes
    assert note.held_ticks * 2 == note.ticks


def test_a_fermata_in_one_voice_holds_them_all():
    assert [note.seconds for note in perform("V:1\nHc2 d2|\nV:2\nC D E2|").notes] == [0, 0, 1, 2, 2]


def test_hornpipes_swing_even_pairs_only():
    starts = [start for start, _ in beats(perform("C/D/ (3C/D/E/ C/>D/ C|", "R:Hornpipe"))]
    assert starts == pytest.approx([0, 2 / 3, 1, 4 / 3, 5 / 3, 2, 2.75, 3])
