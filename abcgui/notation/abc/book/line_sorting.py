"""Sorts the lines of a tune into fields and music, leaving out comments and typeset text."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ....music import Position
from ....music.limits import MAX_NOTES, too_many_notes
from ...decoding import decode
from ...report import Report, shown
from ..escapes import strip_comment

# `A:|` at the start of a line is a note before a repeat sign.
_FIELD = re.compile(r"\s*+(?:([A-Za-z+]):(?<![A-Ga-gxyz]:(?=[|:]))|%%)")
TEXT_IN_MUSIC = re.compile(r'"[^"]{0,500}"|![^!\s]{1,40}!|\+[^+\s]{1,40}\+|\[[A-Za-z]:[^\]]{0,500}\]|%.*')
_MAX_INCLUDED_BYTES = 100_000
_MAX_INCLUDES = 16


class Line(NamedTuple):
    letter: str
    """Empty for music, and `I` for a `%%` directive."""
    value: str
    position: Position
    """Of the start of the value."""


def without_text(music: str) -> str:
    """Less its quotes, decorations, inline fields and comments, whose letters are not notes."""
    return TEXT_IN_MUSIC.sub("", music)


def sorted_lines(numbered: Iterable[tuple[int, str]]) -> Iterator[Line]:
    rows = list(numbered)
    last_closer = max((number for number, text in rows if "%%end" in text), default=0)
    in_text_block = False
    for number, text in rows:
        if in_text_block:
            in_text_block = "%%end" not in text
        elif found := _FIELD.match(text):
            value = text[found.end() :]
            if not found[1] and value.startswith("begin"):
                in_text_block = number < last_closer and "%%end" not in value
            else:
                yield Line(found[1] or "I", strip_comment(value).rstrip(), Position(number, found.end() + 1))
        elif text.strip() and not text.lstrip().startswith("%"):
            yield Line("", text, Position(number))


def with_includes(lines: Iterable[Line], folder: Path | None, report: Report) -> Iterator[Line]:
    """The lines with each `abc-include` replaced by the fields of the file that it names."""
    includes = 0
    for line in lines:
        if line.letter != "I" or not line.value.lstrip().startswith("abc-include"):
            yield line
            continue
        includes += 1
        name = line.value.lstrip().removeprefix("abc-include").strip().strip('"')
        try:
            text = _included_text(name, folder if includes <= _MAX_INCLUDES else None)
        except (OSError, ValueError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or error
            report.warn(line.position, f"did not include {shown(name)}: {reason}")
            continue
        included = sorted_lines((line.position.line, row) for row in text.split("\n"))
        yield from (entry._replace(position=line.position) for entry in included if entry.letter not in "XTK")


def _included_text(name: str, folder: Path | None) -> str:
    if folder is None:
        raise ValueError(f"only a song in a folder can include files, and at most {_MAX_INCLUDES}")
    path = (folder / name).resolve()
    if not path.is_relative_to(folder.resolve()):
        raise ValueError("it is outside the song's folder")
    if path.stat().st_size > _MAX_INCLUDED_BYTES or not path.is_file():
        raise ValueError("it is not a small text file")
    return decode(path.read_bytes()).text


def refuse_too_many_notes(lines: list[Line], position: Position) -> None:
    """Counting letters takes a moment, where reading a million notes would take many seconds."""
    music = [line.value for line in lines if not line.letter]
    if sum(map(len, music)) > MAX_NOTES:
        bare = without_text("\n".join(music))
        if sum(map(bare.count, "ABCDEFGabcdefg")) > MAX_NOTES:
            raise too_many_notes(position)
