import numpy as np
import pytest
from support import voices

from abcgui.singing.pitch.leak import LEAK_WINDOW_SAMPLES, LeakFinder
from abcgui.singing.pitch.signals import RATE, Decimator, Tape
from abcgui.singing.recording.grading import estimates_of


def pitches(sound):
    return [estimate.pitch for estimate in estimates_of(sound, None)]


@pytest.mark.parametrize("pitch", [38.0, 45.3, 57.0, 63.5, 69.0, 76.8, 84.0])
def test_hears_any_voice_in_its_own_octave_to_a_few_cents(pitch):
    heard = pitches(voices.sung([(0, 0.6, pitch)], human=0, rate=RATE))[5:25]
    assert heard == pytest.approx([pitch] * 20, abs=0.06)


def test_hears_a_voice_through_noise_and_a_very_quiet_one():
    voice = voices.sung([(0, 1, 50)], human=0, rate=RATE)
    for sound in (voices.mixed(voice, voices.noise(len(voice)), -3), voice / 300):
        assert pitches(sound)[5:45] == pytest.approx([50] * 40, abs=0.3)


def test_silence_hiss_and_rumble_have_no_pitch():
    hiss = voices.noise(4 * RATE) / 10
    rumble = np.convolve(hiss, 0.9 ** np.arange(100), "same").astype(np.float32)
    assert set(pitches(np.zeros(RATE, np.float32))) == set(pitches(hiss)) == {None}
    assert np.mean([pitch is not None for pitch in pitches(rumble)]) < 0.1


def leak_in(heard, played):
    finder = LeakFinder(memory=1.0)
    for start in range(0, 4 * RATE, LEAK_WINDOW_SAMPLES // 2):
        finder.add(heard[start : start + LEAK_WINDOW_SAMPLES], played[start : start + LEAK_WINDOW_SAMPLES])
    return finder.leak()


def test_finds_the_loudspeakers_lag_and_level_even_under_a_voice(song, our_sound_as_heard):
    room = voices.through_a_room(our_sound_as_heard, delay_seconds=0.15, rate=RATE) / 10
    voice = voices.sung(voices.tune_of(song), rate=RATE)
    alone = leak_in(room, our_sound_as_heard)
    assert alone.lag_samples == leak_in(voices.mixed(voice, room, -15), our_sound_as_heard).lag_samples == 0.15 * RATE
    assert 0.05 < alone.gain < 0.15


def test_a_perfect_singer_on_the_same_notes_is_no_leak(song, our_sound_as_heard):
    assert leak_in(voices.sung(voices.tune_of(song), human=0, rate=RATE), our_sound_as_heard) is None


def test_decimating_in_blocks_of_any_size_gives_the_same_sound():
    sound = voices.noise(5000)
    decimator = Decimator()
    pieces = [decimator.take(block) for block in np.split(sound, [1, 8, 8, 700, 1661])]
    assert np.concatenate(pieces) == pytest.approx(Decimator().take(sound), abs=1e-6)


def test_a_tape_mixes_and_keeps_only_its_last_seconds():
    tape = Tape(kept_samples=10)
    for start in range(0, 100, 4):
        tape.mix_in(start, np.arange(start, start + 4, dtype=np.float32))
    tape.mix_in(98, np.ones(3, np.float32))
    assert tape.between(96, 103).tolist() == [96, 97, 99, 100, 1, 0, 0]
    assert not tape.between(0, 50).any()
