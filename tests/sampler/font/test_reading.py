import struct

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.fonts import Recording, font_bytes, sine, tone, zone
from support.sound import between, cents_off, note, render

from abcgui.sampler.font import FontError, Generator, SoundFont
from abcgui.sampler.mixing import Instruments

SHORT = [Recording(sine(0.01), loop=(100, 400))]
GOOD = font_bytes(recordings=SHORT)


def overwritten(name, offset, data):
    """The good font with some bytes replaced, counted from the start of a chunk's name."""
    place = GOOD.index(name) + offset
    return GOOD[:place] + data + GOOD[place + len(data) :]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "it is empty"),
        (b"RIFF\0", "cut off after 5 bytes"),
        (GOOD[:700], f"it is cut off: it has 700 of its {len(GOOD):,} bytes"),
        (b"PK\x03\x04" + bytes(99), "ZIP archive"),
        (b"\n<!DOCTYPE html>", "web page"),
        (b"RIFF\4\0\0\0DLS ", "DLS sound bank"),
        (b"RIFF\4\0\0\0WAVE", "not an SF2 or SF3 file"),
        (overwritten(b"igen", 0, b"xxxx"), "“igen” list is missing"),
        (overwritten(b"smpl", 0, b"xxxx"), "sound data is missing"),
        (overwritten(b"smpl", 4, b"\xff\xff\xff\x7f"), "runs past the end of its list"),
        (overwritten(b"ibag", 8, b"\x09\0"), "“ibag” list is out of order"),
        (overwritten(b"ibag", 12, b"\x09\0"), "points past the end of its “igen” list"),
        (overwritten(b"shdr", 8 + 24, struct.pack("<I", 10**6)), "sample 'Sine' lies outside"),
        (font_bytes(tone(sample=5)), "uses a sample that it does not have"),
        (font_bytes(presets=()), "no instruments"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_gets_its_true_cause(tmp_path, data, cause):
    (tmp_path / "bad.sf2").write_bytes(data)
    with pytest.raises(FontError, match=cause):
        SoundFont(tmp_path / "bad.sf2")


def test_a_missing_file_and_a_folder_are_told_apart(tmp_path):
    with pytest.raises(FontError, match="it is not there"):
        SoundFont(tmp_path / "gone.sf2")
    with pytest.raises(FontError, match="it is not a file"):
        SoundFont(tmp_path)


def test_sf3_is_decoded_and_loops_from_its_own_start(instruments):
    recordings = [Recording(sine(hertz=300)), Recording()]
    sound = render(instruments(tone(sample=1), recordings=recordings, compressed=True), note(69), 1)
    assert cents_off(between(sound, 0.5, 1), 69) == pytest.approx((0, 1), abs=0.5)


def test_a_sample_that_will_not_decode_is_silent_and_named(tmp_path):
    (tmp_path / "bad.sf3").write_bytes(font_bytes(compressed=True).replace(b"OggS", b"Oops"))
    with SoundFont(tmp_path / "bad.sf3") as font:
        instruments = Instruments(font)
        assert not render(instruments, note(69), 0.1).any()
    assert "'Sine' cannot be decoded" in str(instruments.fault)


def test_a_font_cut_short_while_in_use_is_silent_and_says_so(tmp_path):
    (tmp_path / "a.sf2").write_bytes(font_bytes(recordings=[Recording(sine(2))]))
    with SoundFont(tmp_path / "a.sf2") as font:
        (tmp_path / "a.sf2").write_bytes(b"")
        instruments = Instruments(font)
        assert not render(instruments, note(69), 0.1).any()
    assert "cut short" in str(instruments.fault)


def plays_or_is_refused(path, data):
    path.write_bytes(data)
    try:
        font = SoundFont(path)
    except FontError as error:
        assert str(error).startswith("it ")
        return
    with font, np.errstate(divide="raise", over="raise", invalid="raise"):
        sound = render(Instruments(font), note(0, end=0.02) + note(69, end=0.2) + note(127, velocity=1), 0.4)
    assert np.abs(sound).max() < 0.9


RICH = [
    font_bytes(zone(pan=9), tone(cutoff=8000, modulators=[(2, 8, 900, 3, 0)]), recordings=SHORT, compressed=compressed)
    for compressed in (False, True)
]
# Half of the damage falls on the lists at the end, which are a small part of the file.
places = st.integers(0, 10_000) | st.integers(-420, -1)


@given(st.sampled_from(RICH), st.lists(st.tuples(places, st.binary(min_size=1, max_size=4)), max_size=6), st.data())
def test_any_damage_plays_or_is_refused(tmp_path, original, changes, draw):
    data = bytearray(original)
    for place, replacement in changes:
        start = place % len(data)
        data[start : start + len(replacement)] = replacement
    length = draw.draw(st.sampled_from([len(data)] * 5) | st.integers(0, len(data)))
    plays_or_is_refused(tmp_path / "fuzzed.sf2", data[:length])


amounts = st.integers(-32768, 32767) | st.sampled_from([-32768, -12000, -1, 0, 1, 3, 960, 32767])
sixteen_bits = st.integers(0, 0xFFFF)
sound_generators = st.sampled_from([name for name in Generator if name not in (Generator.SAMPLE, Generator.INSTRUMENT)])
modulators = st.tuples(sixteen_bits, sound_generators, amounts, sixteen_bits, st.integers(0, 2))


@given(st.dictionaries(sound_generators, amounts, max_size=12), st.lists(modulators, max_size=4))
def test_any_settings_give_sound_within_range(tmp_path, generators, modulators):
    settings = {Generator.LOOP_MODE: 1, **generators, Generator.SAMPLE: 0}
    plays_or_is_refused(tmp_path / "wild.sf2", font_bytes((settings, modulators), recordings=SHORT))
