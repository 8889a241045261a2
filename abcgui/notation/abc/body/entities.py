"""Reads the HTML entities that a web page leaves in a line of music: `C&gt;D` is `C>D`."""

import html
import re
from bisect import bisect_right
from collections.abc import Callable

# Entities between real quotes are ABC's own escapes, and are read with that text.
_ENTITY = re.compile(r'"[^"]{0,2000}"|(?P<entity>&(?:amp;)?(?:[gl]t|amp|quot|apos|nbsp|#[0-9]{2,3}|#x[0-9a-fA-F]{2});)')


def without_entities(text: str) -> tuple[str, Callable[[int], int]]:
    """The line with plain characters, and a function from an offset in it to the offset at which that was typed."""
    offsets = [0]
    characters_dropped = [0]

    def plain(found: re.Match[str]) -> str:
        if not found["entity"]:
            return found[0]
        character = html.unescape(html.unescape(found[0]))
        characters_dropped.append(characters_dropped[-1] + len(found[0]) - len(character))
        offsets.append(found.end() - characters_dropped[-1])
        return character

    return _ENTITY.sub(plain, text), lambda offset: offset + characters_dropped[bisect_right(offsets, offset) - 1]
