from support.songs import perform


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
