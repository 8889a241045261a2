"""Writes small SoundFonts of pure tones, so that a test knows exactly what should be heard."""

import io
import struct
from dataclasses import dataclass, field

import numpy as np
import soundfile

from abcgui.sampler.font import Generator

RATE = 44_000
A_440 = 69


def sine(seconds=0.1, hertz=440):
    return 0.5 * np.sin(2 * np.pi * hertz * np.arange(round(seconds * RATE)) / RATE)


def noise(seconds=2.0):
    return np.random.default_rng(0).uniform(-0.3, 0.3, round(seconds * RATE))


@dataclass
class Recording:
    frames: np.ndarray = field(default_factory=sine)
    loop: tuple[int, int] = (100, 4100)
    correction_cents: int = 0


def span(lowest, highest):
    return highest << 8 | lowest


def timecents(seconds):
    return round(1200 * np.log2(seconds))


def zone(modulators=(), **generators):
    return {Generator[name.upper()]: amount for name, amount in generators.items()}, modulators


def tone(**generators):
    """A zone that loops the first recording."""
    return zone(**{"loop_mode": 1, "sample": 0, **generators})


def font_bytes(*zones, preset_zones=None, recordings=None, presets=((0, 0),), compressed=False):
    """One instrument with these zones, which each of the presets, a bank and a program, plays."""
    sound_data, sample_headers = _sound_data(recordings or [Recording()], compressed)
    preset_zones = preset_zones or [zone(instrument=0)]
    preset_headers = b"".join(
        struct.pack("<20s3H12x", b"Preset", program, bank, number * len(preset_zones))
        for number, (bank, program) in enumerate([*presets, (0, 0)])
    )
    zones = zones or [tone()]
    tables = [
        (b"phdr", preset_headers),
        *zip((b"pbag", b"pmod", b"pgen"), _zone_tables(preset_zones * len(presets)), strict=True),
        (b"inst", struct.pack("<20sH20sH", b"Tone", 0, b"EOI", len(zones))),
        *zip((b"ibag", b"imod", b"igen"), _zone_tables(zones), strict=True),
        (b"shdr", sample_headers),
    ]
    lists = [
        b"INFO" + _chunk(b"ifil", struct.pack("<HH", 3 if compressed else 2, 1)),
        b"sdta" + _chunk(b"smpl", sound_data),
        b"pdta" + b"".join(_chunk(name, data) for name, data in tables),
    ]
    return _chunk(b"RIFF", b"sfbk" + b"".join(_chunk(b"LIST", data) for data in lists))


def _chunk(name, data):
    return name + struct.pack("<I", len(data)) + data


def _zone_tables(zones):
    bags = modulators = generators = b""
    for zone_generators, zone_modulators in zones:
        bags += struct.pack("<HH", len(generators) // 4, len(modulators) // 10)
        generators += b"".join(struct.pack("<Hh", *generator) for generator in zone_generators.items())
        modulators += b"".join(struct.pack("<HHhHH", *modulator) for modulator in zone_modulators)
    bags += struct.pack("<HH", len(generators) // 4, len(modulators) // 10)
    return bags, modulators + bytes(10), generators + bytes(4)


def _sound_data(recordings, compressed):
    data = headers = b""
    for recording in recordings:
        if compressed:
            start = len(data)
            data += _vorbis(recording.frames)
            place = (start, len(data), *recording.loop)
        else:
            start = len(data) // 2
            data += np.rint(recording.frames * 32767).astype("<i2").tobytes()
            place = (start, len(data) // 2, start + recording.loop[0], start + recording.loop[1])
        kind = 0x11 if compressed else 1
        headers += struct.pack("<20s5IBbHH", b"Sine", *place, RATE, A_440, recording.correction_cents, 0, kind)
    if compressed and len(data) % 2 == 0:
        data += b"\1"  # An odd length with no pad byte after it, as real SF3 files have.
    return data, headers + bytes(46)


def _vorbis(frames):
    stream = io.BytesIO()
    soundfile.write(stream, frames, RATE, format="OGG")
    return stream.getvalue()
