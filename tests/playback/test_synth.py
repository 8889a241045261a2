"""The built-in synth on a real PulseAudio server, which the tests start. They are skipped where it is not installed."""

import subprocess
import sys
import time

import numpy as np
import pytest
from support.fonts import font_bytes
from support.live import playing, started
from support.servers import RATE, Recorder, strongest_pitch, wait_until
from support.songs import abc, perform
from support.sound import cents_off

from abcgui.playback import OutputChoice, State
from abcgui.playback.outputs.synth.output import list_devices

ORGAN_C = perform("C400|", "%%MIDI program 19")


def wait_to_hear(pitch=60, sink="out"):
    recorder = Recorder(sink)

    def is_heard():
        sound = recorder.latest(0.3)
        return np.abs(sound[:1000]).max() > 0.01 and strongest_pitch(sound) % 12 == pitch % 12

    try:
        wait_until(is_heard, f"pitch {pitch}")
        return recorder.latest(0.3)
    finally:
        recorder.stop()


def wait_for_the_song_to_go_on(scheduler):
    place = scheduler.position_seconds()
    wait_until(lambda: scheduler.position_seconds() > place + 0.5, "the song to go on")
    assert scheduler.state is State.PLAYING


def test_the_built_in_synth_is_heard_with_the_right_pitches(pulseaudio, tmp_path):
    (tmp_path / "a.abc").write_text(abc("C E G c|A F D2|"))
    recorder = Recorder()
    done = subprocess.run([sys.executable, "-m", "abcgui", "play", tmp_path / "a.abc"], capture_output=True, timeout=60)
    samples = recorder.stop()
    assert (done.returncode, done.stderr) == (0, b"")
    start = np.flatnonzero(np.abs(samples) > 0.01)[0]
    heard = [strongest_pitch(samples[start + beat * RATE // 2 :][RATE // 8 : RATE * 3 // 8]) for beat in range(7)]
    assert heard == [60, 64, 67, 72, 69, 65, 62]


def test_stopping_ends_an_organ_note_and_lets_go_of_the_device(pulseaudio):
    with playing(ORGAN_C, OutputChoice()) as (scheduler, _):
        recorder = Recorder()
        scheduler.stop()
        recorder.record_for(2.4)
        samples = recorder.stop()
        wait_until(lambda: not pulseaudio.control("list", "short", "sink-inputs"), "the stream to close")
    assert np.abs(samples[: RATE // 2]).max() > 20 * np.abs(samples[-RATE // 10 :]).max()


def test_a_change_of_key_reaches_a_held_note(pulseaudio):
    with playing(ORGAN_C, OutputChoice()) as (scheduler, told):
        scheduler.shift(2)
        wait_to_hear(62)
    assert told == [""]


def test_the_sound_comes_back_after_a_short_suspension(pulseaudio):
    with playing(ORGAN_C, OutputChoice()) as (scheduler, told):
        pulseaudio.control("suspend-sink", "out", "1")
        time.sleep(0.3)
        pulseaudio.control("suspend-sink", "out", "0")
        wait_to_hear()
        wait_for_the_song_to_go_on(scheduler)
        wait_until(lambda: told[-1] == "", "any problem to be withdrawn")


@pytest.mark.parametrize("mishap", ["suspended", "killed"])
def test_the_words_run_on_while_the_device_is_away_and_the_sound_comes_back(pulseaudio, mishap):
    with playing(ORGAN_C, OutputChoice()) as (scheduler, told):
        wait_to_hear()  # Or the server might go before a stream is open, which is another problem.
        if mishap == "killed":
            pulseaudio.kill()
        else:
            pulseaudio.control("suspend-sink", "out", "1")
        wait_until(lambda: len(told) > 1, "the loss to be noticed")
        assert "gone" in told[1]
        wait_for_the_song_to_go_on(scheduler)
        if mishap == "killed":
            pulseaudio.start()
        else:
            pulseaudio.control("suspend-sink", "out", "0")
        wait_to_hear()
        wait_until(lambda: told[-1] == "", "the problem to be withdrawn")


def test_the_first_play_after_the_server_restarts_is_heard(pulseaudio):
    with playing(ORGAN_C, OutputChoice()) as (scheduler, _):
        scheduler.stop()
        wait_until(lambda: not pulseaudio.control("list", "short", "sink-inputs"), "the stream to close")
        pulseaudio.kill()
        pulseaudio.start()
        scheduler.play()
        wait_to_hear()


def test_the_chosen_device_plays_and_the_usual_one_takes_over_when_it_goes(pulseaudio):
    module = pulseaudio.add_sink("Headphones")
    assert list_devices() == ["out", "Headphones"]
    with started(ORGAN_C, OutputChoice(device="Headphones")) as (scheduler, news):
        wait_to_hear(sink="Headphones")
        assert (news.problems, news.notices) == ([""], [])
        pulseaudio.control("unload-module", module)
        wait_to_hear(sink="out")
        scheduler.stop()
        wait_until(lambda: not pulseaudio.control("list", "short", "sink-inputs"), "the stream to close")
        scheduler.play()
        wait_until(lambda: news.notices, "the change to be told")
    assert "“Headphones” is not connected" in news.notices[0]


def test_the_device_that_the_system_chose_is_named_each_time_it_plays(pulseaudio):
    pulseaudio.add_sink("Headphones")
    with started(ORGAN_C, OutputChoice()) as (scheduler, news):
        wait_until(lambda: news.devices == ["out"], "the device's name")
        scheduler.stop()
        wait_until(lambda: not pulseaudio.control("list", "short", "sink-inputs"), "the stream to close")
        pulseaudio.control("set-default-sink", "Headphones")
        scheduler.play()
        wait_until(lambda: news.devices == ["out", "Headphones"], "the other's name")


def test_a_chosen_font_is_the_one_heard(pulseaudio, tmp_path):
    (tmp_path / "sine.sf2").write_bytes(font_bytes())
    with playing(ORGAN_C, OutputChoice(soundfont=str(tmp_path / "sine.sf2"))):
        sound = wait_to_hear()
    assert cents_off(sound[:, None], 60, harmonics=[1])[1] > 0.9


def test_a_font_that_is_cut_off_is_explained_and_the_default_plays(pulseaudio, tmp_path):
    (tmp_path / "half.sf2").write_bytes(font_bytes()[:999])
    with started(ORGAN_C, OutputChoice(soundfont=str(tmp_path / "half.sf2"))) as (_, news):
        wait_to_hear()
    assert news.problems == [""]
    assert "“half.sf2” cannot be used: it is cut off" in news.notices[0]
