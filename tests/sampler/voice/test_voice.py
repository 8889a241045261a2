import numpy as np
import pytest
from support.fonts import Recording, noise, sine, timecents, tone
from support.sound import between, cents_off, decibels, note, render

from abcgui.sampler.signals import SAMPLE_RATE, STEP_FRAMES
from abcgui.sampler.voice.low_pass import low_pass

ONE_HERTZ_CENTS = -3638
A_440_CENTS = 6900


def level_at(sound, seconds):
    return decibels(between(sound, seconds - 0.0125, seconds + 0.0125))


def cents_at(sound, seconds):
    """From A 440, by a pure tone's upward crossings of zero."""
    wave = between(sound, seconds - 0.02, seconds + 0.02)[:, 0]
    before = np.flatnonzero((wave[:-1] < 0) & (wave[1:] >= 0))
    crossings = before + wave[before] / (wave[before] - wave[before + 1])
    return 1200 * np.log2(SAMPLE_RATE / np.diff(crossings).mean() / 440)


@pytest.mark.parametrize("key", [45, 69, 70, 100])
def test_a_looped_sine_stays_a_pure_sine_at_any_pitch(instruments, key):
    sound = between(render(instruments(), note(key), 2), 0.1, 2)[:, 0]
    angle = 2 * np.pi * 440 * 2 ** ((key - 69) / 12) * np.arange(len(sound)) / SAMPLE_RATE
    basis = np.stack((np.sin(angle), np.cos(angle)), axis=1)
    residue = sound - basis @ np.linalg.lstsq(basis, sound, rcond=None)[0]
    assert np.abs(residue).max() < 0.001 * np.abs(sound).max()


def test_an_unlooped_sample_ends_and_offsets_shorten_it(instruments):
    def seconds_heard(**generators):
        sound = render(instruments(tone(loop_mode=0, **generators)), note(69), 0.3)
        return np.flatnonzero(sound[:, 0])[-1] / SAMPLE_RATE

    assert seconds_heard() == pytest.approx(0.1, abs=0.001)
    assert seconds_heard(start_offset=1100, end_offset=-1100) == pytest.approx(0.05, abs=0.001)


def test_a_loop_that_lasts_until_release_then_plays_its_tail(instruments):
    recording = Recording(np.concatenate((sine(0.1), sine(0.3, 660))))
    font = instruments(tone(loop_mode=3, volume_release=timecents(30)), recordings=[recording])
    sound = render(font, note(69, end=1), 2)
    assert cents_off(between(sound, 0.7, 1), 69)[1] > 0.99
    assert cents_off(between(sound, 1.1, 1.3), 76)[1] > 0.99
    assert not between(sound, 1.45, 2).any()


def test_the_volume_envelope_has_each_stage(instruments):
    stages = {"delay": 0.25, "attack": 0.5, "hold": 0.25, "decay": 2, "release": 2}
    generators = {f"volume_{stage}": timecents(seconds) for stage, seconds in stages.items()}
    sound = render(instruments(tone(volume_sustain=250, **generators)), note(69, end=2), 4)
    levels = [level_at(sound, seconds) - level_at(sound, 0.9) for seconds in (0.5, 1.25, 1.8, 2.25)]
    assert levels == pytest.approx([-6, -12, -24, -36], abs=0.3)
    assert not between(sound, 0, 0.24).any()
    assert not between(sound, 3.5, 4).any()


def test_a_release_during_the_attack_falls_from_where_it_is(instruments):
    font = instruments(tone(volume_attack=timecents(2), volume_release=timecents(4)))
    sound = render(font, note(69, end=0.5), 1.2)
    assert level_at(sound, 1.0) - level_at(sound, 0.5) == pytest.approx(-12, abs=0.5)


def test_higher_keys_can_decay_faster(instruments):
    font = instruments(tone(volume_decay=timecents(4), key_to_volume_decay=100, volume_sustain=1000))
    sounds = [render(font, note(key), 0.8) for key in (60, 72)]
    assert [level_at(sound, 0.1) - level_at(sound, 0.6) for sound in sounds] == pytest.approx([12, 24], abs=0.5)


@pytest.mark.parametrize("lfo", ["vibrato", "mod_lfo"])
def test_an_lfo_swings_the_pitch_after_its_delay(instruments, lfo):
    generators = {f"{lfo}_to_pitch": 50, f"{lfo}_frequency": ONE_HERTZ_CENTS, f"{lfo}_delay": timecents(0.5)}
    sound = render(instruments(tone(**generators)), note(69), 1.5)
    assert [cents_at(sound, seconds) for seconds in (0.25, 0.75, 1.25)] == pytest.approx([0, 50, -50], abs=3)


def test_the_modulation_lfo_swings_the_volume(instruments):
    sound = render(instruments(tone(mod_lfo_to_volume=60, mod_lfo_frequency=ONE_HERTZ_CENTS)), note(69), 1)
    assert level_at(sound, 0.25) - level_at(sound, 0.75) == pytest.approx(12, abs=0.5)


def test_the_modulation_envelope_bends_the_pitch(instruments):
    font = instruments(tone(mod_envelope_to_pitch=40, mod_envelope_decay=timecents(1), mod_envelope_sustain=1000))
    sound = render(font, note(69), 1.5)
    assert [cents_at(sound, seconds) for seconds in (0.1, 0.5, 1.2)] == pytest.approx([36, 20, 0], abs=3)


def test_the_filter_is_3_db_down_at_its_cutoff_and_resonates(instruments):
    def change(**generators):
        filtered = render(instruments(tone(**generators)), note(69), 0.3)
        return level_at(filtered, 0.2) - level_at(render(instruments(), note(69), 0.3), 0.2)

    assert change(cutoff=A_440_CENTS) == pytest.approx(-3, abs=0.1)
    assert change(cutoff=A_440_CENTS - 2400) == pytest.approx(-24, abs=0.2)
    assert change(cutoff=A_440_CENTS, resonance=120) == pytest.approx(-3 + 12 - 6, abs=0.1)


@pytest.mark.parametrize(
    "sweep",
    [
        {"mod_lfo_to_cutoff": 2400, "mod_lfo_frequency": ONE_HERTZ_CENTS},
        {"mod_envelope_to_cutoff": 4800, "mod_envelope_decay": timecents(0.7), "mod_envelope_sustain": 1000},
    ],
)
def test_the_cutoff_can_sweep(instruments, sweep):
    font = instruments(tone(cutoff=8000, loop_mode=0, **sweep), recordings=[Recording(noise())])
    sound = render(font, note(69), 1)
    assert level_at(sound, 0.25) > level_at(sound, 0.75) + 6


@pytest.mark.parametrize(("cutoff_cents", "quality"), [(1500, 0.707), (7000, 20.0), (12600, 0.707), (13500, 3.0)])
def test_the_filter_equals_a_biquad_run_frame_by_frame(cutoff_cents, quality):
    signal = noise()[: 20 * STEP_FRAMES].astype(np.float32)
    angle = 2 * np.pi * 8.176 * 2 ** (cutoff_cents / 1200) / SAMPLE_RATE
    damping = np.sin(angle) / (2 * quality)
    driven = np.convolve(signal.astype(float), [1, 2, 1])[: len(signal)] * (1 - np.cos(angle)) / 2
    expected = [0.0, 0.0]
    for value in driven:
        expected.append((value + 2 * np.cos(angle) * expected[-1] - (1 - damping) * expected[-2]) / (1 + damping))
    rows, _ = low_pass(signal.reshape(-1, STEP_FRAMES), np.full(20, cutoff_cents), quality, 0j)
    assert np.abs(rows.ravel() - expected[2:]).max() < 1e-4 * np.abs(expected).max()
