"""Untimed text to stanzas. It needs no music, so the library can ask whether a tune has words.

`marks` knows verse numbers and chorus cues, by which `blocks` cuts up the text. `prose` tells notes and dance
instructions from verse, by which `finder` picks the stanzas. `shorthand` writes out what a typist left to the singer.
"""

from .finder import Standing, Stanza, Text, find_stanzas, has_verse
from .shorthand import stanzas_in_full

__all__ = ["Standing", "Stanza", "Text", "find_stanzas", "has_verse", "stanzas_in_full"]
