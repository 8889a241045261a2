"""Opens a sound file, and gives its sound a block at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import soundfile

from ...sampler.signals import Samples

_BLOCK_SAMPLES = 1 << 17
_FORMATS = "WAV, FLAC, MP3, Ogg, Opus, AIFF or CAF"


class RecordingError(Exception):
    """Raised where the file cannot be marked; the message says why."""


class Decoded(NamedTuple):
    """All that a decoder has to give."""

    rate: int
    blocks: Iterator[Samples]
    """Of any length, each with a column for each channel."""


@contextmanager
def decoded(path: Path) -> Iterator[Decoded]:
    """Hold a sound file open. Raises RecordingError, also while the blocks are read."""
    try:
        with path.open("rb") as stream:
            if b"ftyp" in stream.read(12):
                raise RecordingError(f"MP4 and M4A files cannot be read; convert it to {_FORMATS}")
            stream.seek(0)
            with soundfile.SoundFile(stream) as file:
                yield Decoded(file.samplerate, _blocks(file))
    except OSError as error:
        raise RecordingError(f"cannot be read: {error.strerror or error}") from error
    except soundfile.SoundFileError as error:
        raise RecordingError(f"not audio that can be read; give a {_FORMATS} file") from error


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
