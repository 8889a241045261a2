"""Names the files that singers are sent and abcgui cannot read, and says what to do about each."""

from pathlib import Path
from typing import NamedTuple

from .recognising import ARCHIVE_START, HEAD_BYTES, SCORE_SUFFIXES, score_suffix

_ASK = "Ask whoever made it for a MusicXML or ABC file"
_SCAN = f"{_ASK}, or make one with a music scanning program such as Audiveris"


class _Format(NamedTuple):
    advice: str
    suffixes: str
    starts: tuple[bytes, ...] = ()
    marks: tuple[bytes, ...] = ()
    """Found near the start of an archive or of XML."""


def _export_from(program: str, menu: str) -> str:
    return f"this is a {program} file. Open it in {program}, choose {menu}, and open the file that makes"


# Those that are archives inside come before the plain archive.
_FORMATS = (
    _Format(_export_from("MuseScore", "File > Export > MusicXML"), ".mscz .mscx", marks=(b".mscx", b"<museScore")),
    _Format(_export_from("Sibelius", "File > Export > MusicXML"), ".sib", starts=(b"\x0fSIBELIUS",)),
    _Format(
        _export_from("Finale", "File > Export > MusicXML"),
        ".mus .musx",
        starts=(b"ENIGMA ",),
        marks=(b"makemusic.notation",),
    ),
    _Format(_export_from("Dorico", "File > Export > MusicXML"), ".dorico"),
    _Format(_export_from("capella", "File > Export > MusicXML"), ".cap .capx"),
    _Format(f"this is a NoteWorthy Composer file. {_ASK}", ".nwc", starts=(b"[NWZ]", b"[NoteWorthy")),
    _Format(f"this is a PDF, which has only a picture of the music. {_SCAN}", ".pdf", starts=(b"%PDF-",)),
    _Format(
        f"this is a picture, which has no notes to play. {_SCAN}",
        ".png .jpg .jpeg .gif .tif .tiff .heic .webp",
        starts=(b"\x89PNG", b"\xff\xd8\xff", b"GIF89a"),
    ),
    _Format(
        f"this is a recording, and abcgui plays from written music. {_ASK}",
        ".mp3 .m4a .mp4 .wav .flac .ogg .aiff .wma",
        starts=(b"ID3\x03", b"ID3\x04", b"fLaC", b"OggS"),
    ),
    _Format(
        "this is a word processor's document. If it has ABC in it, copy that and paste it here",
        ".doc .docx .odt .pages",
        marks=(b"word/document.xml", b"opendocument.text"),
    ),
    _Format(
        "this is an archive of other files. Unpack it, and open the songs or the folder inside",
        ".zip .7z .rar .gz .tar",
        starts=(ARCHIVE_START,),
    ),
)


def foreign_advice(head: bytes, suffix: str) -> str:
    """Say what a file is and what to do with it. Empty for one that may hold songs.

    Its first bytes decide. Its ending counts only where it is not text, since people save ABC under any name.
    """
    if score_suffix(head) == ".musicxml":
        return ""
    has_parts = head.startswith((ARCHIVE_START, b"<?xml"))
    is_text = b"\x00" not in head or head.startswith((b"\xff\xfe", b"\xfe\xff"))
    for kind in _FORMATS:
        is_marked = has_parts and any(mark in head for mark in kind.marks)
        if head.startswith(kind.starts) or is_marked or (not is_text and suffix.lower() in kind.suffixes.split()):
            may_be_score = kind is _FORMATS[-1] and (suffix.lower() in SCORE_SUFFIXES or score_suffix(head))
            return "" if may_be_score else kind.advice
    return ""


def foreign_advice_for(path: Path) -> str:
    """Return `foreign_advice` for a file. Empty for one that cannot be opened, which reading it will explain."""
    try:
        if not path.is_file():  # Opening a pipe would wait for ever.
            return ""
        with path.open("rb") as file:
            head = file.read(HEAD_BYTES)
    except OSError:
        return ""
    return foreign_advice(head, path.suffix)
