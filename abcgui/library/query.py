"""What to look for in the library, and applying that to rows which need not be in the index."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from .folding import sort_key, terms
from .index import Index
from .tune_row import Row

SortColumn = Literal["", "title", "composer", "key", "meter", "has_lyrics"]
Facet = Literal["key", "meter", "rhythm"]


@dataclass(frozen=True)
class Query:
    """A search, its filters and its order. The default takes every tune."""

    text: str = ""
    by_notes: bool = False
    """The text is opening notes in ABC."""
    folders: tuple[Path, ...] = ()
    """Empty means the whole library."""
    fingerprints: tuple[str, ...] = ()
    key: str = ""
    meter: str = ""
    rhythm: str = ""
    with_lyrics: bool = False
    sort: SortColumn = ""
    """By default, matches in a title come first; then it goes by title."""
    descending: bool = False

    @property
    def has_text(self) -> bool:
        return bool(self.text.strip())

    @property
    def narrows(self) -> bool:
        """Something has been typed, or a filter set."""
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


def narrowed(rows: Sequence[Row], query: Query, index: Index) -> list[Row]:
    """The list keeps its own order unless the query has a column to sort by."""
    filters = query.filters
    kept = [row for row in rows if all(getattr(row, name) == value for name, value in filters.items())]
    if query.has_text and kept:
        kept = _matching_text(kept, query, index)
    if query.sort:
        kept.sort(key=lambda row: _order(row, query.sort), reverse=query.descending)
    return kept


def _matching_text(rows: list[Row], query: Query, index: Index) -> list[Row]:
    """The index knows each tune's words and notes. One that is not in it can still match by its names."""
    among_these = replace(query, fingerprints=tuple(row.fingerprint for row in rows))
    indexed = {row.ref for row in index.search(among_these).all()}
    typed = [] if query.by_notes else terms(query.text)
    return [row for row in rows if row.ref in indexed or (typed and _names_match(row, typed))]


def _names_match(row: Row, typed: list[str]) -> bool:
    words = terms(f"{row.title} {row.composer} {row.rhythm}")
    return all(any(word.startswith(term) for word in words) for term in typed)


def _order(row: Row, column: SortColumn) -> tuple[str, str]:
    return sort_key(str(getattr(row, column))), sort_key(row.title)
