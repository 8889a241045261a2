"""A query as SQL. Its results come in tiers: matches in a title, then the rest, then in added words."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..notation import contour
from .folding import sort_key, terms
from .query import Query, SortColumn
from .tune_row import TuneRef

_MOST_TERMS = 24
_LONGEST_TERM = 60
_LONGEST_NOTES_TEXT = 1000
_LONGEST_CONTOUR = 16
_LONGEST_PICKUP_NOTES = 4
_FEW_ENOUGH_TO_SORT = 4000
_PLACE_OF_PHRASE = "CASE instr(' ' || sort_title, ?) WHEN 1 THEN 0 WHEN 0 THEN 2 ELSE 1 END"
"""Sorts titles that begin with the typed words, then those that have them together, then the rest."""


class Sql(NamedTuple):
    """A statement or a condition, with a value for each of its question marks."""

    text: str
    values: tuple[object, ...] = ()


class _Order(NamedTuple):
    index_name: str
    columns: tuple[str, ...]


_ORDERS: dict[SortColumn, _Order] = {
    "": _Order("by_title", ("sort_title",)),
    "title": _Order("by_title", ("sort_title",)),
    "composer": _Order("by_composer", ("sort_composer", "sort_title")),
    "key": _Order("by_key", ("key", "sort_title")),
    "meter": _Order("by_meter", ("meter", "sort_title")),
    "rhythm": _Order("by_rhythm", ("rhythm", "sort_title")),
    "number": _Order("", ("file_id", "number")),
    "has_lyrics": _Order("by_lyrics", ("has_lyrics", "sort_title")),
}


class Tier:
    """The tunes that meet a full-text expression and a query's filters. An empty expression takes every tune.

    In this SQL, a `+` before a column keeps SQLite from using an index for it.
    """

    def __init__(self, match: str, query: Query, *conditions: Sql) -> None:
        self._match = match
        self._query = query
        self._filters = [*_filters(query), *conditions]

    def counting(self) -> Sql:
        if not self._match:
            return _selecting("count(*) FROM tunes", self._filters)
        tables = "texts CROSS JOIN tunes ON id = texts.rowid" if self._filters else "texts"
        return _selecting(f"count(*) FROM {tables}", [Sql("texts MATCH ?", (self._match,)), *self._filters])

    def listing_ids(self, size: int, offset: int, limit: int) -> Sql:
        """Return the SQL for one page of ids.

        Few matches are looked up and sorted. Many are quicker met by walking the sorted index.
        """
        query = self._query
        order = _ORDERS[query.sort or ("number" if query.book and not self._match else "")]
        direction = "DESC" if query.descending else "ASC"
        phrase: tuple[str, ...] = ()
        if size <= _FEW_ENOUGH_TO_SORT or not order.index_name:
            plan = "NOT INDEXED" if self._match else ""
            conditions = self._conditions("id")
            keys = [*(f"+{column} {direction}" for column in order.columns), "id"]
            if self._match and not query.sort:
                keys.insert(0, _PLACE_OF_PHRASE)
                phrase = (f" {sort_key(query.text)}",)
        else:
            plan = f"INDEXED BY {order.index_name}"
            conditions = self._conditions("+id")
            keys = [f"{column} {direction}" for column in order.columns]
        ending = f"ORDER BY {', '.join(keys)} LIMIT {limit} OFFSET {offset}"
        listing = _selecting(f"id FROM tunes {plan}", conditions, ending)
        return Sql(listing.text, listing.values + phrase)

    def _conditions(self, id_column: str) -> list[Sql]:
        if not self._match:
            return self._filters
        return [Sql(f"{id_column} IN (SELECT rowid FROM texts WHERE texts MATCH ?)", (self._match,)), *self._filters]


def tiers_of(query: Query) -> list[Tier]:
    """Return a query's tiers of results.

    None for text with no letter or digit in it, and just one where a column gives the order.
    """
    if query.by_notes or not query.has_text:
        return [Tier("", query)]
    typed = list(dict.fromkeys(terms(query.text)))[:_MOST_TERMS]
    if not typed:
        return []
    words = " ".join(f'"{term[:_LONGEST_TERM]}"*' for term in typed)
    by_added_words = (
        [Tier("", query, _added_only(query.found_by_added_words, words))] if query.found_by_added_words else []
    )
    if query.sort:
        return [Tier(words, query), *by_added_words]
    return [Tier(f"titles: ({words})", query), Tier(f"({words}) NOT titles: ({words})", query), *by_added_words]


def _added_only(refs: Sequence[TuneRef], words: str) -> Sql:
    """Return the condition that a tune is one of these, and does not match in the index as well."""
    listed = json.dumps([[ref.fingerprint, os.fsencode(ref.path).hex().upper(), ref.title] for ref in refs])
    found = (
        "SELECT t.id FROM json_each(?) JOIN tunes t ON fingerprint = json_extract(value, '$[0]') "
        "JOIN files f ON f.id = t.file_id "
        "WHERE hex(f.path) = json_extract(value, '$[1]') AND title = json_extract(value, '$[2]')"
    )
    return Sql(f"id IN ({found}) AND id NOT IN (SELECT rowid FROM texts WHERE texts MATCH ?)", (listed, words))


def _selecting(what: str, conditions: Sequence[Sql], ending: str = "") -> Sql:
    where = " AND ".join(condition.text for condition in conditions) or "1"
    values = tuple(value for condition in conditions for value in condition.values)
    return Sql(f"SELECT {what} WHERE {where} {ending}", values)


def _filters(query: Query) -> list[Sql]:
    filters = [Sql(f"{column} = ?", (value,)) for column, value in query.filters.items()]
    if query.folders:
        filters.append(within_folders(query.folders, file_column="+file_id" if query.has_text else "file_id"))
    if query.book:
        filters.append(Sql("file_id = (SELECT id FROM files WHERE path = ?)", (os.fsencode(query.book),)))
    if query.fingerprints:
        filters.append(Sql("fingerprint IN (SELECT value FROM json_each(?))", (json.dumps(query.fingerprints),)))
    if query.by_notes and query.has_text:
        filters.append(_opening_with(query.text))
    return filters


def within_folders(folders: Sequence[Path], file_column: str) -> Sql:
    """Return the condition that a tune's file is in one of these folders."""
    separator = os.fsencode(os.sep)
    bounds: list[bytes] = []
    for folder in folders:
        prefix = os.fsencode(folder).rstrip(separator) + separator
        bounds += [prefix, prefix + b"\xff\xff"]
    in_any = " OR ".join("path BETWEEN ? AND ?" for _ in folders)
    return Sql(f"{file_column} IN (SELECT id FROM files WHERE {in_any})", tuple(bounds))


def _opening_with(notes: str) -> Sql:
    """Return the SQL that matches a tune's opening notes. The tune may start with a pickup that was not typed."""
    moves = contour(notes[:_LONGEST_NOTES_TEXT])[:_LONGEST_CONTOUR] or "?"
    near_the_start = f"instr(opening, ?) BETWEEN 1 AND {1 + _LONGEST_PICKUP_NOTES}"
    return Sql(f"id IN (SELECT id FROM tunes WHERE {near_the_start})", (moves,))
