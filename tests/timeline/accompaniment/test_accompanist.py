import pytest
from support.songs import perform


def backing(timeline):
    return [note for note in timeline.notes if note.kind == "accompaniment"]


def strokes(timeline):
    """The beats on which the bass plays, and those on which chords do."""
    return tuple(
        sorted({n.tick / timeline.ticks_per_beat for n in backing(timeline) if (n.pitch < 48) == low})
        for low in (True, False)
    )


@pytest.mark.parametrize(
    ("meter", "body", "bass", "chords"),
    [
        ("3/4", "C3", [0], [1, 2]),
        ("4/4", "C4", [0, 2], [1, 3]),
        ("6/8", "C3", [0, 1.5], [1, 2.5]),
        ("none", "C5", [0], [0]),
    ],
)
def test_the_accompaniment_suits_the_meter(meter, body, bass, chords):
    assert strokes(perform(f'"C"{body}|"N.C."C|', meter=meter)) == (bass, chords)


def test_the_accompaniment_is_its_own_voice_and_follows_pickups_and_repeats():
    timeline = perform('"G/B"C|:"Am"C3:|"N.C."C3|', meter="3/4")
    assert {note.voice for note in backing(timeline)} == {"accompaniment"}
    assert [(note.tick / timeline.ticks_per_beat, note.pitch) for note in backing(timeline) if note.pitch < 48] == [
        (0, 47),
        (1, 45),
        (4, 45),
    ]
    assert backing(perform('"Fine"C "^Am"C "Chorus"C2|')) == []


def test_a_chord_that_is_not_understood_is_a_warning_and_stops_the_one_before():
    timeline = perform('"G"G4|"C7x"c4|"D"d4|')
    assert {int(note.tick / timeline.ticks_per_beat) // 4 for note in backing(timeline)} == {0, 2}
    assert [chord.text for chord in timeline.chords] == ["G", "C7x", "D"]
    assert ["`C7x`" in each.message for each in timeline.diagnostics] == [True]


def test_the_accompaniment_sounds_where_a_transposing_voice_does():
    timeline = perform('"D"D4|', "%%MIDI transpose -12", key="D transpose=-2")
    assert ({note.pitch for note in backing(timeline)}, timeline.chords[0].text) == ({36, 52, 55, 60}, "D")


def test_midi_directives_for_the_accompaniment():
    header = "%%MIDI gchord czzf\n%%MIDI chordprog 24\n%%MIDI bassprog 33\n%%MIDI drum dzdz 36 38 100 50\n%%MIDI drumon"
    notes = backing(perform('"C"C4|\n%%MIDI gchordoff\n%%MIDI drumoff\nC4|', header))
    assert {(note.tick // 960, note.program) for note in notes if note.voice != "drums"} == {(0, 24), (3, 33)}
    assert [(n.tick // 960, n.pitch, n.velocity, n.channel) for n in notes if n.voice == "drums"] == [
        (0, 36, 100, 9),
        (2, 38, 50, 9),
    ]


def test_a_chart_of_chords_over_rests_plays_through_its_repeats():
    timeline = perform('|:"C"x4|"G7"z4:|')
    assert [chord.text for chord in timeline.chords] == ["C", "G7", "C", "G7"]
    assert strokes(timeline) == (list(range(0, 16, 2)), list(range(1, 16, 2)))
    assert len(timeline.bars) == 4


def test_drums_play_over_rests():
    notes = perform("z4|z4|", "%%MIDI drum dd 36 38\n%%MIDI drumon").notes
    assert [(note.tick // 960, note.pitch) for note in notes] == [(0, 36), (2, 38), (4, 36), (6, 38)]
