"""What to look for in the library."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

SortColumn = Literal["", "title", "composer", "key", "meter", "rhythm", "has_lyrics", "number"]
Facet = Literal["key", "meter", "rhythm"]


@dataclass(frozen=True)
class Query:
    """A search, its filters and its order. The default takes every tune."""

    text: str = ""
    by_notes: bool = False
    """The text is opening notes in ABC."""
    folders: tuple[Path, ...] = ()
    """Empty means the whole library."""
    book: Path | None = None
    """Only the tunes of this file, which come in its own order unless they are searched or sorted."""
    fingerprints: tuple[str, ...] = ()
    key: str = ""
    meter: str = ""
    rhythm: str = ""
    with_lyrics: bool = False
    sort: SortColumn = ""
    """By default, titles that begin with the text come first, then other matches in a title; then it goes by title."""
    descending: bool = False

    @property
    def has_text(self) -> bool:
        return bool(self.text.strip())

    @property
    def narrows(self) -> bool:
        """Whether something has been typed, or a filter set."""
        return bool(self.text or self.filters)

    @property
    def filters(self) -> dict[str, str | bool]:
        """Those that are set, each by the name that it has both in the index and in a Row."""
        every: dict[str, str | bool] = {
            "key": self.key,
            "meter": self.meter,
            "rhythm": self.rhythm,
            "has_lyrics": self.with_lyrics,
        }
        return {name: value for name, value in every.items() if value}
