import pytest
from support.fonts import Recording, span, tone, zone
from support.sound import DRUM_CHANNEL, between, cents_off, decibels, note, program, render

from abcgui.sampler.font import Generator
from abcgui.sampler.messages import CONTROL_CHANGE, EXPRESSION_CONTROL, Message

VELOCITY_TO_LOUDNESS = 0x502
KEY = 3


def level(instruments, messages):
    return decibels(between(render(instruments, messages, 0.2), 0.1, 0.2))


def cents(instruments, key=69, velocity=100, heard_as=None):
    sound = render(instruments, note(key, velocity=velocity), 0.5)
    return round(cents_off(sound, heard_as or key)[0])


def test_key_and_velocity_choose_the_zone(instruments):
    font = instruments(
        tone(key_range=span(0, 59), fine_tune=-20),
        tone(key_range=span(60, 80), velocity_range=span(0, 63), fine_tune=10),
        tone(key_range=span(60, 80), velocity_range=span(64, 127), fine_tune=30),
    )
    assert [cents(font, 59), cents(font, 60, 63), cents(font, 80, 64)] == [-20, 10, 30]


def test_a_key_outside_every_zone_borrows_the_nearest_unless_it_is_a_drum(instruments):
    zones = tone(key_range=span(50, 55), fine_tune=-20), tone(key_range=span(65, 70), fine_tune=20)
    font = instruments(*zones, presets=[(0, 0), (128, 0)])
    assert [cents(font, key) for key in (45, 58, 62, 90)] == [-20, -20, 20, 20]
    assert not render(font, note(58, channel=DRUM_CHANNEL), 0.1).any()


def test_a_zone_replaces_its_global_zone_and_the_preset_adds_to_it(instruments):
    font = instruments(
        zone(fine_tune=40),
        tone(key_range=span(0, 60)),
        tone(key_range=span(61, 127), fine_tune=10),
        preset_zones=[zone(fine_tune=5), zone(instrument=0, root_key=30)],
    )
    assert [cents(font, 60), cents(font, 61)] == [45, 15]


def test_root_key_scale_fixed_key_and_the_samples_correction_set_the_pitch(instruments):
    assert cents(instruments(tone(root_key=57, coarse_tune=2)), 57, heard_as=71) == 0
    assert cents(instruments(tone(cents_per_key=50)), 73, heard_as=71) == 0
    assert cents(instruments(tone(fixed_key=72)), 40, heard_as=72) == 0
    assert cents(instruments(recordings=[Recording(correction_cents=-25)])) == -25


def test_attenuation_counts_for_two_fifths(instruments):
    assert level(instruments(tone(attenuation=100)), note(69)) == pytest.approx(level(instruments(), note(69)) - 4)


def test_amplitude_goes_with_the_square_of_velocity_and_of_expression(instruments):
    font = instruments()
    full = level(font, note(69, velocity=127))
    softly = [Message(0, CONTROL_CHANGE, 0, EXPRESSION_CONTROL, 64)]
    assert level(font, note(69, velocity=64)) - full == pytest.approx(-11.9, abs=0.1)
    assert level(font, softly + note(69, velocity=127)) - full == pytest.approx(-11.9, abs=0.1)


def test_an_instruments_modulator_replaces_the_default_and_a_presets_adds_to_it(instruments):
    def softening(font):
        return level(font, note(69, velocity=127)) - level(font, note(69, velocity=64))

    half = [(VELOCITY_TO_LOUDNESS, Generator.ATTENUATION, 480, 0, 0)]
    assert softening(instruments(tone(modulators=half))) == pytest.approx(5.95, abs=0.1)
    assert softening(instruments(preset_zones=[zone(half, instrument=0)])) == pytest.approx(17.85, abs=0.1)


@pytest.mark.parametrize(
    ("source", "expected"),
    [(KEY, 45), (KEY | 0x100, 15), (KEY | 0x200, 30), (KEY | 0x400, 15), (KEY | 0x800, 57), (KEY | 0xC00, 60)],
    ids=["linear", "falling", "bipolar", "concave", "convex", "switch"],
)
def test_a_modulators_source_follows_its_curve(instruments, source, expected):
    font = instruments(tone(modulators=[(source, Generator.FINE_TUNE, 60, 0, 0)]))
    assert cents(font, 96) == pytest.approx(expected, abs=1)


def test_a_missing_program_falls_back_but_never_onto_drums(instruments):
    piano_only = instruments()
    drums_only = instruments(presets=[(128, 0)])
    drum_beat = note(69, channel=DRUM_CHANNEL)
    assert render(piano_only, program(40) + note(69), 0.1).any()
    assert render(drums_only, program(8, DRUM_CHANNEL) + drum_beat, 0.1).any()
    assert not render(piano_only, drum_beat, 0.1).any()
    assert not render(drums_only, note(69), 0.1).any()
