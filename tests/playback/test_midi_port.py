"""MIDI ports on a real JACK server, which the tests start. They are skipped where it is not installed."""

import signal
import subprocess
import sys
from contextlib import contextmanager

import mido
from support.live import playing
from support.servers import wait_until
from support.songs import abc, perform

from abcgui.playback import OutputChoice, list_outputs

PORT = "abcgui-listener"


@contextmanager
def listening():
    received = []
    port = mido.Backend("mido.backends.rtmidi/UNIX_JACK").open_input(PORT, virtual=True, callback=received.append)
    try:
        yield port, received
    finally:
        port.close()


def notes(received, kind):
    return [message.note for message in list(received) if message.type == kind]


def test_a_jack_midi_port_receives_the_song(jack):
    with listening() as (_, received):
        assert any(PORT in output.name and not output.problem for output in list_outputs())
        with playing(perform("C E G c400|", "%%MIDI program 40\nQ:1/4=600"), OutputChoice(PORT)):
            wait_until(lambda: len(notes(received, "note_on")) == 4, "four notes")
        wait_until(lambda: len(notes(received, "note_off")) == 4, "quitting to end the last")
    assert notes(received, "note_on") == notes(received, "note_off") == [60, 64, 67, 72]
    assert (received[0].type, received[0].program) == ("program_change", 40)


def test_a_port_that_vanishes_is_reported(jack):
    with listening() as (port, _), playing(perform("C400|"), OutputChoice(PORT)) as (_, told):
        port.close()
        wait_until(lambda: len(told) > 1, "the loss to be noticed")
    assert "has gone" in told[1]


def test_killing_the_command_leaves_no_note_on(jack, tmp_path):
    (tmp_path / "a.abc").write_text(abc("C400|", meter="none"))
    with listening() as (_, received):
        process = subprocess.Popen([sys.executable, "-m", "abcgui", "play", tmp_path / "a.abc", "--port", PORT])
        wait_until(lambda: notes(received, "note_on"), "the note")
        process.send_signal(signal.SIGTERM)
        process.wait()
        wait_until(lambda: notes(received, "note_off"), "its end")
    assert notes(received, "note_off") == [60]
