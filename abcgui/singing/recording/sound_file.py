"""Reads a sound file of any rate as mono at the rate that we listen at."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import soundfile

from ...sampler.signals import Samples
from ..pitch.signals import RATE, excerpt

_LONGEST_MINUTES = 60
_RATES = range(2000, 768_001)
_BLOCK_SECONDS = 6
_MARGIN_SECONDS = 1
_LOUDEST = 1e6
_FORMATS = "WAV, FLAC, MP3, Ogg, Opus, AIFF or CAF"


class RecordingError(Exception):
    """Raised where the file cannot be marked; the message says why."""


def read_recording(path: Path) -> Samples:
    """Read a sound file as mono. Raises RecordingError."""
    try:
        with path.open("rb") as stream:
            if b"ftyp" in stream.read(12):
                raise RecordingError(f"MP4 and M4A files cannot be read; convert it to {_FORMATS}")
            stream.seek(0)
            with soundfile.SoundFile(stream) as file:
                return _read(file)
    except OSError as error:
        raise RecordingError(f"cannot be read: {error.strerror or error}") from error
    except soundfile.SoundFileError as error:
        raise RecordingError(f"not audio that can be read; give a {_FORMATS} file") from error


def _read(file: soundfile.SoundFile) -> Samples:
    if file.samplerate not in _RATES:
        raise RecordingError(f"its rate of {file.samplerate} samples a second is not that of a recorded voice")
    blocks = []
    frames = 0
    for block in _mono_blocks(file):
        blocks.append(block)
        frames += len(block)
        if frames > _LONGEST_MINUTES * 60 * file.samplerate:
            raise RecordingError(f"it is longer than the limit of {_LONGEST_MINUTES} minutes")
    return resampled(np.concatenate([np.zeros(0, np.float32), *blocks]), file.samplerate)


def _mono_blocks(file: soundfile.SoundFile) -> Iterator[Samples]:
    """A file that was cut off gives what it has."""
    is_first = True
    while True:
        try:
            block = file.read(file.samplerate, "float32", always_2d=True)
        except soundfile.SoundFileError:
            if is_first:
                raise
            return
        if not len(block):
            return
        is_first = False
        yield _mono(np.clip(np.nan_to_num(block), -_LOUDEST, _LOUDEST))


def _mono(block: Samples) -> Samples:
    """Mix a block down to one channel.

    Channels that are wired against each other would cancel, and then the first serves.
    """
    mean: Samples = block.mean(axis=1)
    return mean if 10 * mean.std() >= block[:, 0].std() else block[:, 0].copy()


def resampled(samples: Samples, rate: int) -> Samples:
    """Resample to `RATE`, through the spectra of blocks of whole seconds, which hold whole samples at any rate."""
    blocks = [np.zeros(0, np.float32)]
    seconds = _BLOCK_SECONDS + 2 * _MARGIN_SECONDS
    for start in range(0, len(samples), _BLOCK_SECONDS * rate):
        first = start - _MARGIN_SECONDS * rate
        spectrum = np.fft.rfft(excerpt(samples, first, first + seconds * rate))
        block = np.fft.irfft(spectrum[: seconds * RATE // 2], seconds * RATE) * (RATE / rate)
        blocks.append(block[_MARGIN_SECONDS * RATE : -_MARGIN_SECONDS * RATE].astype(np.float32))
    return np.concatenate(blocks)[: len(samples) * RATE // rate]
