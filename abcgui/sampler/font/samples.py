"""A font's recordings: 16-bit frames in SF2, Ogg Vorbis in SF3. The low bytes of 24-bit fonts are left unread."""

import io
from typing import Any, NamedTuple

import numpy as np

from ..signals import Samples
from .chunks import Chunk, damaged
from .tables import name_of

_COMPRESSED = 0x10
_IN_ROM = 0x8000
_BYTES_PER_FRAME = 2
_MIDDLE_C = 60
_MOST_DECODED_FRAMES = 20_000_000


class Sample(NamedTuple):
    """One recording in a font. Loop points count from the sample's own first frame."""

    name: str
    place: Chunk
    compressed: bool
    rate: int
    loop_start: int
    loop_end: int
    root_key: int
    correction_cents: int


def describe_sample(record: Any, sound_data: Chunk) -> Sample | None:
    """Read a sample's record.

    None for one with nothing to play. Raises FontError for one that lies outside the sound data.
    """
    kind = int(record["kind"])
    start = int(record["start"])
    end = int(record["end"])
    if kind & _IN_ROM or end <= start or not record["rate"]:
        return None
    compressed = bool(kind & _COMPRESSED)
    unit_bytes = 1 if compressed else _BYTES_PER_FRAME
    if (end - 1) * unit_bytes > sound_data.size:  # Some writers count the last frame in.
        raise damaged(f"its sample {name_of(record)!r} lies outside its sound data")
    end = min(end, sound_data.size // unit_bytes)
    loop_origin = 0 if compressed else start
    root_key = int(record["root_key"])
    return Sample(
        name=name_of(record),
        place=Chunk(sound_data.offset + start * unit_bytes, (end - start) * unit_bytes),
        compressed=compressed,
        rate=int(record["rate"]),
        loop_start=int(record["loop_start"]) - loop_origin,
        loop_end=int(record["loop_end"]) - loop_origin,
        root_key=root_key if root_key < 128 else _MIDDLE_C,
        correction_cents=int(record["correction_cents"]),
    )


def decode(sample: Sample, data: bytes) -> Samples:
    """Decode a sample's sound. Raises FontError."""
    if not sample.compressed:
        frames: Samples = np.frombuffer(data, "<i2") * np.float32(1 / 32768)
        return frames
    import soundfile  # Most fonts never need it.

    try:
        with soundfile.SoundFile(io.BytesIO(data)) as stream:
            frames = stream.read(min(stream.frames, _MOST_DECODED_FRAMES), "float32", always_2d=True)
    except soundfile.SoundFileError as error:
        raise damaged(f"its sample {sample.name!r} cannot be decoded") from error
    return np.nan_to_num(frames[:, 0]).clip(-1, 1)
