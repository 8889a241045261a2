"""A song's bends, pedals and volumes are right wherever playing starts, and however it is mixed."""

import pytest
from support.midi import BEAT, bend, control, play_midi, run_of, texts

from abcgui.playback import Practice, Sequencer
from abcgui.playback.outputs import midi_port
from abcgui.playback.outputs.midi_names import Port
from abcgui.playback.sequencing.controls import control_messages
from abcgui.playback.sequencing.lead_in import LeadInStyle, led_in
from abcgui.sampler.messages import CONTROL_CHANGE, NOTE_OFF, NOTE_ON, OWN_BALANCE, PITCH_BEND, Message
from abcgui.timeline import Mix, Strip

CHANGES = control(0, 7, 80) + bend(BEAT, 4096) + control(BEAT, 64, 127) + control(2 * BEAT, 7, 40) + bend(3 * BEAT, 0)
SONG = play_midi(CHANGES + control(4 * BEAT, 64, 0) + run_of([60, 62, 64, 65]), run_of([48], channel=1))


def settings_at_each_note(messages):
    """Each note of the first channel, with its volume, pedal and bend."""
    values = {7: None, 64: 0, "bend": 64}
    found = []
    for _, command, channel, number, value in messages:
        if channel == 0 and command in (CONTROL_CHANGE, PITCH_BEND):
            values[number if command == CONTROL_CHANGE else "bend"] = value
        elif channel == 0 and command == NOTE_ON:
            found.append((number, *values.values()))
    return found


STRAIGHT = [(60, 80, 0, 64), (62, 80, 127, 96), (64, 40, 127, 96), (65, 40, 127, 64)]


@pytest.mark.parametrize("first", range(4))
def test_playing_from_anywhere_has_the_settings_of_that_place(first):
    assert settings_at_each_note(Sequencer(SONG, Practice(), first / 2).advance(9)) == STRAIGHT[first:]


def test_a_loop_lifts_the_pedal_and_goes_back_to_the_settings_at_its_start():
    messages = Sequencer(SONG, Practice(loop=(0, 1.5)), 0).advance(2.9)
    assert settings_at_each_note(messages) == STRAIGHT[:3] * 2


def test_the_mixer_scales_the_songs_own_volumes():
    sequencer = Sequencer(SONG, Practice(mix=Mix({"1": Strip(volume=0.5)})), 0)
    first = sequencer.advance(1.2)
    sequencer.set_practice(Practice())
    assert [volume for _, volume, _, _ in settings_at_each_note(first + sequencer.advance(9))] == [40, 40, 20, 40]


def test_notes_are_not_shortened():
    assert [each.seconds for each in Sequencer(SONG, Practice(), 0).advance(9) if each[1:3] == (NOTE_OFF, 0)] == [
        0.5,
        1,
        1.5,
        2,
    ]


def test_a_change_of_key_lets_go_of_what_the_pedal_holds():
    sequencer = Sequencer(SONG, Practice(), 0)
    sequencer.advance(1.2)
    sequencer.shift(1)
    assert [each.value for each in sequencer.advance(1.2) if each[1:4] == (CONTROL_CHANGE, 0, 64)] == [0, 127]


def test_the_lead_in_has_the_songs_volume_and_not_its_pedal():
    song = play_midi(control(0, 7, 50) + control(0, 64, 127) + run_of([60, 62, 64]), texts("la |la |la"))
    lead_in = led_in(song, (0, song.duration_seconds), LeadInStyle.CHORD)
    assert settings_at_each_note(Sequencer(song, Practice(), 0, lead_in).advance(9))[:2] == [
        (60, 50, 0, 64),
        (60, 50, 127, 64),
    ]


def test_a_port_is_left_as_it_was_found(monkeypatch):
    written = []

    class Connection:
        def __init__(self, port):
            pass

        def write(self, *message):
            written.append(Message(0.0, *message))

        def check_presence(self):
            pass

    monkeypatch.setattr(midi_port, "_Connection", Connection)
    monkeypatch.setattr(midi_port, "_rtmidi", lambda: type("RtMidi", (), {"RtMidiError": OSError}))
    output = midi_port.MidiPortOutput(Port("Piano", "", ""))
    output.send(Sequencer(SONG, Practice(), 0).advance(0.7) + control_messages(0, 0, 256, 12 << 7))
    assert OWN_BALANCE not in {each.command for each in written}
    output.silence()
    assert settings_at_each_note([*written, Message(0, NOTE_ON, 0, 0, 1)])[-1][2:4] == (0, 64)
    assert [each.value for each in written if each[1:4] == (CONTROL_CHANGE, 0, 6)].count(2) == 1
