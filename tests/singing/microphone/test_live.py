"""The blocks of two devices, with the times at which they would arrive."""

import numpy as np
import pytest
from support import voices
from support.songs import perform

from abcgui.playback.outputs.interface import Played
from abcgui.singing.marking.part import lines_to_sing
from abcgui.singing.marking.scorecard import Scorecard
from abcgui.singing.microphone.chirp import chirp, find_chirp
from abcgui.singing.microphone.live import LiveEar
from abcgui.singing.pitch.signals import Decimator

BLOCK = voices.RATE // 50
DELAY_SECONDS = 0.12
SECONDS = 13


def live_score(song, played, heard, leak_gain=0.0, new_stream_at=None, stalled=(), dropped=()):
    """The synth's `stalled` blocks all arrive late, with the next. The microphone loses its `dropped` ones."""
    ear = LiveEar(leak_gain)
    card = Scorecard(lines_to_sing(song, "1"))
    card.is_no_singer = lambda _: False
    waiting = []
    for number in range(SECONDS * 50):
        span = slice(number * BLOCK, (number + 1) * BLOCK)
        for estimate in [] if number in dropped else ear.hear((number + 1) / 50, heard[span]):
            card.add(estimate._replace(seconds=estimate.seconds - DELAY_SECONDS))
        stream = 2.0 if new_stream_at and number >= 50 * new_stream_at else 1.0
        waiting.append(Played(stream, number / 50, np.repeat(played[span], 2).tobytes()))
        while waiting and number not in stalled:
            ear.play(waiting.pop(0))
    card.finish()
    assert len(card.marks) >= 2
    return card.score


@pytest.fixture(scope="module")
def room(our_sound):
    return voices.through_a_room(our_sound[: SECONDS * voices.RATE], DELAY_SECONDS)


@pytest.fixture(scope="module")
def voice(song):
    notes = [note for note in voices.tune_of(song) if note[0] < SECONDS]
    return voices.delayed(voices.sung(notes), DELAY_SECONDS)


@pytest.mark.parametrize("leak_gain", [0.0, 0.5], ids=["never set up", "set up"])
def test_a_silent_singer_in_front_of_loudspeakers_does_not_score(song, our_sound, room, leak_gain):
    assert live_score(song, our_sound, voices.mixed(room / 2, voices.noise(len(room)), -30), leak_gain) <= 2


def test_nor_when_the_lag_changes_at_a_seek_or_the_window_is_busy(song, our_sound, room):
    moved = np.concatenate((room[: 5 * voices.RATE], room[5 * voices.RATE - 2000 :]))
    assert live_score(song, our_sound, moved, new_stream_at=5, stalled=range(400, 412)) <= 2


@pytest.mark.parametrize("stalled", [range(10, 60), range(200, 260)], ids=["before it is found", "after"])
def test_nor_when_the_microphone_drops_sound_and_the_window_stalls_for_a_second(song, our_sound, room, stalled):
    assert live_score(song, our_sound, room, stalled=stalled, dropped=range(350, 360)) <= 5


def test_a_singer_scores_over_the_loudspeakers(song, our_sound, room, voice):
    assert live_score(song, our_sound, voices.mixed(voice, room, -6)) >= 90


def test_a_singer_with_headphones_scores_whatever_set_up_once_found(song, our_sound, voice):
    assert live_score(song, our_sound, voice, leak_gain=5.0) >= 90


@pytest.fixture(scope="module")
def flute():
    return voices.played(perform("A4|A4|", header="%%MIDI program 73"), seconds=3)


@pytest.mark.parametrize("first_played_block", range(2, 10))
def test_opening_the_microphone_in_mid_note_is_not_taken_for_a_leak(flute, first_played_block):
    voice = voices.sung([(0, 3, 57)])
    ear = LiveEar()
    for number in range(100):
        span = slice((20 + number) * BLOCK, (21 + number) * BLOCK)
        ear.hear((number + 1) / 50, voice[span])
        if number >= first_played_block:  # The synth takes a moment to begin sending its sound.
            ear.play(Played(1.0, number / 50, np.repeat(flute[span], 2).tobytes()))
    assert ear.leak_gain == 0


def test_the_chirp_gives_the_delay_and_the_leak():
    echo = np.pad(voices.through_a_room(chirp(), delay_seconds=0.23) / 20, (0, voices.RATE // 2))
    measured = find_chirp(Decimator().take(voices.mixed(echo, voices.noise(len(echo)), -5)))
    assert measured.delay_seconds == pytest.approx(0.23, abs=0.002)
    assert measured.leak_gain == pytest.approx(1 / 20, rel=0.3)


def test_no_chirp_is_found_in_silence_noise_or_singing(voice):
    for sound in (0 * voice, voices.noise(len(voice)) / 10, voice):
        assert find_chirp(Decimator().take(sound[: 3 * voices.RATE // 2])).delay_seconds is None
