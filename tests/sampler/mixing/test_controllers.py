"""Bends, pedals and the other controllers, on notes that are already sounding."""

import numpy as np
import pytest
from support.fonts import Recording, sine, timecents, tone
from support.sound import between, cents_off, decibels, note, render

from abcgui.playback.sequencing.controls import control_messages
from abcgui.sampler.messages import PROGRAM_CHANGE, Message
from abcgui.sampler.mixing import Sampler

BEND, RANGE, COARSE_TUNING = 128, 256, 258


def at(seconds, number, value):
    return control_messages(seconds, 0, number, value)


@pytest.fixture
def font(instruments):
    return instruments(tone(volume_release=timecents(0.02)))


@pytest.mark.parametrize(
    ("before", "key"), [([], 71), (at(0, RANGE, 12 << 7), 81), (at(0, COARSE_TUNING, 61 << 7), 68)]
)
def test_a_bend_moves_a_held_note_by_its_range(font, before, key):
    sound = render(font, before + note(69) + at(0.5, BEND, 16383), 1)
    cents, share = cents_off(between(sound, 0.52, 1), key, harmonics=[1])
    assert abs(cents) < 2 and share > 0.99


def test_the_modulation_wheel_brings_vibrato(font):
    sound = render(font, note(69) + at(0.5, 1, 127), 1.5)[:, 0]
    rises = np.flatnonzero((sound[:-1] < 0) & (sound[1:] >= 0))
    steady, wavering = (np.ptp(np.diff(rises[keep])) for keep in (rises < 24_000, rises > 24_000))
    assert steady <= 1 and wavering >= 5


def test_expression_scales_volume_and_pan_moves_the_note(font):
    sound = render(font, note(69) + at(0.3, 11, 64) + at(0.6, 10, 0), 0.9)
    assert decibels(between(sound, 0.1, 0.3)) - decibels(between(sound, 0.32, 0.6)) == pytest.approx(11.9, abs=0.2)
    left, right = between(sound, 0.62, 0.9).T
    assert decibels(left) > decibels(right) + 60
    assert np.abs(np.diff(sound[:, 0])).max() < 1.1 * np.abs(np.diff(sound[:9600, 0])).max()  # No click.


def test_the_pedal_holds_every_note_and_sostenuto_only_those_that_were_down(font):
    for pedal, held in ((64, [69, 76]), (66, [69])):
        sound = render(font, note(69, 0, 0.2) + at(0.1, pedal, 127) + note(76, 0.15, 0.2) + at(0.6, pedal, 0), 0.9)
        assert [key for key in (69, 76) if cents_off(between(sound, 0.3, 0.6), key, [1])[1] > 0.1] == held
        assert not between(sound, 0.7, 0.9).any()


def test_a_bank_waits_for_the_next_program(instruments):
    font = instruments(presets=((0, 0), (8, 0)), recordings=[Recording(sine())])
    sampler = Sampler(font)
    banks = []
    font.sounds = lambda setup, *_: banks.append(setup.bank) or []
    sampler.schedule(at(0, 0, 8) + note(60) + [Message(0.01, PROGRAM_CHANGE, 0, 0)] + note(60, 0.01))
    sampler.render(4800)
    assert banks == [0, 8]


def test_controllers_sound_the_same_in_blocks_of_any_size(font):
    sweeps = [
        each
        for step in range(40)
        for each in at(0.1 + step / 170, BEND, 400 * step) + at(0.2 + step / 90, 11, 3 * step)
    ]
    messages = note(60, 0, 0.9) + sweeps + at(0.5, 10, 20)
    first, *others = (render(font, messages, 1, frames) for frames in (48_000, 960, 333))
    assert first.any()
    assert all(np.abs(other - first).max() < 2e-3 for other in others)


def test_a_new_run_starts_with_no_bend_or_pedal(font):
    sampler = Sampler(font, reverb=False)
    sampler.schedule(at(0, BEND, 0) + at(0, 64, 127))
    sampler.render(480)
    sampler.silence()
    sampler.schedule(note(69, 0, 0.5), sampler.frame)
    sound = sampler.render(48_000)
    assert abs(cents_off(between(sound, 0, 0.5), 69, [1])[0]) < 2
    assert not between(sound, 0.6, 1).any()
