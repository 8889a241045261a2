"""Searching the index."""

import json
import os
import sqlite3
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ..notation import contour
from . import schema
from .folding import terms
from .rows import Row

SortColumn = Literal["", "title", "composer", "key", "meter", "has_lyrics"]
Facet = Literal["key", "meter", "rhythm"]

_ROW = (
    "SELECT t.id, path, number, title, fingerprint, line, composer, key, meter, rhythm, has_lyrics "
    "FROM tunes t JOIN files f ON f.id = t.file_id"
)
_ORDERS = {
    **dict.fromkeys(("", "title"), ("by_title", ("sort_title",))),
    "composer": ("by_composer", ("sort_composer", "sort_title")),
    "key": ("by_key", ("key", "sort_title")),
    "meter": ("by_meter", ("meter", "sort_title")),
    "has_lyrics": ("by_lyrics", ("has_lyrics", "sort_title")),
}
_MOST_TERMS, _LONGEST_TERM = 24, 60
_LONGEST_PICKUP_NOTES = 4
_FEW_ENOUGH_TO_SORT = 4000
_PAGE_ROWS, _KEPT_PAGES = 100, 30


@dataclass(frozen=True)
class Query:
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
    def filters(self) -> dict[str, str | bool]:
        """Those that are set, each by the name that it has both in the index and in a Row."""
        every: dict[str, str | bool] = {
            "key": self.key,
            "meter": self.meter,
            "rhythm": self.rhythm,
            "has_lyrics": self.with_lyrics,
        }
        return {name: value for name, value in every.items() if value}


class _Tier(NamedTuple):
    match: str
    conditions: list[str]
    values: list[Any]
    size: int


class Index:
    def __init__(self, path: Path, on_damage: Callable[[], None] = lambda: None) -> None:
        """`on_damage` is called when the index has had to be emptied, and needs a scan."""
        self.path, self._on_damage = path, on_damage
        self._connection = self._connected()

    def _connected(self) -> sqlite3.Connection:
        try:
            return schema.connect(self.path)
        except (OSError, sqlite3.Error):  # The scanner meets the same trouble, and reports it.
            return schema.empty()

    def reopen(self) -> None:
        """After a scan, which may have replaced the file."""
        self.close()
        self._connection = self._connected()

    def close(self) -> None:
        self._connection.close()

    def fetch(self, sql: str, values: Sequence[Any] = ()) -> list[Any]:
        try:
            return self._connection.execute(sql, values).fetchall()
        except sqlite3.Error as error:
            if schema.is_damage(error):
                self.close()
                with suppress(OSError):
                    schema.discard(self.path)
                self._connection = self._connected()
                self._on_damage()
            return []

    def rows(self, condition: str, values: Sequence[Any]) -> dict[int, Row]:
        found = self.fetch(f"{_ROW} WHERE {condition}", values)
        return {tune_id: Row(Path(os.fsdecode(path)), *rest) for tune_id, path, *rest in found}

    def search(self, query: Query) -> "Results":
        return Results(self, query)

    def with_fingerprint(self, fingerprint: str) -> list[Row]:
        return list(self.rows("fingerprint = ?", [fingerprint]).values())

    def with_title(self, path: Path, title: str) -> list[Row]:
        return list(self.rows("path = ? AND title = ?", [os.fsencode(path), title]).values())

    def has_file(self, path: Path) -> bool:
        return bool(self.fetch("SELECT 1 FROM files WHERE path = ?", [os.fsencode(path)]))

    def values_of(self, facet: Facet) -> list[str]:
        """The keys, meters or rhythms in the library, commonest first."""
        found = self.fetch(f"SELECT {facet} FROM tunes WHERE {facet} > '' GROUP BY 1 ORDER BY count(*) DESC LIMIT 60")
        return [value for (value,) in found]


class Results(Sequence[Row]):
    """The matches of a query, fetched a page at a time as they are looked at."""

    def __init__(self, index: Index, query: Query) -> None:
        self._index, self._query = index, query
        self._pages: dict[int, list[Row]] = {}
        conditions, values = _filters(query)
        self._tiers = [
            _Tier(match, conditions, values, self._count(match, conditions, values)) for match in _matches(query)
        ]

    def __len__(self) -> int:
        return sum(tier.size for tier in self._tiers)

    def __getitem__(self, place: int) -> Row:  # type: ignore[override]
        if not 0 <= place < len(self):
            raise IndexError(place)
        number, within = divmod(place, _PAGE_ROWS)
        if number not in self._pages:
            if len(self._pages) >= _KEPT_PAGES:
                del self._pages[next(iter(self._pages))]
            self._pages[number] = self._page(number * _PAGE_ROWS)
        page = self._pages[number]
        # A scan may have taken rows away since they were counted.
        return page[within] if within < len(page) else Row(Path(), 0, "", "", missing=True)

    def all(self) -> list[Row]:
        return [row for tier in self._tiers for row in self._from_tier(tier, 0, tier.size)]

    def _count(self, match: str, conditions: list[str], values: list[Any]) -> int:
        tables = "tunes" if not match else "texts CROSS JOIN tunes ON id = texts.rowid" if conditions else "texts"
        where = " AND ".join(["texts MATCH ?"] * bool(match) + conditions) or "1"
        found = self._index.fetch(f"SELECT count(*) FROM {tables} WHERE {where}", [match] * bool(match) + values)
        return int(found[0][0]) if found else 0

    def _page(self, offset: int) -> list[Row]:
        rows: list[Row] = []
        for tier in self._tiers:
            if offset < tier.size and len(rows) < _PAGE_ROWS:
                rows += self._from_tier(tier, max(0, offset), _PAGE_ROWS - len(rows))
            offset -= tier.size
        return rows

    def _from_tier(self, tier: _Tier, offset: int, limit: int) -> list[Row]:
        """Few matches are looked up and sorted. Many are quicker met by walking the sorted index."""
        index, columns = _ORDERS[self._query.sort]
        few = tier.size <= _FEW_ENOUGH_TO_SORT
        direction = " DESC" * self._query.descending
        order = ", ".join(f"{'+' * few}{column}{direction}" for column in columns)
        plan = ("NOT INDEXED" if tier.match else "") if few else f"INDEXED BY {index}"
        where, values = _where(tier.match, tier.conditions, tier.values, by_id=few)
        chosen = (
            f"SELECT id FROM tunes {plan} WHERE {where} ORDER BY {order}{', id' * few} LIMIT {limit} OFFSET {offset}"
        )
        ids = [tune_id for (tune_id,) in self._index.fetch(chosen, values)]
        rows = self._index.rows("t.id IN (SELECT value FROM json_each(?))", [json.dumps(ids)])
        return [rows[tune_id] for tune_id in ids if tune_id in rows]


def _where(match: str, conditions: list[str], values: list[Any], by_id: bool) -> tuple[str, list[Any]]:
    found = [f"{'' if by_id else '+'}id IN (SELECT rowid FROM texts WHERE texts MATCH ?)"] if match else []
    return " AND ".join(found + conditions) or "1", [match] * len(found) + values


def _matches(query: Query) -> list[str]:
    """A full-text expression for each tier of results; an empty one takes every tune."""
    if query.by_notes or not query.text.strip():
        return [""]
    words = " ".join(f'"{term[:_LONGEST_TERM]}"*' for term in list(dict.fromkeys(terms(query.text)))[:_MOST_TERMS])
    if not words:
        return []
    return [words] if query.sort else [f"titles: ({words})", f"({words}) NOT titles: ({words})"]


def _filters(query: Query) -> tuple[list[str], list[Any]]:
    conditions = [f"{column} = ?" for column in query.filters]
    values: list[Any] = list(query.filters.values())
    if query.folders:
        within = " OR ".join(["path BETWEEN ? AND ?"] * len(query.folders))
        conditions.append(f"{'+' * bool(query.text.strip())}file_id IN (SELECT id FROM files WHERE {within})")
        for folder in query.folders:
            prefix = os.fsencode(folder).rstrip(os.fsencode(os.sep)) + os.fsencode(os.sep)
            values += (prefix, prefix + b"\xff\xff")
    if query.fingerprints:
        conditions.append("fingerprint IN (SELECT value FROM json_each(?))")
        values.append(json.dumps(query.fingerprints))
    if query.by_notes and query.text.strip():
        # The tune may start with a pickup that was not typed.
        conditions.append(
            f"id IN (SELECT id FROM tunes WHERE instr(opening, ?) BETWEEN 1 AND {1 + _LONGEST_PICKUP_NOTES})"
        )
        values.append(contour(query.text[:1000])[:16] or "?")
    return conditions, values
