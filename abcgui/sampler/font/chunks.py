"""The RIFF container of a SoundFont: where each of its chunks lies."""

import os
import struct
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

_HEADER = struct.Struct("<4sI")
_FORM_BYTES = 4
_MOST_CHUNKS_IN_A_LIST = 1000

_OTHER_FORMATS = {
    b"PK\x03\x04": "it is a ZIP archive; unpack it first",
    b"Rar!": "it is a RAR archive; unpack it first",
    b"7z\xbc\xaf": "it is a 7-Zip archive; unpack it first",
    b"\x1f\x8b": "it is a gzip archive; unpack it first",
    b"MThd": "it is a MIDI file, not a SoundFont",
    b"<": "it is a web page or other text, not a SoundFont",
}


class FontError(Exception):
    """Raised where a font cannot be used. The message gives the cause, as a clause that starts with "it"."""


class Chunk(NamedTuple):
    """The place of a chunk's contents in the file."""

    offset: int
    size: int

    @property
    def end(self) -> int:
        return self.offset + self.size


def damaged(detail: str) -> FontError:
    return FontError(f"it is damaged ({detail})")


def read_bytes(file: BinaryIO, chunk: Chunk) -> bytes:
    file.seek(chunk.offset)
    data = file.read(chunk.size)
    if len(data) < chunk.size:
        raise FontError("it has been cut short since it was opened")
    return data


def find_chunks(file: BinaryIO) -> dict[str, Chunk]:
    """The chunks of all the font's lists, by name."""
    found: dict[str, Chunk] = {}
    for name, outer in _children(file, _whole_font(file)):
        if name == "LIST":
            found.update(_children(file, outer))
    return found


def _whole_font(file: BinaryIO) -> Chunk:
    file_bytes = os.fstat(file.fileno()).st_size
    opening = file.read(64)
    _check_format(opening)
    _, size = _HEADER.unpack_from(opening)
    whole = Chunk(_HEADER.size, size)
    if whole.end > file_bytes + _HEADER.size:  # Some writers count the header too.
        raise FontError(f"it is cut off: it has {file_bytes:,} of its {whole.end:,} bytes")
    return Chunk(whole.offset, min(whole.end, file_bytes) - whole.offset)


def _check_format(opening: bytes) -> None:
    if not opening:
        raise FontError("it is empty")
    if opening[:4] == b"RIFF":
        form = opening[8:12]
        if form == b"sfbk":
            return
        if len(form) < _FORM_BYTES:
            raise FontError(f"it is cut off after {len(opening)} bytes")
        if form == b"DLS ":
            raise FontError("it is a DLS sound bank, not a SoundFont")
    if b"sfArk" in opening:
        raise FontError("it is packed with sfArk; unpack it first")
    for signature, cause in _OTHER_FORMATS.items():
        if opening.lstrip().startswith(signature):
            raise FontError(cause)
    raise FontError("it is not an SF2 or SF3 file")


def _children(file: BinaryIO, parent: Chunk) -> Iterator[tuple[str, Chunk]]:
    offset = parent.offset + _FORM_BYTES
    for _ in range(_MOST_CHUNKS_IN_A_LIST):
        if offset + _HEADER.size > parent.end:
            return
        name, size = _HEADER.unpack(read_bytes(file, Chunk(offset, _HEADER.size)))
        child = Chunk(offset + _HEADER.size, size)
        if child.end > parent.end:
            raise damaged(f"the chunk at byte {offset:,} runs past the end of its list")
        yield name.decode("latin-1"), child
        offset = child.end
        # RIFF pads an odd chunk with a zero, which SF3 leaves out.
        if size % 2 and offset < parent.end and read_bytes(file, Chunk(offset, 1)) == b"\0":
            offset += 1
    raise damaged(f"the list at byte {parent.offset:,} is not made of chunks")
