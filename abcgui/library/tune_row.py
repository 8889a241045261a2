"""A tune as a list shows it, and how it is known again after its file changes."""

import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..notation import Summary, Tune

_NEARBY_ROWS = 300
_LONGEST_NAME = 300
_LONGEST_RHYTHM = 40

TuneIdentity = tuple[Path, str, str]


class TuneRef(NamedTuple):
    """What is saved of a tune. Neither `X:` nor its line would survive an edit above it."""

    path: Path
    number: int
    """Its place in the file, from 1. It decides only between tunes that are otherwise alike."""
    title: str
    fingerprint: str

    @property
    def identity(self) -> TuneIdentity:
        """All but its number: what makes two saved tunes the same one."""
        return self.path, self.title, self.fingerprint


class Row(NamedTuple):
    """A tune as one line of a list."""

    path: Path
    number: int
    title: str
    fingerprint: str
    line: int = 1
    composer: str = ""
    key: str = ""
    meter: str = ""
    rhythm: str = ""
    has_lyrics: bool = False
    book_number: str = ""
    """As its file prints it; `number` is its place there."""
    missing: bool = False
    """It was saved, but cannot be found now."""
    entry: int = 0
    """Its id in the playlist that lists it, where the same tune may stand twice."""

    @property
    def ref(self) -> TuneRef:
        return TuneRef(self.path, self.number, self.title, self.fingerprint)


def fingerprint(summary: Summary) -> str:
    """Return the text by which a tune's music is known again.

    Saved in users' stores: a change to this, or to `Summary.music`, leaves only titles to go by.
    """
    return hashlib.blake2b(summary.music.encode(errors="replace"), digest_size=8).hexdigest()


def describe(tune: Tune, number: int, summary: Summary | None = None) -> Row:
    """The row for the tune that has this place in its file, from 1."""
    assert tune.path
    summary = summary or tune.summary()
    title = summary.titles[0] if summary.titles else tune.fallback_title
    return Row(
        path=tune.path,
        number=number,
        title=title[:_LONGEST_NAME],
        fingerprint=fingerprint(summary),
        line=tune.line,
        composer=summary.composer[:_LONGEST_NAME],
        key=summary.key,
        meter=summary.meter,
        rhythm=summary.rhythm[:_LONGEST_RHYTHM],
        has_lyrics=summary.has_lyrics or _has_untimed_verse(summary),
        book_number=summary.book_number,
    )


def _has_untimed_verse(summary: Summary) -> bool:
    """Whether a tune's untimed words have a verse.

    For a tune with nothing under its notes, whose words are therefore all untimed.
    """
    if not summary.words:
        return False
    from ..fitting.stanzas import has_verse  # Only now, because its patterns take a while to compile.

    return has_verse(summary.words.split("\n"))


def closest(ref: TuneRef, rows: Sequence[Row]) -> Row | None:
    """The row that a saved tune has become: unchanged, else retitled, else with its music edited."""
    same_music = [row for row in rows if row.fingerprint == ref.fingerprint]
    same_title = [row for row in rows if row.title == ref.title]
    candidates = [row for row in same_music if row.title == ref.title] or same_music or same_title
    return min(candidates, key=lambda row: abs(row.number - ref.number), default=None)


def place_of(rows: Sequence[Row], wanted: Row, near: int) -> int | None:
    """Where a row is now, looking around where it was."""
    nearby = range(max(0, near - _NEARBY_ROWS), min(len(rows), near + _NEARBY_ROWS))
    for place in sorted(nearby, key=lambda place: abs(place - near)):
        if _is_same_line(rows[place], wanted):
            return place
    return None


def _is_same_line(row: Row, wanted: Row) -> bool:
    if wanted.entry:
        return row.entry == wanted.entry
    return row.path == wanted.path and row.title == wanted.title
