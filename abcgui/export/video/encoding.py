"""Writes pictures and sound as an MP4 that plays anywhere: H.264 in yuv420p and AAC, with its index first."""

import os
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import av
import numpy as np
from av.container import OutputContainer
from av.video.plane import VideoPlane
from av.video.reformatter import ColorRange, Colorspace, Interpolation, VideoReformatter
from numpy.typing import NDArray
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from ...sampler.signals import SAMPLE_RATE, Samples
from ..audio import Tags
from ..request import ExportError

FRAMES_PER_SECOND = 30
X264_OPTIONS = {
    "preset": "superfast",
    "crf": "24",
    "g": str(5 * FRAMES_PER_SECOND),
    # With no frames out of order, a player that ignores the file's edit list still keeps step.
    "bf": "0",
    # Untagged, some players take the colours for those of old television.
    "colorspace": "bt709",
    "color_primaries": "bt709",
    "color_trc": "bt709",
    "color_range": "tv",
}
AAC_OPTIONS = {"b": "128k", "aac_coder": "fast"}
_MOST_THREADS = 4
"""Each holds frames of its own, and painting cannot feed more."""


class Picture(NamedTuple):
    """One frame, in 32-bit RGB."""

    image: QImage
    changed_rows: range
    """The others are as in the frame before."""


class _PictureTrack:
    """The H.264 stream. Only the rows that have changed are turned into YUV."""

    def __init__(self, file: OutputContainer, size: QSize) -> None:
        self.frame_count = 0
        self._file = file
        self._stream = file.add_stream("libx264", FRAMES_PER_SECOND, dict(X264_OPTIONS))
        codec = self._stream.codec_context
        codec.width = size.width()
        codec.height = size.height()
        codec.pix_fmt = "yuv420p"
        codec.thread_type = "FRAME"
        codec.thread_count = min(_MOST_THREADS, os.cpu_count() or 1)
        self._converter = VideoReformatter()
        self._frame = av.VideoFrame(size.width(), size.height(), "yuv420p")
        """Used again and again, since x264 takes a copy."""
        self._frame.time_base = Fraction(1, FRAMES_PER_SECOND)

    def add(self, picture: Picture) -> None:
        if rows := picture.changed_rows:  # Two rows share their colour, so they go in pairs.
            self._convert(picture.image, top=rows.start - rows.start % 2, end=rows.stop + rows.stop % 2)
        self._frame.pts = self.frame_count
        self._file.mux(self._stream.encode(self._frame))
        self.frame_count += 1

    def finish(self) -> None:
        self._file.mux(self._stream.encode(None))

    def _convert(self, image: QImage, top: int, end: int) -> None:
        pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)
        band = self._converter.reformat(
            av.VideoFrame.from_numpy_buffer(pixels[top:end], "bgra"),
            format="yuv420p",
            dst_colorspace=Colorspace.ITU709,
            dst_color_range=ColorRange.MPEG,
            interpolation=Interpolation.AREA,  # Which takes nothing from rows outside the band.
        )
        for source, target in zip(band.planes, self._frame.planes, strict=True):
            first = top * target.height // image.height()
            _samples_of(target)[first : first + source.height] = _samples_of(source)


def _samples_of(plane: VideoPlane) -> NDArray[np.uint8]:
    rows = np.frombuffer(memoryview(plane), np.uint8).reshape(plane.height, plane.line_size)
    return rows[:, : plane.width]


class _SoundTrack:
    """The AAC stream."""

    def __init__(self, file: OutputContainer) -> None:
        self.sample_count = 0
        self._file = file
        self._stream = file.add_stream("aac", SAMPLE_RATE, dict(AAC_OPTIONS), layout="stereo")

    def add(self, block: Samples) -> None:
        frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(block.T), "fltp", "stereo")
        frame.sample_rate = SAMPLE_RATE
        frame.pts = self.sample_count
        frame.time_base = Fraction(1, SAMPLE_RATE)
        self._file.mux(self._stream.encode(frame))
        self.sample_count += len(block)

    def finish(self) -> None:
        self._file.mux(self._stream.encode(None))


def write_mp4(
    path: Path, size: QSize, picture_at: Callable[[float], Picture], sound: Iterator[Samples], tags: Tags
) -> None:
    """Write a video that lasts as long as its sound. Raises ExportError and OSError.

    A frame stays up until the next, so its picture is that of the middle of its time.
    """
    if "libx264" not in av.codecs_available:
        raise ExportError("this PyAV was built without x264, which writes H.264; install the one from PyPI")
    with av.open(f"file:{path}", "w", format="mp4", container_options={"movflags": "+faststart"}) as file:
        texts = {"title": tags.title, "artist": tags.artist, "album": tags.album, "track": tags.tracknumber}
        file.metadata.update({name: text for name, text in texts.items() if text})
        pictures = _PictureTrack(file, size)
        sounds = _SoundTrack(file)
        for block in sound:
            sounds.add(block)
            while (seconds := (pictures.frame_count + 0.5) / FRAMES_PER_SECOND) < sounds.sample_count / SAMPLE_RATE:
                pictures.add(picture_at(seconds))
        pictures.finish()
        sounds.finish()
