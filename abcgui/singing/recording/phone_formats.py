"""Decodes what phones and browsers record, which libsndfile cannot: M4A, AAC, AMR, WebM, and a video's sound.

It loads PyAV, the `video` extra.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from typing import Any, BinaryIO

import av
import numpy as np
from av.container import InputContainer

from ...sampler.signals import Samples

# Before version 19, PyAV must be asked to pass over a tag that is not UTF-8. Since then it has no such argument.
_LENIENT_TAGS: dict[str, Any] = {"metadata_errors": "ignore"} if int(av.__version__.split(".")[0]) < 19 else {}


class NoSound(Exception):
    """Raised where a file has no sound that can be decoded."""


@contextmanager
def phone_sound(stream: BinaryIO, container: str) -> Iterator[tuple[int, Iterator[Samples]]]:
    """Give the rate and the blocks of a file's first sound track. Raises NoSound.

    The container is named, since FFmpeg would otherwise also take a playlist, and open what that lists.
    """
    try:
        with av.open(stream, "r", format=container, **_LENIENT_TAGS) as file:
            frames = _frames(file)
            first = next(frames, None)
            if not first:
                raise NoSound
            yield first.sample_rate, _blocks(chain([first], frames))
    except av.FFmpegError as error:
        raise NoSound from error


def _frames(file: InputContainer) -> Iterator[av.AudioFrame]:
    """A file that was cut off gives what it has."""
    if file.streams.audio:
        with suppress(av.FFmpegError):
            yield from file.decode(audio=0)


def _blocks(frames: Iterator[av.AudioFrame]) -> Iterator[Samples]:
    """Sound that changes its rate or channels part of the way through is given as far as that."""
    converter = av.AudioResampler("flt")
    with suppress(ValueError):
        for frame in frames:
            for converted in converter.resample(frame):
                yield np.asarray(converted.to_ndarray(), np.float32).reshape(converted.samples, -1)
