"""Converts a file to UTF-8 from an encoding that the user picks, having seen its words in each."""

import re
from itertools import islice
from typing import NamedTuple

from ...notation.decoding import ENCODING_NAMES, codec_of, decode

_PREVIEW_LINES = 40
_PREVIEW_COLUMNS = 200
_WORD = re.compile(rb"[\x40-\xff]+")
"""No encoding has a lower byte within a letter."""
_WORD_AS_TEXT = re.compile(r"[^\x00-\x3f]+")


class EncodingChoice(NamedTuple):
    """One way to read a file."""

    codec: str
    """Python's name; empty for the way in which the file is read now."""
    name: str
    preview: str
    """The first of its lines that are not plain ASCII."""


def encoding_choices(data: bytes) -> list[EncodingChoice]:
    """The present reading if it loses no bytes, then each other encoding that can read all of the file."""
    text, guess = decode(data)
    choices = [] if "\ufffd" in text else [EncodingChoice("", guess or "As it is now", _preview(text))]
    for codec, name in ENCODING_NAMES.items() if guess else ():
        if codec != codec_of(data) and (other := _read_in(data, codec)) is not None:
            choices.append(EncodingChoice(codec, name, _preview(other)))
    return choices


def recoded(text: str, data: bytes, codec: str) -> str:
    """Some of a file's text, perhaps edited, as if the file had been read in `codec`. Newly typed words are kept."""
    if not codec:
        return text
    present = codec_of(data)
    words = (word for word in set(_WORD.findall(data)) if not word.isascii())
    errors = "abcgui-1252" if present in ("cp1252", "utf-8") else "replace"
    spellings = {word.decode(present, errors): word.decode(codec, "replace") for word in words}
    return _WORD_AS_TEXT.sub(lambda word: spellings.get(word[0], word[0]), text)


def _read_in(data: bytes, codec: str) -> str | None:
    try:
        return data.decode(codec)
    except UnicodeError:
        return None


def _preview(text: str) -> str:
    lines = (line[:_PREVIEW_COLUMNS] for line in re.split(r"[\r\n]+", text) if not line.isascii())
    return "\n".join(islice(lines, _PREVIEW_LINES))
