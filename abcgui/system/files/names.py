"""File names that every system accepts, and one spelling for a name that has two."""

import os
import re
import unicodedata
from collections.abc import Iterator
from itertools import count
from pathlib import Path

# Windows takes these for devices, in any case and whatever ending follows.
DEVICE_NAME = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³])(?= *(\.|$))", re.IGNORECASE)
_FORBIDDEN_CHARACTERS = '<>:"/\\|?*'
_LONGEST_STEM_CHARACTERS = 60
_LONGEST_STEM_BYTES = 200
_LONGEST_NAME_BYTES = 255
_ROOM_FOR_A_NUMBER_BYTES = len(" (9999)")


def portable_stem(text: str) -> str:
    """Return any text as a file name, without an ending, that every system accepts. It may come out empty."""
    composed = unicodedata.normalize("NFC", text)
    kept = "".join(" " if each in _FORBIDDEN_CHARACTERS or not each.isprintable() else each for each in composed)
    stem = _cut(" ".join(kept.split())[:_LONGEST_STEM_CHARACTERS], _LONGEST_STEM_BYTES).strip(". ")
    if device := DEVICE_NAME.match(stem):
        return f"{device[0]}_{stem[device.end() :]}"
    return stem


def name_with(path: Path, addition: str) -> Path:
    """Return `Carol - Alto.mp3` for `Carol.mp3` and ` - Alto`. Where that is too long, `Carol` is shortened."""
    return _extended(path, addition, _LONGEST_NAME_BYTES - _ROOM_FOR_A_NUMBER_BYTES)


def free_names(wanted: Path) -> Iterator[Path]:
    """Yield `song.abc`, `song (2).abc` and so on, leaving out those that exist."""
    for number in count(1):
        name = wanted if number == 1 else _extended(wanted, f" ({number})", _LONGEST_NAME_BYTES)
        if not os.path.lexists(name):
            yield name


def is_same_file(one: Path, other: Path) -> bool:
    """Whether two paths lead to one file: by a link, or in another case or spelling."""
    try:
        return one.samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


def one_spelling(path: Path) -> Path:
    """Return the spelling by which abcgui knows a path.

    `é` is one character, or `e` and an accent. A Mac's disks take either for the same name, and Finder and Qt differ.
    The first is used wherever the disk agrees, so that elsewhere two such files stay two.
    """
    if unicodedata.is_normalized("NFC", str(path)):
        return path
    spelt = Path()
    for name in path.parts:
        composed = unicodedata.normalize("NFC", name)
        spelt /= composed if composed == name or is_same_file(spelt / composed, spelt / name) else name
    return spelt


def _extended(path: Path, addition: str, most_bytes: int) -> Path:
    ending = addition + path.suffix
    return path.with_name(_cut(path.stem, most_bytes - _length_bytes(ending)) + ending)


def _cut(text: str, most_bytes: int) -> str:
    """Shorten text by whole characters. Most disks count a name in bytes, of which a letter may take four."""
    while text and _length_bytes(text) > most_bytes:
        text = text[:-1]
    return text


def _length_bytes(text: str) -> int:
    return len(text.encode(errors="replace"))
