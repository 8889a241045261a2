"""Finds where each tune of an ABC file begins and ends, skipping the prose between them.

    X:1 ... CDEF|      starts a tune
    V:2 ... GABc|      after a blank line, continues it
    Thanks, Dave       prose

The file is cut into blocks at blank lines and at `X:`. Each block starts a tune, continues one, or is prose.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from .music_or_prose import evidence, has_only_marks, is_clean_music, is_plainly_music, is_plainly_text, without_text

_INDENT = r"^[^\S\n]{0,80}"
_BLOCK_BOUNDARY = re.compile(
    r"""
    \n
    (?: (?: [^\S\n]*+ \n )++                  # blank lines
      | (?= [^\S\n]{0,80} X: (?![|:]) )       # or nothing, before X:1
    )
    """,
    re.VERBOSE,
)
# A line that is neither blank nor a comment.
_CONTENT = re.compile(r"^[^\S\n]*+[^%\s].*", re.MULTILINE)
# A:| is a note before a repeat sign, but w:| is words that start with a bar.
_FIELD_START = r"(?P<letter>[A-Za-z+]):(?<![^ws+]:(?=[|:]))"
_FIELD = re.compile(_INDENT + _FIELD_START, re.MULTILINE)
_KEY = re.compile(_INDENT + r"K:", re.MULTILINE)
_TITLE = re.compile(_INDENT + r"T:", re.MULTILINE)
_NOT_A_FIELD = re.compile(
    rf"""
    ^ (?! [^\S\n]*+ (?: {_FIELD_START}        # not a field,
                      | %                     # a comment
                      | $                     # or a blank line
    ) )
    .+
    """,
    re.VERBOSE | re.MULTILINE,
)
_VOICE = re.compile(_INDENT + r"\[?V:", re.MULTILINE)
_WORDS = re.compile(_INDENT + r"[wW]:", re.MULTILINE)
# P:B CDEF|
_FIELD_WITH_MUSIC = re.compile(_INDENT + r"[LMP]: *+\S++ [^|\n]*+\|", re.MULTILINE)
_FIELDS_THAT_CONTINUE = ("w", "W", "+", "s", "K")
_MOST_WORDS_IN_HEADING = 3


class _Block(NamedTuple):
    """A run of lines, which starts at offset `start` of the file."""

    text: str
    start: int
    after_blank: bool


@dataclass
class Extent:
    """The offsets of one tune in its file, and what has been seen of it so far."""

    start: int
    end: int = 0
    numbered: bool = False
    has_key: bool = False
    has_music: bool = False
    closed: bool = False
    """Prose has followed it, so only a voice can continue it."""
    in_text_block: bool = False
    has_final_bar: bool = False
    unplayed_music: int | None = None
    """The offset of the first music below it that belongs to no tune."""

    @property
    def in_header(self) -> bool:
        return not (self.has_key or self.has_music)

    def take(self, block: _Block) -> None:
        """Grow to the end of this block."""
        self.end = block.start + len(block.text)
        self.has_key = self.has_key or bool(_KEY.search(block.text))
        self.has_music = self.has_music or _has_music(block.text, needs_bar_line=not self.has_key)
        if self.has_music and "|" in block.text:
            self.has_final_bar = block.text.startswith("|]", block.text.rfind("|"))
        self.closed = False
        self.unplayed_music = None
        opened = block.text.rfind("%%begin")
        closed = block.text.rfind("%%end")
        self.in_text_block = opened > closed or (self.in_text_block and closed < 0)


def tune_extents(text: str) -> list[Extent]:
    extents: list[Extent] = []
    for block in _blocks(text):
        current = extents[-1] if extents and not extents[-1].closed else None
        content = _CONTENT.search(block.text)
        if not content:
            if current and (current.in_text_block or "%%begin" in block.text):
                current.take(block)
            continue
        field = _FIELD.search(block.text)
        letter = field["letter"] if field and field.start() == content.start() else ""
        if letter == "X":
            if current and _is_late_number(current, block):
                current.numbered = True
            else:
                extents.append(Extent(block.start + content.start(), numbered=True))
        elif (current and _continues(current, block.text, letter)) or (
            extents and _is_further_voice(block.text, letter, below_prose=extents[-1].closed)
        ):
            pass
        elif _starts_unnumbered_tune(block, is_first=not extents):
            first = field if field and not is_plainly_music(content[0], needs_bar_line=True) else content
            extents.append(Extent(block.start + first.start()))
        else:
            if extents:
                _pass_over(extents[-1], block, is_prose=not letter)
            continue
        extents[-1].take(block)
    return [extent for extent in extents if extent.numbered or extent.has_music]


def _blocks(text: str) -> Iterator[_Block]:
    start = 0
    after_blank = True
    for boundary in _BLOCK_BOUNDARY.finditer(text):
        yield _Block(text[start : boundary.start()], start, after_blank)
        start = boundary.end()
        after_blank = len(boundary[0]) > 1
    yield _Block(text[start:], start, after_blank)


def _has_music(text: str, needs_bar_line: bool = True) -> bool:
    return any(is_plainly_music(line[0], needs_bar_line) for line in _NOT_A_FIELD.finditer(text))


def _is_late_number(current: Extent, block: _Block) -> bool:
    """Whether the `X:` that opens a block belongs to a header already begun, as where `T:` was typed first."""
    if block.after_blank or current.numbered or current.has_music:
        return False
    return not (_TITLE.search(block.text) and _KEY.search(block.text))


def _starts_unnumbered_tune(block: _Block, is_first: bool) -> bool:
    if _TITLE.search(block.text) or _KEY.search(block.text):
        return True
    return is_first and _has_music(block.text, needs_bar_line=block.start > 0)


def _continues(current: Extent, text: str, first_letter: str) -> bool:
    """Whether the tune goes on below a blank line. `first_letter` is that of a field that opens the block."""
    if current.in_text_block:
        return True
    if _TITLE.search(text) and not (current.numbered and current.in_header):
        return not _KEY.search(text) and _has_music(text)
    if current.in_header or first_letter in _FIELDS_THAT_CONTINUE:
        return True
    if _KEY.search(text):  # This could be a tune of its own, so only its very first line counts.
        opening = _NOT_A_FIELD.search(text)
        return bool(opening and is_plainly_music(opening[0], needs_bar_line=current.has_music))
    lines = [line[0] for line in _NOT_A_FIELD.finditer(text) if not has_only_marks(line[0])]
    if not lines:
        return bool(_WORDS.search(text) or _NOT_A_FIELD.search(text) or _FIELD_WITH_MUSIC.search(text))
    if _goes_on_with(lines[0], current):
        return True
    under_heading = len(lines) > 1 and len(lines[0].split()) <= _MOST_WORDS_IN_HEADING
    return under_heading and not current.has_final_bar and _is_barred_music(lines[1])


def _goes_on_with(line: str, current: Extent) -> bool:
    """Whether a line below a blank one is plainly more of the tune."""
    if not current.has_music:
        return is_plainly_music(line, needs_bar_line=False)
    if _is_barred_music(line):
        return True
    found = evidence(without_text(line[:600]))
    return not current.has_final_bar and is_clean_music(line) and found.notes > found.either


def _is_barred_music(line: str) -> bool:
    if is_plainly_music(line, needs_bar_line=True):
        return not is_plainly_text(line)
    return "|" in line and evidence(without_text(line[:600])).notes >= 4 and not is_plainly_text(line)


def _is_further_voice(text: str, first_letter: str, below_prose: bool) -> bool:
    """Whether a block names a voice and starts no tune. It belongs to the tune above, even below prose."""
    voice = _VOICE.search(text)
    if not voice:
        return False
    title = _TITLE.search(text)
    if title and not (first_letter == "V" and voice.start() < title.start()):
        return False
    if below_prose and _KEY.search(text, 0, voice.start()):
        return False
    opens_with_voice = first_letter == "V" or text.lstrip().startswith("[V:")
    return opens_with_voice or _has_music(text[voice.start() :], needs_bar_line=False)


def _pass_over(above: Extent, block: _Block, is_prose: bool) -> None:
    """Leave a block out, and note any music in it for a warning."""
    above.closed = above.closed or is_prose
    if above.unplayed_music is None and "|" in block.text:
        starts = (line.start() for line in _NOT_A_FIELD.finditer(block.text) if _is_barred_music(line[0]))
        if (start := next(starts, None)) is not None:
            above.unplayed_music = block.start + start
