"""Opens a sound file, and gives its sound a block at a time."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

import soundfile

from ...sampler.signals import Samples
from ...system.pyav import why_no_pyav

_BLOCK_SAMPLES = 1 << 17
_FORMATS = "WAV, FLAC, MP3, M4A, Ogg, Opus, AIFF or CAF"


class RecordingError(Exception):
    """Raised where the file cannot be marked; the message says why."""


class Decoded(NamedTuple):
    """All that a decoder has to give."""

    rate: int
    blocks: Iterator[Samples]
    """Of any length, each with a column for each channel."""


class _PhoneKind(NamedTuple):
    name: str
    signature: bytes
    container: str
    """As FFmpeg names it."""


_PHONE_KINDS = (
    _PhoneKind("M4A or MP4", rb"....ftyp", "mp4"),
    _PhoneKind("AAC", rb"\xff[\xf0\xf1\xf8\xf9]", "aac"),
    _PhoneKind("AMR", rb"#!AMR", "amr"),
    _PhoneKind("WebM", rb"\x1a\x45\xdf\xa3", "matroska"),
)


@contextmanager
def decoded(path: Path) -> Iterator[Decoded]:
    """Hold a sound file open. Raises RecordingError, also while the blocks are read."""
    try:
        with path.open("rb") as stream:
            head = stream.read(12)
            stream.seek(0)
            if kind := next((kind for kind in _PHONE_KINDS if re.match(kind.signature, head, re.DOTALL)), None):
                yield from _decoded_by_pyav(stream, kind)
            else:
                with soundfile.SoundFile(stream) as file:
                    yield Decoded(file.samplerate, _blocks(file))
    except OSError as error:
        raise RecordingError(f"cannot be read: {error.strerror or error}") from error
    except soundfile.SoundFileError as error:
        raise RecordingError(f"not audio that can be read; give a {_FORMATS} file") from error


def _decoded_by_pyav(stream: BinaryIO, kind: _PhoneKind) -> Iterator[Decoded]:
    if why := why_no_pyav(kind.name):
        raise RecordingError(f"convert it to WAV or MP3, since {why}")
    try:
        from .phone_formats import NoSound, phone_sound
    except ImportError as error:
        raise RecordingError(f"{kind.name} needs PyAV, which did not load ({error})") from error
    try:
        with phone_sound(stream, kind.container) as (rate, blocks):
            yield Decoded(rate, blocks)
    except NoSound as error:
        raise RecordingError(f"this {kind.name} file is damaged, or has no sound") from error


def _blocks(file: soundfile.SoundFile) -> Iterator[Samples]:
    """A file that was cut off gives what it has."""
    frames = min(file.samplerate, _BLOCK_SAMPLES // file.channels)
    block = file.read(frames, "float32", always_2d=True)
    while len(block):
        yield block
        try:
            block = file.read(frames, "float32", always_2d=True)
        except soundfile.SoundFileError:
            return
