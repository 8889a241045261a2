"""Cuts untimed text into blocks, at its blank lines, numbers and headings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ...music import is_playing_mark
from .marks import Marked, heads_a_translation, is_label, read_marks

LETTER = re.compile(r"[^\W\d_]")
_FEWEST_DOUBLE_SPACED_LINES = 4
_LONGEST_SINGLE_LINE = 60
"""In characters. A longer one may be a whole verse."""


@dataclass
class Paragraph:
    """Lines with no blank line, number or heading among them."""

    opening: Marked
    lines: dict[int, str] = field(default_factory=dict)
    marks: list[int] = field(default_factory=list)
    """The places of lines that hold only a heading, a cue or chord names."""
    calls_refrain: bool = False

    @property
    def is_marked(self) -> bool:
        return self.opening.starts_verse or self.opening.starts_refrain


def blocks_of(lines: Sequence[str]) -> list[Paragraph]:
    """Cut lines of text into paragraphs. A translation is in none of them."""
    return _single_spaced(_with_headings_joined(list(_blocks(list(_without_translations(lines))))))


def _without_translations(lines: Sequence[str]) -> Iterator[str]:
    """Blank out the translations that are labelled as such.

    Each becomes blank lines. It runs to the next label or, where several stanzas have their own, to the next gap.
    """
    is_by_stanza = sum(map(heads_a_translation, lines)) > 1
    is_translation = False
    has_begun = False
    for line in lines:
        if is_label(line):
            is_translation = heads_a_translation(line)
            has_begun = False
        elif line:
            has_begun = True
        elif has_begun and is_by_stanza:
            is_translation = False
        yield "" if is_translation else line


def _blocks(lines: Sequence[str]) -> Iterator[Paragraph]:
    block = None
    for place, line in enumerate(lines):
        marked = read_marks(line)
        is_blank = not LETTER.search(line) and not marked.starts_verse
        if block and (is_blank or marked.starts_verse or marked.starts_refrain):
            yield block
            block = None
        if is_blank:
            continue
        block = block or Paragraph(marked)
        block.calls_refrain |= marked.calls_refrain
        if LETTER.search(marked.text) and not _is_chord_line(marked.text):
            block.lines[place] = marked.text
        else:
            block.marks.append(place)
    if block:
        yield block


def _is_chord_line(text: str) -> bool:
    return all(map(is_playing_mark, text.replace("|", " ").split()))


def _with_headings_joined(blocks: list[Paragraph]) -> list[Paragraph]:
    """A number alone heads the block below. So does a first "Chorus" that is unlike the later cues to sing it."""
    joined: list[Paragraph] = []
    heading = None
    has_refrain = any(block.opening.starts_refrain and block.lines for block in blocks)
    bare = [block for block in blocks if block.opening.starts_refrain and not block.lines]
    cues = {block.opening.heading for block in bare[1:]}
    first_heads = bool(bare) and not has_refrain and (not cues or bare[0].opening.heading not in cues)
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if heading:
            block = replace(block, opening=heading.opening, marks=heading.marks + block.marks)
            heading = None
        could_head = following is not None and not following.is_marked
        if block.lines:
            joined.append(block)
        elif could_head and (block.opening.starts_verse or (first_heads and block is bare[0])):
            heading = block
        elif joined and block.opening.starts_refrain:
            joined[-1].calls_refrain = True
            joined[-1].marks += block.marks
    return joined


def _single_spaced(blocks: list[Paragraph]) -> list[Paragraph]:
    """Join the lines of text that was double-spaced.

    Where a blank line follows every line, only a wider gap or a mark parts the stanzas.
    """
    is_single = (len(block.lines) == 1 and len(*block.lines.values()) <= _LONGEST_SINGLE_LINE for block in blocks)
    if len(blocks) < _FEWEST_DOUBLE_SPACED_LINES or not all(is_single):
        return blocks
    joined = blocks[:1]
    for block in blocks[1:]:
        if block.is_marked or min(block.lines) - max(joined[-1].lines) > 2:
            joined.append(block)
        else:
            joined[-1].lines |= block.lines
            joined[-1].marks += block.marks
            joined[-1].calls_refrain |= block.calls_refrain
    return joined
