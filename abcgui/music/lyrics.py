"""Words under notes. Notes are numbered as `Voice.sung_items` yields them."""

from dataclasses import dataclass, field

from .source import NOWHERE, Position


@dataclass(frozen=True, slots=True)
class Lyric:
    """A syllable that starts on note number `note` and is marked as held over `notes` notes."""

    text: str
    note: int
    notes: int = 1
    ends_word: bool = True
    position: Position = field(default=NOWHERE, compare=False)


@dataclass(frozen=True, slots=True)
class Verse:
    """One `w:` line."""

    lyrics: tuple[Lyric, ...]
    label: str = ""


@dataclass(frozen=True, slots=True)
class LyricLine:
    """The verses stacked under the notes from `first_note` up to `end_note`."""

    first_note: int
    end_note: int
    verses: tuple[Verse, ...]
