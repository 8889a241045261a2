"""The default fonts as they are played. The `tuning` benchmark goes through every note."""

import numpy as np
import pytest
from support.songs import ROOT
from support.sound import between, cents_off, loudness_decibels, note, program, render

from abcgui import build_timeline, read_tunes
from abcgui.playback import Practice, Sequencer
from abcgui.playback.outputs.fonts import default_fonts
from abcgui.sampler.calibration import Calibration
from abcgui.sampler.font import SoundFont
from abcgui.sampler.mixing import Instruments
from abcgui.sampler.mixing.limiter import CEILING


@pytest.fixture(scope="module", params=default_fonts(), ids=lambda font: font.name)
def default(request):
    with SoundFont(request.param.path) as font:
        if request.param.path.parent.name != "pretty_midi" and Calibration.of(font) == Calibration():
            pytest.skip("this system has another edition of the font")
        yield Instruments(font)


@pytest.mark.parametrize("number", [0, 19, 21, 22, 40, 48, 52, 73, 74])
def test_an_instrument_is_in_tune(default, number):
    sounds = {key: render(default, program(number) + note(key, velocity=90), 1.1) for key in range(40, 85, 4)}
    assert max(abs(cents_off(between(sound, 0.05, 1.1), key)[0]) for key, sound in sounds.items()) < 10


def test_instruments_are_about_as_loud_as_each_other(default):
    def level(number):
        return np.mean([loudness_decibels(render(default, program(number) + note(key), 1)) for key in (50, 64, 76)])

    levels = [level(number) for number in (0, 13, 19, 21, 24, 40, 56, 60, 73, 78)]
    assert max(levels) - min(levels) < 6


def test_no_instrument_has_a_silent_key(default):
    for number in (43, 65, 67, 78):
        assert all(render(default, program(number) + note(key), 0.1).any() for key in range(28, 97, 4))


def test_a_four_voice_hymn_is_full_but_needs_no_limiting(default):
    timeline = build_timeline(read_tunes(ROOT / "songs/all_people_that_on_earth_do_dwell.abc")[0].read())
    sound = render(default, Sequencer(timeline, Practice(), 0).advance(8), 8, reverb=True)
    assert 0.2 < np.abs(sound).max() < 0.99 * CEILING
