"""Tells a MusicXML or MIDI file by its name and its first bytes, without loading its reader."""

import re
from pathlib import Path

from .decoding import decode

SCORE_SUFFIXES = (".musicxml", ".mxl", ".xml")
MIDI_SUFFIXES = (".mid", ".midi", ".kar", ".rmi")
MIDI_START = b"MThd"
_MIDI_WRAPPING_BYTES = 1024
HEAD_BYTES = 16 * 1024
ARCHIVE_START = b"PK\x03\x04"
_XML_START = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\x00]*<")
_SCORE_START = re.compile(
    r"""
    (?: \s | <\? [^>]*+ > | <!-- (?: [^-] | -(?!->) )*+ --> )*+    # the declaration, and comments
    < (?: !DOCTYPE \s++ )? score-(?:part|time)wise \b
    """,
    re.VERBOSE,
)


def score_suffix(head: str | bytes) -> str:
    """Return `.musicxml` or `.mxl` for the start of such a file, and empty for any other."""
    if isinstance(head, bytes):
        if head.startswith(ARCHIVE_START):
            is_score = b"recordare.musicxml" in head or (b"META-INF/container.xml" in head and b"epub" not in head)
            return ".mxl" if is_score else ""
        if not _XML_START.match(head):
            return ""
        head = decode(head).text
    return ".musicxml" if _SCORE_START.match(head.removeprefix("\ufeff")) else ""


def midi_start(head: bytes) -> int | None:
    """Return where MIDI starts in a file, if it does: at once, or within the wrapping of `.rmi` or an old Mac."""
    start = head.find(MIDI_START + b"\0\0\0", 0, _MIDI_WRAPPING_BYTES)
    if start >= 0 and not head.startswith(ARCHIVE_START):
        return start
    return 0 if head.startswith(MIDI_START) and len(head) < 8 else None


def is_other_xml(path: Path) -> bool:
    """Whether this is one of the many `.xml` files that are no scores. It reads only the start."""
    if path.suffix.lower() != ".xml":
        return False
    try:
        if not path.is_file():  # Opening a pipe would wait for ever.
            return True
        with path.open("rb") as file:
            return not score_suffix(file.read(HEAD_BYTES))
    except OSError:
        return True
