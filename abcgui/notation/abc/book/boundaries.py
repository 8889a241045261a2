"""Splits an ABC file into its header and tunes, skipping the prose between them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ....music import Piece
from ...tune import Summary, Tune
from ..reader import FileHeader, read_tune
from .line_sorting import without_text
from .summary import summarize

_INDENT = r"^[^\S\n]{0,80}"
_BLOCK_BOUNDARY = re.compile(r"\n(?:(?:[^\S\n]*+\n)++|(?=[^\S\n]{0,80}X:(?![|:])))")
_FIRST_CONTENT = re.compile(r"^[^\S\n]*+[^%\s].*", re.MULTILINE)
_FIELD = re.compile(_INDENT + r"([A-Za-z+]):(?![|:])", re.MULTILINE)
_KEY = re.compile(_INDENT + r"K:", re.MULTILINE)
_TITLE = re.compile(_INDENT + r"T:", re.MULTILINE)
_NOT_A_FIELD = re.compile(r"^(?![^\S\n]*+(?:[A-Za-z+]:(?![|:])|%|$)).+", re.MULTILINE)
_NOTE_LETTER = re.compile(r"[A-Ga-gxzZ]")
_OTHER_LETTER = re.compile(r"[^\W\d_A-Ga-gxyzXZHLMOPSTuv]")
_VERSION = re.compile(r"\A%abc-(\d\.\d)|^(?:I:|%%) *abc-version +(\d\.\d)", re.MULTILINE)
_MAX_FILE_HEADER_LINES = 500


@dataclass(frozen=True)
class AbcTune(Tune):
    file_header: FileHeader = FileHeader()  # noqa: RUF009 (immutable)

    def summary(self) -> Summary:
        return summarize(self.text, self.file_header)

    def _read(self, strict: bool) -> Piece:
        return read_tune(self.text, self.line, self.file_header, self.path.parent if self.path else None, strict)


def _is_plainly_music(line: str, needs_bar_line: bool) -> bool:
    bare = without_text(line[:2000])
    notes, others = len(_NOTE_LETTER.findall(bare)), len(_OTHER_LETTER.findall(bare))
    if "|" in bare:
        return notes > 4 * others
    return notes > 0 and not others and (not needs_bar_line or line.lstrip().startswith("[V:"))


def _has_music(block: str, needs_bar_line: bool = True) -> bool:
    return any(_is_plainly_music(line[0], needs_bar_line) for line in _NOT_A_FIELD.finditer(block))


@dataclass
class _Extent:
    start: int
    end: int
    numbered: bool
    has_key: bool = False
    has_music: bool = False
    closed: bool = False
    in_text_block: bool = False

    @property
    def in_header(self) -> bool:
        return not (self.has_key or self.has_music)

    def take(self, block: str, end: int) -> None:
        self.end = end
        self.has_key = self.has_key or bool(_KEY.search(block))
        self.has_music = self.has_music or _has_music(block, needs_bar_line=not self.has_key)
        opened, closed = block.rfind("%%begin"), block.rfind("%%end")
        self.in_text_block = opened > closed or (self.in_text_block and closed < 0)


def _blocks(text: str) -> Iterator[tuple[int, int, bool]]:
    """Start, end and whether a blank line came before, for each run of lines. `X:` starts a new run."""
    start, after_blank = 0, True
    for boundary in _BLOCK_BOUNDARY.finditer(text):
        yield start, boundary.start(), after_blank
        start, after_blank = boundary.end(), len(boundary[0]) > 1
    yield start, len(text), after_blank


def _extents(text: str) -> list[_Extent]:
    extents: list[_Extent] = []
    for start, end, after_blank in _blocks(text):
        block = text[start:end]
        content = _FIRST_CONTENT.search(block)
        current = extents[-1] if extents and not extents[-1].closed else None
        if not content:
            if current and (current.in_text_block or "%%begin" in block):
                current.take(block, end)
            continue
        field = _FIELD.search(block)
        letter = field[1] if field and field.start() == content.start() else ""
        if letter == "X":
            whole = _TITLE.search(block) and _KEY.search(block)
            if current and not (after_blank or current.numbered or current.has_music or whole):
                current.numbered = True
            else:
                extents.append(_Extent(start + content.start(), end, numbered=True))
        elif current and _continues(current, block, letter):
            pass
        elif _TITLE.search(block) or _KEY.search(block) or (not extents and _has_music(block, bool(start))):
            music_first = _is_plainly_music(content[0], needs_bar_line=True)
            extents.append(_Extent(start + (field if field and not music_first else content).start(), end, False))
        else:
            if current and not letter:
                current.closed = True
            continue
        extents[-1].take(block, end)
    return [extent for extent in extents if extent.numbered or extent.has_music]


def _continues(current: _Extent, block: str, first_letter: str) -> bool:
    if current.in_text_block:
        return True
    if _TITLE.search(block) and not (current.numbered and current.in_header):
        return not _KEY.search(block) and _has_music(block)
    if current.in_header or first_letter in ("w", "W", "+", "s", "K"):
        return True
    opening = _NOT_A_FIELD.search(block)
    return bool(opening and _is_plainly_music(opening[0], needs_bar_line=current.has_music))


def _file_header(preamble: str, text: str) -> FileHeader:
    found = _VERSION.match(text) or ("abc-version" in preamble and _VERSION.search(preamble))
    lines = tuple(
        (number, line)
        for number, line in enumerate(preamble.split("\n"), 1)
        if line.startswith(("%%MIDI", "%%propagate", "%%abc-include", "%%decoration", "%%linebreak"))
        or (line[1:2] == ":" and line[0] in "ABCDFGHILMmNOQRSUZ" and len(line) < 2000)
    )
    return FileHeader(lines[:_MAX_FILE_HEADER_LINES], bool(found and (found[1] or found[2]) >= "2.1"))


def split_tunebook(text: str, path: Path | None, guessed_encoding: str) -> Iterator[AbcTune]:
    extents = _extents(text)
    header = _file_header(text[: extents[0].start], text) if extents else FileHeader()
    line, counted_to = 1, 0
    for extent in extents:
        line += text.count("\n", counted_to, extent.start)
        counted_to = extent.start
        yield AbcTune(text[extent.start : extent.end], line, path, guessed_encoding, header)
