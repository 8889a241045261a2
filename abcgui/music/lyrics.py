"""Words under notes. Notes are numbered as `Voice.sung_items` yields them."""

from dataclasses import dataclass, field
from enum import Enum

from .source import NOWHERE, Position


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
