"""Tells a chord symbol from an annotation: ABC puts both between double quotes."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ....music import Annotation, ChordSymbol
from ....music.terms.chord_names import Naming, read_chord_name
from ..escapes import unescape

_PLACES = ("^", "_", "<", ">", "@")
_QUOTED = re.compile(r'(?:["“”„]|&quot;)([^"“”]{0,500}?)(?:["“”]|&quot;)')


def quoted_names(music_lines: Iterable[str]) -> set[str]:
    """The texts in quotes that may be chord names."""
    texts = {text for line in music_lines for text in _QUOTED.findall(line)}
    return {unescape(text) for text in texts if not text.startswith(_PLACES)}


@lru_cache(maxsize=1024)
def quoted_mark(text: str, naming: Naming) -> ChordSymbol | Annotation:
    """The mark that a text between double quotes stands for."""
    if text[:1] in _PLACES:
        return Annotation(unescape(text[1:]), place=text[0])
    return read_chord_name(unescape(text), naming) or Annotation(unescape(text))
