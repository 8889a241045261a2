"""WAV, FLAC, Ogg Vorbis and MP3 audio from the sampler, encoded by libsndfile."""

from collections.abc import Iterator
from io import SEEK_SET, FileIO
from pathlib import Path

import soundfile

from ..playback import Practice
from ..playback.outputs.fonts import FontMissing, font_failure, font_to_use
from ..playback.sequencing.offline import RING_OUT_SECONDS, rendered_blocks
from ..sampler.font import FontError, SoundFont
from ..sampler.signals import SAMPLE_RATE, Samples
from ..system.jobs import Progress
from .request import ExportError, ExportRequest
from .tags import Tags, id3_tag, tags_for

_ENCODINGS = {
    ".wav": ("WAV", "PCM_16"),
    ".flac": ("FLAC", "PCM_16"),
    ".ogg": ("OGG", "VORBIS"),
    ".mp3": ("MP3", "MPEG_LAYER_III"),
}
_TAGGED_BY_LIBSNDFILE = ("FLAC", "OGG")  # WAV has no agreed encoding for text, and simple readers trip over tags.
_BLOCKS_BETWEEN_REPORTS = 16
_LONGEST_SECONDS = 6 * 3600  # WAV stops at 4 GB.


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
    if seconds > _LONGEST_SECONDS:
        raise ExportError("the song passes the six hours that an audio file can hold")
    try:
        font_path = font_to_use(request.soundfont)
    except FontMissing as error:
        raise ExportError(str(error).rstrip(".")) from error
    try:
        with SoundFont(font_path) as font:
            blocks = rendered_blocks(
                request.timeline, Practice(request.speed, request.mix), font, seconds, request.reverb
            )
            _encode(_with_progress(blocks, seconds, progress), suffix, path, tags_for(request))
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
