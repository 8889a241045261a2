"""Which Voices a part becomes, and their ties."""

import pytest
from support.scores import (
    TIE_START,
    TIE_STOP,
    backup,
    direction,
    note,
    notes,
    onsets,
    piece_of,
    played,
    score,
    warnings,
)
from support.songs import beats, read

from abcgui.music.terms.choir_names import section_names

TWO_VOICES = notes("G", 4) + backup(4) + notes("E", 4, voice=2)


def names(timeline):
    return [part.name for part in timeline.parts]


def test_two_sections_on_a_staff_each_get_a_voice_and_its_dynamics():
    piece = piece_of(parts={"Soprano\nAlto": [direction("<dynamics><p/></dynamics>") + TWO_VOICES]})
    assert [voice.name for voice in piece.voices] == ["Soprano", "Alto"]
    assert piece.signature.staves == "( 1 2 )"
    assert str(piece).count("!p!") == 2


def test_a_passing_split_stays_in_its_part():
    timeline = played(parts={"Alto": [notes("C", 4), TWO_VOICES, notes("C", 4)]})
    assert names(timeline) == ["Alto"]
    assert onsets(timeline) == [(0, 60), (4, 64), (4, 67), (8, 60)]


def test_two_sections_written_as_chords_are_parted():
    bars = [notes("E +G C +E", 2), notes("C +E D", 2), notes("G", 4) + backup(4) + notes("E D", 2, voice=2)]
    timeline = played(parts={"S/A": bars})
    assert names(timeline) == ["Soprano", "Alto"]
    assert [pitch for _, pitch in onsets(timeline, "1")] == [67, 64, 64, 62, 67]
    assert [pitch for _, pitch in onsets(timeline, "2")] == [64, 60, 60, 62, 64, 62]


@pytest.mark.parametrize("name", ["Sopraan\nAlt", "S A", "Сопрано / Альт", "Frauen"])
def test_a_section_found_among_few_chords_leaves_the_ids_below_it_alone(name):
    timeline = played(parts={name: [notes("E +G C D E"), notes("G", 4)], "Tenor": [notes("C", 4), notes("C", 4)]})
    assert [(part.id, part.split_from) for part in timeline.parts] == [("1a", "1"), ("1b", "1"), ("2", "")]
    assert [pitch for _, pitch in onsets(timeline, "1b")] == [64, 60, 62, 64, 67]


def test_chords_go_to_a_second_voice_that_is_written_only_now_and_then():
    bars = [notes("E +G", 4), TWO_VOICES, TWO_VOICES]
    timeline = played(parts={"Tenor\nBas": bars})
    assert [(part.id, part.name) for part in timeline.parts] == [("1", "Tenor"), ("2", "Bas")]
    assert [pitch for _, pitch in onsets(timeline, "2")] == [64, 64, 64]


@pytest.mark.parametrize("left_voice", [1, 5])
def test_a_piano_has_a_voice_for_each_hand(left_voice):
    bar = TWO_VOICES + backup(4) + note("C3", 4, "<staff>2</staff>", voice=left_voice)
    piece = piece_of(parts={"Piano": [bar]}, attributes='<staves>2</staves><clef number="2"><sign>F</sign></clef>')
    assert [(voice.name, voice.clef.name) for voice in piece.voices] == [("Piano", ""), ("Piano", "bass")]
    assert piece.signature.staves == "{ 1 2 }"


def test_notes_that_overlap_in_one_voice_are_all_played():
    assert onsets(played(notes("G", 4) + backup(3) + notes("E", 3))) == [(0, 67), (1, 64)]


@pytest.mark.parametrize(
    ("name", "sections"),
    [
        ("Tenor & Bass", ["Tenor", "Bass"]),
        ("SOPRANO ALTO", ["SOPRANO", "ALTO"]),
        ("Women", ["Soprano", "Alto"]),
        ("Tenor 1/2", ["Tenor 1", "Tenor 2"]),
        ("Alto Saxophone", []),
    ],
)
def test_section_names(name, sections):
    assert section_names(name) == sections


def test_ties_join_across_bars():
    assert beats(played(note("C", 4, TIE_START), note("C", 4, TIE_STOP))) == [(0, 8)]


def test_another_voice_does_not_catch_a_tie():
    crossing = note("C", 4, TIE_START) + backup(2) + note("C", 2, voice=2)
    assert beats(played(crossing, note("C", 4, TIE_STOP), notes("D", 4))) == [(0, 8), (2, 2), (8, 4)]


def test_a_tie_with_no_stop_is_ignored_where_the_others_have_theirs():
    whole = note("C", 1, TIE_START) + note("C", 1, TIE_STOP)
    timeline = played(whole * 2, note("D", 2, TIE_START) + note("D", 2))
    assert beats(timeline) == [(0, 2), (2, 2), (4, 2), (6, 2)]
    assert warnings(timeline) == ["bar 2: a tie does not end on the next note of its voice; ignored it"]


def test_misplaced_stops_lose_no_note():
    timeline = played(note("C", 1, TIE_START) + notes("C D") + note("C", 1, TIE_STOP))
    assert beats(timeline) == [(0, 2), (2, 1), (3, 1)]
    assert warnings(timeline) == ["bar 1: the end of a tie is missing or misplaced; tied it to the next note"]


def test_a_piano_in_a_group_of_its_own_has_one_brace():
    hands = notes("G", 4) + backup(4) + note("C3", 4, "<staff>2</staff>", voice=5)
    group = '<part-list><part-group type="start"><group-symbol>brace</group-symbol></part-group>'
    assert read(score(parts={"Piano": [hands]}).replace("<part-list>", group)).signature.staves == "{ 1 2 }"
