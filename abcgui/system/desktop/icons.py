"""The program's icon in the formats of Windows and macOS. Both can simply hold a PNG of 256 pixels."""

import struct

from ..places import RESOURCES

_ICO_HEADER = struct.Struct("<HHH")
_ICO_ENTRY = struct.Struct("<BBBBHHII")
_ICNS_CHUNK_HEADER = struct.Struct(">4sI")


def ico_bytes() -> bytes:
    picture = _png()
    header = _ICO_HEADER.pack(0, 1, 1)  # Reserved; an icon and not a cursor; one picture.
    side = 0  # Stands for 256.
    bits_per_pixel = 32
    start = _ICO_HEADER.size + _ICO_ENTRY.size
    return header + _ICO_ENTRY.pack(side, side, 0, 0, 1, bits_per_pixel, len(picture), start) + picture


def icns_bytes() -> bytes:
    return _icns_chunk(b"icns", _icns_chunk(b"ic08", _png()))


def _icns_chunk(kind: bytes, content: bytes) -> bytes:
    return _ICNS_CHUNK_HEADER.pack(kind, _ICNS_CHUNK_HEADER.size + len(content)) + content


def _png() -> bytes:
    return (RESOURCES / "icons/abcgui.png").read_bytes()
