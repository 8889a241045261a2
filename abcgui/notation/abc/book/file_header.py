"""The fields above a file's first tune, which hold for all its tunes."""

import re
from typing import NamedTuple

_MAX_LINES = 500
_MAX_FIELD_CHARACTERS = 2000
_FIELD_LETTERS = "ABCDFGHILMmNOQRSUZ"
_DIRECTIVES = ("%%MIDI", "%%propagate", "%%abc-include", "%%decoration", "%%linebreak")
_VERSION = re.compile(
    r"""
      \A %abc- (\d\.\d)                                 # %abc-2.1, as the file's first line
    | ^ (?: I: | %% ) [ ]* abc-version [ ]+ (\d\.\d)    # I:abc-version 2.1
    """,
    re.VERBOSE | re.MULTILINE,
)


class FileHeader(NamedTuple):
    """What a file sets for all its tunes: lines with their numbers, and whether it is ABC 2.1 or later."""

    lines: tuple[tuple[int, str], ...] = ()
    is_2_1: bool = False


def read_file_header(text: str, first_tune_start: int) -> FileHeader:
    preamble = text[:first_tune_start]
    lines = tuple((number, line) for number, line in enumerate(preamble.split("\n"), 1) if _holds_for_tunes(line))
    found = _VERSION.match(text)
    if not found and "abc-version" in preamble:
        found = _VERSION.search(preamble)
    version = found[1] or found[2] if found else ""
    return FileHeader(lines[:_MAX_LINES], is_2_1=version >= "2.1")


def _holds_for_tunes(line: str) -> bool:
    if line.startswith(_DIRECTIVES):
        return True
    return line[1:2] == ":" and line[0] in _FIELD_LETTERS and len(line) < _MAX_FIELD_CHARACTERS
