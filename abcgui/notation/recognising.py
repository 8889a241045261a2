"""Tells a MusicXML file by its name and its first bytes, without loading its reader."""

import re
from pathlib import Path

from .decoding import decode

SCORE_SUFFIXES = (".musicxml", ".mxl", ".xml")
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
