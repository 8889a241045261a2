"""Applies a query to a list of rows, such as a playlist, whose tunes need not be in the index."""

from collections.abc import Sequence
from dataclasses import replace

from .folding import sort_key, terms
from .index import Index, Query
from .rows import Row


def narrowed(rows: Sequence[Row], query: Query, index: Index) -> list[Row]:
    """The list keeps its own order unless the query has a column to sort by."""
    filters = query.filters
    kept = [row for row in rows if all(getattr(row, name) == value for name, value in filters.items())]
    if query.text.strip() and kept:
        found = {
            row.ref for row in index.search(replace(query, fingerprints=tuple(row.fingerprint for row in kept))).all()
        }
        typed = [] if query.by_notes else terms(query.text)
        kept = [row for row in kept if row.ref in found or (typed and _names_match(row, typed))]
    if query.sort:
        kept.sort(
            key=lambda row: (sort_key(str(getattr(row, query.sort))), sort_key(row.title)), reverse=query.descending
        )
    return kept


def _names_match(row: Row, typed: list[str]) -> bool:
    words = terms(f"{row.title} {row.composer} {row.rhythm}")
    return all(any(word.startswith(term) for word in words) for term in typed)
