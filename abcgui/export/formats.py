"""The table of export formats. Each writer is imported when it is used, since some load large libraries or Qt."""

from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

from ..system.files import portable_stem
from ..system.jobs import Job, Progress
from ..system.pyav import why_no_pyav
from .request import ExportError, ExportRequest

if TYPE_CHECKING:
    from .collection.booklet import Booklet


class Format(NamedTuple):
    """One kind of file that a song can be written as."""

    name: str
    module: str
    """The module here whose `write(request, suffix, path, progress)` writes it."""
    has_parts: bool = False
    """It can be made for one part: loud among the others, or printed alone."""
    needs_own_process: bool = False
    """Its writer runs Verovio, which may crash, or starts a Qt of its own."""
    needs_pyav: bool = False


FORMATS = {
    ".mid": Format("MIDI", "midi", has_parts=True),
    ".kar": Format("Karaoke MIDI", "midi", has_parts=True),
    ".lrc": Format("Timed lyrics", "lrc"),
    ".mp3": Format("MP3 audio", "audio", has_parts=True),
    ".ogg": Format("Ogg Vorbis audio", "audio", has_parts=True),
    ".flac": Format("FLAC audio", "audio", has_parts=True),
    ".wav": Format("WAV audio", "audio", has_parts=True),
    ".mp4": Format("Video", "video", has_parts=True, needs_own_process=True, needs_pyav=True),
    ".abc": Format("ABC", "notation"),
    ".musicxml": Format("MusicXML", "notation"),
    ".mxl": Format("Compressed MusicXML", "notation"),
    ".svg": Format("SVG score", "score", has_parts=True, needs_own_process=True),
    ".pdf": Format("PDF score", "pdf", has_parts=True, needs_own_process=True),
}


def why_unavailable(suffix: str) -> str:
    """Say what a format needs that is not installed, and how to get it. Empty if it can be written."""
    return why_no_pyav(FORMATS[suffix].name.lower()) if FORMATS[suffix].needs_pyav else ""


def write_format(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    """Write a song in the format that has this ending. The caller makes it atomic."""
    _writer(suffix).write(request, suffix, path, progress)


def write_safely(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    """Call `write_format`, in a helper process if the format needs one. That may raise JobError."""
    if FORMATS[suffix].needs_own_process:
        Job(write_format, request, suffix, path).run(progress)
    else:
        write_format(request, suffix, path, progress)


def write_booklet(booklet: "Booklet", path: Path, progress: Progress) -> list[str]:
    """Write a booklet as PDF, in a helper process, and give a sentence about each song that is not in it."""
    failures: list[str] = _writer(".pdf").write_booklet(booklet, path, progress)
    return failures


def _writer(suffix: str) -> ModuleType:
    try:
        return import_module(f"{__package__}.{FORMATS[suffix].module}")
    except ImportError as error:
        raise ExportError(f"{FORMATS[suffix].name} needs a library that did not load ({error})") from error


def file_name_for(title: str) -> str:
    """A title made safe as a file name on any system, without its ending."""
    return portable_stem(title) or "song"
