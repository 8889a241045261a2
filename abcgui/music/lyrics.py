"""Words under notes. Notes are numbered as `Voice.sung_items` yields them.

C D E F      Lyric("A", note=0, notes=3, ends_word=False), which is a melisma: one syllable over several notes
w:A-__men    Lyric("men", note=3)
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from .source import NOWHERE, Position

_NOT_SPELLING = re.compile(r"[^\w&]|_")

_PLAYING_MARK = re.compile(
    r"""(?x)
      [\W_]*+ \d [\W\d_]*+                                                        # a fingering: 13, -4, 0?
    | [(\[]? [A-G] [#b♯♭]? (?: m | maj | min | dim | aug | sus | add | \d | \+ )*  # a chord: Am7, (G), D/F#
      (?: / [A-G] [#b♯♭]? )? [)\]]?
    | [LRUDT] | [?xo] | [xo]{6} | [Mm]ajor | [Mm]inor                             # a foot, a bow, a whistle's holes
    """
)


def is_playing_mark(text: str) -> bool:
    """Whether a word is rather a fingering, a chord name or the like. One alone proves nothing: `A` is both."""
    return bool(_PLAYING_MARK.fullmatch(text))


def paragraphs_of(lines: Iterable[str]) -> list[list[str]]:
    """Return untimed text, parted at its blank lines."""
    return [list(run) for is_text, run in groupby(lines, key=lambda line: bool(line.strip())) if is_text]


def folded(text: str) -> str:
    """A spelling for comparing words: lower case, with no punctuation."""
    return _NOT_SPELLING.sub("", text.casefold())


class AddedWords(NamedTuple):
    """Plain verses that a singer has put to a song. They are kept apart from its file."""

    text: str
    replaces_own: bool = False
    """The song's own words are not sung."""


class Timing(Enum):
    """Who put a syllable on its note."""

    WRITTEN = "written"
    FITTED = "fitted"
    DOUBTFUL = "doubtful"
    """Fitted, in a line whose syllables may well fall otherwise."""


@dataclass(frozen=True, slots=True)
class Lyric:
    """A syllable that starts on note number `note` and is marked as held over `notes` notes."""

    text: str
    note: int
    notes: int = 1
    ends_word: bool = True
    position: Position = field(default=NOWHERE, compare=False)
    timing: Timing = field(default=Timing.WRITTEN, compare=False)
    ends_line: bool = field(default=False, compare=False)
    """This and the next are what a stanza's layout shows and a `w:` line cannot."""
    in_refrain: bool = field(default=False, compare=False)


@dataclass(frozen=True, slots=True)
class Verse:
    """One `w:` line."""

    lyrics: tuple[Lyric, ...]
    label: str = ""
    number: int = 0
    """Set where a verse is spelled out: its rows in a stack are its passes over those notes, and it shares nothing.

    Such rows stand last. For the others, their place in the stack and their labels decide when they are sung.
    """


@dataclass(frozen=True, slots=True)
class LyricLine:
    """The verses stacked under the notes from `first_note` up to `end_note`."""

    first_note: int
    end_note: int
    verses: tuple[Verse, ...]
