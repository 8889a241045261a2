"""Writes WAV, FLAC, Ogg Vorbis and MP3 audio from the sampler, encoded by libsndfile, with their tags."""

import struct
from collections.abc import Iterator
from io import SEEK_SET, FileIO
from pathlib import Path
from typing import NamedTuple

import soundfile

from ..playback import Practice
from ..playback.outputs.fonts import FontMissing, font_failure, font_to_use
from ..playback.sequencing.lead_in import LeadIn
from ..playback.sequencing.offline import RING_OUT_SECONDS, rendered_blocks
from ..sampler.font import FontError, SoundFont
from ..sampler.signals import SAMPLE_RATE, Samples
from ..system.jobs import Progress
from .request import ExportError, ExportRequest
from .text import showable

_ENCODINGS = {
    ".wav": ("WAV", "PCM_16"),
    ".flac": ("FLAC", "PCM_16"),
    ".ogg": ("OGG", "VORBIS"),
    ".mp3": ("MP3", "MPEG_LAYER_III"),
}
_TAGGED_BY_LIBSNDFILE = ("FLAC", "OGG")  # WAV has no agreed encoding for text, and simple readers trip over tags.
_BLOCKS_BETWEEN_REPORTS = 16
_LONGEST_SECONDS = 6 * 3600  # WAV stops at 4 GB.
_LONGEST_TEXT = 250
_UTF_16_MARK = b"\x01\xff\xfe"


class Tags(NamedTuple):
    """Named as soundfile names them. Those that are empty are not written."""

    title: str
    artist: str
    album: str
    tracknumber: str


class _Target(FileIO):
    """A file that keeps its first failure, such as a full disk. libsndfile would lose the cause, or not notice."""

    failure: OSError | None = None
    _origin = 0

    def begin_with(self, prefix: bytes) -> None:
        """Write bytes that libsndfile is not to see: it goes back to the start to finish its own header."""
        self.write(prefix)
        self._origin = len(prefix)

    def seek(self, offset: int, whence: int = SEEK_SET, /) -> int:
        return super().seek(offset + self._origin if whence == SEEK_SET else offset, whence) - self._origin

    def tell(self) -> int:
        return super().tell() - self._origin

    def write(self, data: bytes, /) -> int:  # type: ignore[override]
        written = 0
        try:
            while written < len(data) and not self.failure:
                written += super().write(data[written:])
        except OSError as error:
            self.failure = error
        return len(data)

    def check(self) -> None:
        if self.failure:
            raise self.failure


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    seconds = request.timeline.duration_seconds / request.speed + RING_OUT_SECONDS
    _encode(sound_of(request, seconds, progress), suffix, path, tags_for(request))


def sound_of(
    request: ExportRequest, seconds: float, progress: Progress, lead_in: LeadIn | None = None
) -> Iterator[Samples]:
    """Yield so many seconds of a song's sound, a block at a time. Raises ExportError."""
    if seconds > _LONGEST_SECONDS:
        raise ExportError("the song passes the six hours that a file of sound can hold")
    try:
        font_path = font_to_use(request.soundfont)
    except FontMissing as error:
        raise ExportError(str(error).rstrip(".")) from error
    practice = Practice(request.speed, request.mix)
    try:
        with SoundFont(font_path) as font:
            blocks = rendered_blocks(request.timeline, practice, font, seconds, request.reverb, lead_in)
            yield from _with_progress(blocks, seconds, progress)
    except FontError as error:
        raise ExportError(font_failure(font_path, error)) from error


def _with_progress(blocks: Iterator[Samples], seconds: float, progress: Progress) -> Iterator[Samples]:
    frames = 0
    for number, block in enumerate(blocks):
        if number % _BLOCKS_BETWEEN_REPORTS == 0:
            progress(frames / SAMPLE_RATE / seconds)
        frames += len(block)
        yield block


def _encode(blocks: Iterator[Samples], suffix: str, path: Path, tags: Tags) -> None:
    container, encoding = _ENCODINGS[suffix]
    if container not in soundfile.available_formats():
        raise ExportError(f"this system's libsndfile ({soundfile.__libsndfile_version__}) cannot write {container}")
    with _Target(path, "w+") as target:
        if container == "MP3":
            target.begin_with(id3_tag(tags))
            target.check()
        with soundfile.SoundFile(target, "w", SAMPLE_RATE, 2, encoding, format=container) as file:
            if container in _TAGGED_BY_LIBSNDFILE:
                for name, text in tags._asdict().items():
                    if text:
                        setattr(file, name, text)
            for block in blocks:
                file.write(block)
                target.check()
        target.check()


def tags_for(request: ExportRequest) -> Tags:
    """Return the tags of an audio file. A song's rehearsal tracks make one album, in the order of the score."""
    song = showable(request.title)[:_LONGEST_TEXT]
    part = showable(request.track_label)[:_LONGEST_TEXT]
    return Tags(
        title=f"{song} - {part}" if part else song,
        artist=showable(request.piece.signature.composer)[:_LONGEST_TEXT],
        album=song if part else "",
        tracknumber=str(request.track_number or ""),
    )


def id3_tag(tags: Tags) -> bytes:
    """Return tags as ID3 2.3 in UTF-16, which Windows and car radios read.

    libsndfile would write UTF-8 and call it Latin-1.
    """
    texts = {b"TIT2": tags.title, b"TPE1": tags.artist, b"TALB": tags.album, b"TRCK": tags.tracknumber}
    frames = b""
    for name, text in texts.items():
        if text:
            body = _UTF_16_MARK + text.encode("utf-16-le")
            frames += struct.pack(">4sI2x", name, len(body)) + body
    size_in_seven_bit_bytes = bytes(len(frames) >> shift & 0x7F for shift in (21, 14, 7, 0))
    return b"ID3\x03\x00\x00" + size_in_seven_bit_bytes + frames
