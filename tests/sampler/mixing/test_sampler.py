import numpy as np
import pytest
from support.fonts import Recording, noise, span, timecents, tone
from support.sound import between, cents_off, decibels, note, render

from abcgui.sampler.messages import CONTROL_CHANGE, VOLUME_CONTROL, Message
from abcgui.sampler.mixing import Sampler
from abcgui.sampler.mixing.limiter import CEILING
from abcgui.sampler.signals import SAMPLE_RATE


def is_heard(sound, key):
    return cents_off(sound, key, harmonics=[1])[1] > 0.001


@pytest.mark.parametrize(("frame", "block_frames"), [(100, 480), (1001, 480), (1777, 64), (959, 960)])
def test_a_note_starts_on_its_frame(instruments, frame, block_frames):
    font = instruments(recordings=[Recording(np.full(4400, 0.5))])
    sound = render(font, note(69, frame / SAMPLE_RATE), 0.1, block_frames)
    assert np.flatnonzero(sound[:, 0])[0] == frame


def test_the_sound_is_the_same_in_blocks_of_any_size(instruments):
    font = instruments(tone(cutoff=7000, mod_envelope_to_cutoff=2000, vibrato_to_pitch=30, volume_release=-2000))
    messages = note(60, 0.013, 0.31) + note(67, 0.2, 0.52) + note(60, 0.33, 0.7)
    first, *others = (render(font, messages, 1, frames, reverb=True) for frames in (48_000, 960, 333))
    assert first.any()
    assert all(np.abs(other - first).max() < 1e-5 for other in others)


def test_pan_keeps_the_power(instruments):
    left, middle, right = (render(instruments(tone(pan=pan)), note(69), 0.1) for pan in (-500, 0, 500))
    assert max(np.abs(left[:, 1]).max(), np.abs(right[:, 0]).max()) < 1e-6
    assert [decibels(left), decibels(right)] == pytest.approx([decibels(middle)] * 2)


def test_an_exclusive_class_ends_its_own_kind_on_its_own_channel(instruments):
    font = instruments(tone(key_range=span(60, 70), exclusive_class=1), tone(key_range=span(71, 80)))
    messages = note(60) + note(64, channel=1) + note(77) + note(69, 0.2)
    sound = between(render(font, messages, 1), 0.4, 1)
    assert [is_heard(sound, key) for key in (60, 64, 69, 77)] == [False, True, True, True]


def test_at_the_cap_the_quietest_voice_is_stolen(instruments):
    messages = note(60) + note(64, velocity=50) + note(67) + note(74, 0.2)
    sound = render(instruments(), messages, 1, most_voices=3)
    assert is_heard(between(sound, 0, 0.2), 64)
    assert [is_heard(between(sound, 0.4, 1), key) for key in (60, 64, 67, 74)] == [True, False, True, True]


def test_channel_volume_moves_a_sounding_note_without_a_click(instruments):
    messages = [*note(45), Message(0.5, CONTROL_CHANGE, 0, VOLUME_CONTROL, 50)]
    sound = render(instruments(), messages, 1, 960)
    steps = np.abs(np.diff(sound[:, 0]))
    assert decibels(between(sound, 0.6, 1)) - decibels(between(sound, 0.1, 0.5)) == pytest.approx(-12, abs=0.1)
    assert between(steps, 0.4, 0.6).max() < 1.1 * between(steps, 0.1, 0.4).max()


def test_a_wall_of_sound_stays_in_range_and_can_be_silenced(instruments):
    sampler = Sampler(instruments(tone(volume_release=timecents(60))))
    for channel in range(9):
        sampler.schedule(message for key in range(128) for message in note(key, 0.01, velocity=127, channel=channel))
    sampler.schedule(note(60, start=1))
    assert np.abs([sampler.render(960) for _ in range(12)]).max() == pytest.approx(CEILING)
    sampler.silence()
    assert np.abs(sampler.render(2 * SAMPLE_RATE)[-SAMPLE_RATE // 2 :]).max() < 1e-6
    assert sampler.voices == 0


def test_retracting_forgets_later_messages_and_ends_notes_that_had_started(instruments):
    sampler = Sampler(instruments(), reverb=False)
    sampler.schedule(note(60, 0, 0.3) + note(64, 0.15, 0.3) + note(67, 0.4))
    sampler.render(SAMPLE_RATE // 5)
    sampler.retract(0.1)
    sound = between(sampler.render(SAMPLE_RATE), 0.5, 1)
    assert [is_heard(sound, key) for key in (60, 64, 67)] == [True, False, False]


def test_the_reverb_is_gentle_wide_and_dies_away(instruments):
    font = instruments(tone(loop_mode=0, cutoff=9000), recordings=[Recording(noise(0.5))])
    dry = render(font, note(69), 2)
    wet = render(font, note(69), 2, reverb=True) - dry
    assert -20 < decibels(between(wet, 0.3, 0.5)) - decibels(between(dry, 0.3, 0.5)) < -12
    assert abs(np.corrcoef(wet.T)[0, 1]) < 0.3
    assert not between(dry, 0.6, 2).any()
    assert decibels(between(wet, 0.6, 0.7)) > decibels(between(wet, 1.1, 1.2)) + 20 > -100
