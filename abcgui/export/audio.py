"""WAV, FLAC, Ogg Vorbis and MP3 audio from the sampler, encoded by libsndfile."""

from collections.abc import Iterator
from io import SEEK_SET, FileIO
from pathlib import Path

import soundfile

from ..playback import Practice, Sequencer
from ..playback.fonts import FontMissing, font_failure, font_to_use
from ..sampler.font import FontError, SoundFont
from ..sampler.mixing import Instruments, Sampler
from ..sampler.signals import SAMPLE_RATE, Samples
from ..system.processes import Progress
from .request import ExportError, ExportRequest
from .tags import Tags, id3_tag, tags_for

_ENCODINGS = {
    ".wav": ("WAV", "PCM_16"),
    ".flac": ("FLAC", "PCM_16"),
    ".ogg": ("OGG", "VORBIS"),
    ".mp3": ("MP3", "MPEG_LAYER_III"),
}
_TAGGED_BY_LIBSNDFILE = ("FLAC", "OGG")  # WAV has no agreed encoding for text, and simple readers trip over tags.
_RING_OUT_SECONDS = 1.5
_BLOCK_FRAMES = 4096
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


def write_audio(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    seconds = request.timeline.duration_seconds / request.speed + _RING_OUT_SECONDS
    if seconds > _LONGEST_SECONDS:
        raise ExportError("the song passes the six hours that an audio file can hold")
    try:
        font_path = font_to_use(request.soundfont)
    except FontMissing as error:
        raise ExportError(str(error).rstrip(".")) from error
    try:
        with SoundFont(font_path) as font:
            _encode(_blocks(request, font, round(seconds * SAMPLE_RATE), progress), suffix, path, tags_for(request))
    except FontError as error:
        raise ExportError(font_failure(font_path, error)) from error


def _blocks(request: ExportRequest, font: SoundFont, frames: int, progress: Progress) -> Iterator[Samples]:
    instruments = Instruments(font)
    sampler = Sampler(instruments, reverb=request.reverb)
    sequencer = Sequencer(request.timeline, Practice(request.speed, request.mix), 0.0)
    for number, start in enumerate(range(0, frames, _BLOCK_FRAMES)):
        if number % _BLOCKS_BETWEEN_REPORTS == 0:
            progress(start / frames)
        end = min(start + _BLOCK_FRAMES, frames)
        sampler.schedule(sequencer.advance(end / SAMPLE_RATE))
        yield sampler.render(end - start)
        if instruments.fault:
            raise instruments.fault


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
