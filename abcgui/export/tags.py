"""What a music player shows of an audio file."""

import struct
from typing import NamedTuple

from .request import ExportRequest
from .text import showable

_LONGEST_TEXT = 250
_UTF_16_MARK = b"\x01\xff\xfe"


class Tags(NamedTuple):
    """Named as soundfile names them. Those that are empty are not written."""

    title: str
    artist: str
    album: str
    tracknumber: str


def tags_for(request: ExportRequest) -> Tags:
    """A song's rehearsal tracks make one album, in the order of the score."""
    song = showable(request.title)[:_LONGEST_TEXT]
    part = showable(request.track_label)[:_LONGEST_TEXT]
    return Tags(
        title=f"{song} - {part}" if part else song,
        artist=showable(request.piece.signature.composer)[:_LONGEST_TEXT],
        album=song if part else "",
        tracknumber=str(request.track_number or ""),
    )


def id3_tag(tags: Tags) -> bytes:
    """ID3 2.3 in UTF-16, which Windows and car radios read. libsndfile would write UTF-8 and call it Latin-1."""
    texts = {b"TIT2": tags.title, b"TPE1": tags.artist, b"TALB": tags.album, b"TRCK": tags.tracknumber}
    frames = b""
    for name, text in texts.items():
        if text:
            body = _UTF_16_MARK + text.encode("utf-16-le")
            frames += struct.pack(">4sI2x", name, len(body)) + body
    size_in_seven_bit_bytes = bytes(len(frames) >> shift & 0x7F for shift in (21, 14, 7, 0))
    return b"ID3\x03\x00\x00" + size_in_seven_bit_bytes + frames
