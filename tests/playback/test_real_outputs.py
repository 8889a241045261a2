"""Real sound servers, started by the tests for themselves. They are skipped where those are not installed."""

import signal
import subprocess
import sys
import threading
from contextlib import contextmanager

import mido
import numpy as np
from support.servers import RATE, Recorder, strongest_pitch, wait_until
from support.songs import abc, perform

from abcgui.playback import Listener, OutputChoice, Practice, Scheduler, SilentOutput, State, list_outputs, open_output

PORT = "abcgui-listener"


class Problems(Listener):
    def __init__(self):
        self.told = []

    def output_changed(self, name, problem):
        self.told.append(problem)


@contextmanager
def playing(timeline, choice):
    problems = Problems()
    scheduler = Scheduler(SilentOutput(), listener=problems)
    scheduler.use_output(lambda: open_output(choice))
    scheduler.load(timeline, Practice())
    scheduler.play()
    thread = threading.Thread(target=scheduler.run)
    thread.start()
    try:
        wait_until(lambda: scheduler.position_seconds() > 0, "the song to start")
        assert problems.told == [""]
        yield scheduler, problems.told
    finally:
        scheduler.quit()
        thread.join()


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


def test_the_built_in_synth_is_heard_with_the_right_pitches(pulseaudio, tmp_path):
    (tmp_path / "a.abc").write_text(abc("C E G c|A F D2|"))
    recorder = Recorder()
    done = subprocess.run([sys.executable, "-m", "abcgui", "play", tmp_path / "a.abc"], capture_output=True, timeout=60)
    samples = recorder.stop()
    assert (done.returncode, done.stderr) == (0, b"")
    start = np.flatnonzero(np.abs(samples) > 0.01)[0]
    heard = [strongest_pitch(samples[start + beat * RATE // 2 :][RATE // 8 : RATE * 3 // 8]) for beat in range(7)]
    assert heard == [60, 64, 67, 72, 69, 65, 62]


def test_stopping_ends_an_organ_note(pulseaudio):
    with playing(perform("C400|", "%%MIDI program 19"), OutputChoice()) as (scheduler, _):
        recorder = Recorder()
        scheduler.stop()
        recorder.record_for(2.4)
        samples = recorder.stop()
    assert np.abs(samples[: RATE // 2]).max() > 20 * np.abs(samples[-RATE // 10 :]).max()


def test_the_words_run_on_when_the_sound_server_dies(pulseaudio):
    with playing(perform("C400|"), OutputChoice()) as (scheduler, told):
        pulseaudio.kill()
        wait_until(lambda: len(told) > 1, "the loss to be noticed")
        place = scheduler.position_seconds()
        wait_until(lambda: scheduler.position_seconds() > place + 0.2, "the song to go on")
        assert ("gone" in told[1], scheduler.state) == (True, State.PLAYING)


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
