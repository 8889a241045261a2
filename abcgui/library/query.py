"""What to look for in the library."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from .folding import searchable, terms
from .tune_row import TuneRef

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
    found_by_added_words: tuple[TuneRef, ...] = ()
    """Tunes that match the text by words which are in the user's store, and so not in the index."""

    def also_in(self, added_words: Mapping[TuneRef, str]) -> "Query":
        """Return the query with the tunes whose added words, with their title, have all that was typed."""
        typed = [] if self.by_notes else terms(self.text)

        def matches(text: str) -> bool:
            words = " " + " ".join(terms(searchable(text)))
            return all(f" {term}" in words for term in typed)

        found = (ref for ref, text in added_words.items() if typed and matches(f"{ref.title} {text}"))
        return replace(self, found_by_added_words=tuple(found))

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
