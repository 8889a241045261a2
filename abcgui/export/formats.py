"""The table of export formats. Each writer is imported when it is used, since some load large libraries or Qt."""

from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from ..system.files import portable_stem
from ..system.jobs import Progress
from .request import ExportError, ExportRequest


class Format(NamedTuple):
    """One kind of file that a song can be written as."""

    name: str
    module: str
    """The module here whose `write(request, suffix, path, progress)` writes it."""
    has_mix: bool = False
    """It keeps each part's volume, and so can be a rehearsal track."""
    needs_own_process: bool = False
    """Its writer runs Verovio, which may crash, or starts a Qt of its own."""


FORMATS = {
    ".mid": Format("MIDI", "midi", has_mix=True),
    ".kar": Format("Karaoke MIDI", "midi", has_mix=True),
    ".lrc": Format("Timed lyrics", "lrc"),
    ".mp3": Format("MP3 audio", "audio", has_mix=True),
    ".ogg": Format("Ogg Vorbis audio", "audio", has_mix=True),
    ".flac": Format("FLAC audio", "audio", has_mix=True),
    ".wav": Format("WAV audio", "audio", has_mix=True),
    ".abc": Format("ABC", "notation"),
    ".musicxml": Format("MusicXML", "notation"),
    ".mxl": Format("Compressed MusicXML", "notation"),
    ".svg": Format("SVG score", "score", needs_own_process=True),
    ".pdf": Format("PDF score", "pdf", needs_own_process=True),
}


def write_format(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    """Write a song in the format that has this ending. The caller makes it atomic."""
    try:
        writer = import_module(f"{__package__}.{FORMATS[suffix].module}")
    except ImportError as error:
        raise ExportError(f"{FORMATS[suffix].name} needs a library that did not load ({error})") from error
    writer.write(request, suffix, path, progress)


def file_name_for(title: str) -> str:
    """A title made safe as a file name on any system, without its ending."""
    return portable_stem(title) or "song"
