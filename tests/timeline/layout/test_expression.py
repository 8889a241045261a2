import pytest
from support.songs import beats, perform, pitches

from abcgui.timeline.accompaniment.chord_shapes import intervals


def backing(timeline):
    return [note for note in timeline.notes if note.kind == "accompaniment"]


def strokes(timeline):
    """The beats on which the bass plays, and those on which chords do."""
    return tuple(
        sorted({n.tick / timeline.ticks_per_beat for n in backing(timeline) if (n.pitch < 48) == low})
        for low in (True, False)
    )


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


@pytest.mark.parametrize(
    ("quality", "steps"),
    [("", "0 4 7"), ("m", "0 3 7"), ("7", "0 4 7 10"), ("maj7", "0 4 7 11"), ("m7b5", "0 3 6 10"),
     ("dim7", "0 3 6 9"), ("+", "0 4 8"),
     ("sus4", "0 5 7"), ("7sus", "0 5 7 10"), ("6", "0 4 7 9"), ("9", "0 4 7 10 14"),
     ("madd9", "0 3 7 14"), ("5", "0 7")],
)  # fmt: skip
def test_chord_qualities(quality, steps):
    assert intervals(quality) == [int(step) for step in steps.split()]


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


def test_midi_directives_for_voices():
    body = "%%MIDI program 2 40\nV:1\n%%MIDI transpose -2\nC\n%%MIDI program 5\nC|\n"
    body += "V:2\nC2|\nV:3\n%%MIDI channel 10\nC2|\nV:4\nC2|"
    timeline = perform(body, "%%MIDI voice 4 instrument=20", meter="2/4")
    assert [(n.voice, n.pitch, n.program, n.channel) for n in timeline.notes] == [
        ("1", 58, 0, 0), ("2", 60, 40, 1), ("3", 60, 0, 9), ("4", 60, 19, 2), ("1", 58, 5, 0),
    ]  # fmt: skip


def test_twenty_voices_all_play_and_none_on_the_drum_channel():
    notes = perform("".join(f"V:{number}\nC4|\n" for number in range(20))).notes
    assert len(notes) == 20
    assert {note.channel for note in notes} == set(range(16)) - {9}
