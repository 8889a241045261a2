"""The verses that hymnals print below the music in `%%begintext` blocks."""

import re

from ..escapes import strip_comment

_OPENING = "%%begintext"
_CLOSING = "%%endtext"
_VERSE_NUMBER = re.compile(r"\d{1,3}[.)](?!\d)")
_TAB = re.compile(r"(?<!\\)\\t")


def numbered_block_lines(text: str) -> list[str]:
    """The lines of each block that has a numbered one, with a blank line before them. Escapes are not yet decoded."""
    found: list[str] = []
    for opened in text.split(_OPENING)[1:]:
        block, is_closed, _ = opened.partition(_CLOSING)
        lines = [_TAB.sub(" ", line.strip().removeprefix("%%")).strip() for line in block.split("\n")[1:-1]]
        if is_closed and any(map(_VERSE_NUMBER.match, lines)):
            found += ["", *(strip_comment(line).strip() for line in lines)]
    return found
