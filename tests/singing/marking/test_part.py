import pytest
from support.songs import SHIPPED, perform

from abcgui import build_timeline, read_tunes
from abcgui.singing.marking.part import lines_to_sing, singable_parts, voice_to_sing


def sung(timeline, voice="1"):
    return [(note.pitch, note.syllable) for line in lines_to_sing(timeline, voice) for note in line.notes]


def test_notes_carry_their_syllables_and_an_introduction_is_not_sung():
    timeline = perform('"C"G A C D|E F G2|\nw:* * Morn-ing light_ comes')
    assert sung(timeline) == [(60, "Morn-"), (62, "ing"), (64, "light"), (65, ""), (67, "comes")]
    assert [part.id for part in singable_parts(timeline)] == ["1"]


def test_an_alto_with_no_words_sings_the_tunes_on_her_own_notes():
    timeline = perform("V:A\nE2 F/G/ E|\nV:S\nc d e c|\nw:Sing to the Lord")
    assert voice_to_sing(timeline) == "S"
    assert sung(timeline, "A") == [(64, "Sing"), (64, "to"), (65, "the"), (67, ""), (64, "Lord")]
    assert lines_to_sing(timeline, "A")[0].text == "Sing to the Lord"


def test_a_voice_with_its_own_words_keeps_them():
    assert sung(perform("V:S\nc2 d2|\nw:Glo-ry\nV:B\nC2 G,2|\nw:A-men"), "B") == [(60, "A-"), (55, "men")]


def test_a_chord_is_its_top_note_and_an_ornament_its_main_one():
    assert [pitch for pitch, _ in sung(perform("[CEG] {B}A TF !turn!D|"))] == [67, 69, 65, 62]


def test_a_tune_with_no_words_is_marked_four_bars_at_a_time():
    lines = lines_to_sing(perform("CDEF|" * 9), "1")
    assert [line.text for line in lines] == ["Bars 1–4", "Bars 5–8", "Bar 9"]


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_every_part_of_a_shipped_song_is_one_note_at_a_time(path):
    timeline = build_timeline(read_tunes(path)[0].read())
    for part in singable_parts(timeline):
        notes = [note for line in lines_to_sing(timeline, part.id) for note in line.notes]
        times = [round(seconds, 6) for note in notes for seconds in (note.seconds, note.end_seconds)]
        assert notes and times == sorted(times)
