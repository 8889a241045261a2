import numpy as np
import pytest
from support import voices

from abcgui.singing.microphone.live import LiveEar
from abcgui.singing.pitch.leak import LEAK_WINDOW_SAMPLES, LeakFinder
from abcgui.singing.pitch.signals import RATE, Decimator, Tape
from abcgui.singing.recording.hearing import estimates_of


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


def hum(hertz, strengths, seconds):
    times = np.arange(seconds * RATE) / RATE
    harmonics = (strength * np.sin(2 * np.pi * hertz * n * times + n * n) for n, strength in enumerate(strengths, 1))
    return (0.02 * sum(harmonics) + 0.001 * voices.noise(len(times))).astype(np.float32)


@pytest.mark.parametrize("hertz", [49.95, 60.05])
@pytest.mark.parametrize("strengths", [(1,), (1, 0.7, 0.5, 0.3), (1, 0, 0.6, 0, 0.4), (0, 1, 0, 0.5), (1,) * 20])
def test_mains_hum_is_no_voice(hertz, strengths):
    assert set(pitches(hum(hertz, strengths, 2))) == {None}


def test_a_live_microphone_learns_hum_sooner_than_a_note_can_be_held():
    sound = np.repeat(voices.delayed(hum(60, (0.5, 1, 0.5, 0.5), 2), 0.2, RATE), voices.RATE // RATE)
    ear = LiveEar()
    blocks = enumerate(np.split(sound, 55), 1)
    heard = [estimate.pitch for count, block in blocks for estimate in ear.hear(count * 0.04, block)]
    assert len(heard) > 100 and set(heard[30:]) == {None}


@pytest.mark.parametrize("pitch", [38, 43.35, 46.5, 47, 65])  # The second and third are 100 and 120 Hz.
def test_a_voice_is_heard_over_hum_even_on_its_pitch_and_the_rests_are_not(pitch):
    voice = voices.sung([(1, 3, pitch)], human=0.3, rate=RATE)
    heard = pitches(voices.mixed(voice, hum(60, (0.5, 1, 0.5, 0.5), 4), -12))
    assert heard[55:145] == pytest.approx([pitch] * 90, abs=0.4)
    assert set(heard[:45] + heard[155:]) == {None}


def test_a_breath_is_no_voice_but_a_soft_note_after_a_loud_one_is():
    hertz = np.fft.rfftfreq(RATE, 1 / RATE)
    mouth = 1 / (1 + ((hertz - 600) / 100) ** 2) + 1 / (1 + ((hertz - 1200) / 200) ** 2)
    breath = np.fft.irfft(np.fft.rfft(voices.noise(RATE)) * mouth)
    note = voices.sung([(0, 1, 57)], rate=RATE)[:RATE]
    heard = pitches(np.concatenate((note, breath * note.std() / breath.std() / 4, note / 30), dtype=np.float32))
    assert set(heard[53:97]) == {None}
    assert heard[105:145] == pytest.approx([57] * 40, abs=0.6)
