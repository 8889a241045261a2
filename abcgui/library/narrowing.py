"""Applies a query to a list of rows, such as a playlist, whose tunes need not be in the index."""

from collections.abc import Sequence
from dataclasses import replace

from .folding import sort_key, terms
from .index import Index
from .query import Query, SortColumn
from .tune_row import Row


def narrowed(rows: Sequence[Row], query: Query, index: Index) -> list[Row]:
    """Return the rows that match a query. The list keeps its own order unless the query has a column to sort by."""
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
    indexed.update(query.found_by_added_words)
    typed = [] if query.by_notes else terms(query.text)
    return [row for row in rows if row.ref in indexed or (typed and _names_match(row, typed))]


def _names_match(row: Row, typed: list[str]) -> bool:
    words = terms(f"{row.title} {row.composer} {row.rhythm}")
    return all(any(word.startswith(term) for word in words) for term in typed)


def _order(row: Row, column: SortColumn) -> tuple[str, str]:
    return sort_key(str(getattr(row, column))), sort_key(row.title)
