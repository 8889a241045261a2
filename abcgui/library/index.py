"""Searching the index."""

import json
import os
import sqlite3
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from . import schema
from .folding import sort_key
from .query import Facet, Query
from .tiers import Tier, tiers_of, within_folders
from .tune_row import Row

# After the id and the path, these are the fields of a Row in their order.
_ROW = (
    "SELECT t.id, path, number, title, fingerprint, line, composer, key, meter, rhythm, has_lyrics, book_number "
    "FROM tunes t JOIN files f ON f.id = t.file_id"
)
_PAGE_ROWS = 100
_KEPT_PAGES = 30
_MOST_FACET_VALUES = 60
_GONE = Row(Path(), number=0, title="", fingerprint="", missing=True)


class Book(NamedTuple):
    """A file that has several tunes."""

    path: Path
    tune_count: int


class _Opened(NamedTuple):
    connection: sqlite3.Connection
    reopenings: int
    """The index's count of them, when this was opened."""


class Index:
    """Reads the index. It never raises: one that cannot be read is empty, and one that is damaged is emptied.

    Each thread has a connection of its own, so that a look-up never waits for another thread's search.
    """

    def __init__(self, path: Path, on_damage: Callable[[], None] = lambda: None) -> None:
        """`on_damage` is called when the index has had to be emptied, and needs a scan."""
        self.path = path
        self._on_damage = on_damage
        self._reopenings = 0
        self._by_thread: dict[int, _Opened] = {}

    def reopen(self) -> None:
        """Open the index anew after a scan, which may have replaced the file.

        Each thread connects again when it next reads.
        """
        self._reopenings += 1

    def close(self) -> None:
        """Close every connection. No other thread may be reading."""
        while self._by_thread:
            _, opened = self._by_thread.popitem()
            opened.connection.close()

    def search(self, query: Query) -> "SearchResults":
        return SearchResults(self, query)

    def with_ids(self, ids: Sequence[int]) -> list[Row]:
        """Return the rows that have these ids, in the order given, leaving out any that have gone."""
        rows = self._rows("t.id IN (SELECT value FROM json_each(?))", [json.dumps(ids)])
        return [rows[tune_id] for tune_id in ids if tune_id in rows]

    def with_fingerprint(self, fingerprint: str) -> list[Row]:
        return list(self._rows("fingerprint = ?", [fingerprint]).values())

    def with_title(self, path: Path, title: str) -> list[Row]:
        return list(self._rows("path = ? AND title = ?", [os.fsencode(path), title]).values())

    def has_file(self, path: Path) -> bool:
        return bool(self.fetch("SELECT 1 FROM files WHERE path = ?", [os.fsencode(path)]))

    def books(self, folders: Sequence[Path]) -> list[Book]:
        """List the tunebooks within some folders, by name."""
        within = within_folders(folders, "file_id")
        counts = f"SELECT file_id, count(*) AS n FROM tunes WHERE {within.text} GROUP BY 1 HAVING n > 1"
        found = self.fetch(f"SELECT path, n FROM ({counts}) JOIN files ON id = file_id", within.values)
        books = (Book(Path(os.fsdecode(path)), count) for path, count in found)
        return sorted(books, key=lambda book: sort_key(book.path.stem))

    def values_of(self, facet: Facet) -> list[str]:
        """The keys, meters or rhythms in the library, commonest first."""
        grouped = f"SELECT {facet} FROM tunes WHERE {facet} > '' GROUP BY 1"
        return [value for (value,) in self.fetch(f"{grouped} ORDER BY count(*) DESC LIMIT {_MOST_FACET_VALUES}")]

    def fetch(self, sql: str, values: Sequence[object] = ()) -> list[Any]:
        """The rows of any statement; none if it fails."""
        try:
            return self._connection().execute(sql, values).fetchall()
        except sqlite3.Error as error:
            if schema.is_damage(error):
                self._start_afresh()
            return []

    def _rows(self, condition: str, values: Sequence[object]) -> dict[int, Row]:
        found = self.fetch(f"{_ROW} WHERE {condition}", values)
        return {tune_id: Row(Path(os.fsdecode(path)), *rest) for tune_id, path, *rest in found}

    def _connection(self) -> sqlite3.Connection:
        reopenings = self._reopenings
        opened = self._by_thread.get(threading.get_ident())
        if not opened or opened.reopenings != reopenings:
            self._disconnect()
            opened = self._by_thread[threading.get_ident()] = _Opened(self._connected(), reopenings)
        return opened.connection

    def _disconnect(self) -> None:
        if opened := self._by_thread.pop(threading.get_ident(), None):
            opened.connection.close()

    def _connected(self) -> sqlite3.Connection:
        try:
            return schema.connect(self.path)
        except (OSError, sqlite3.Error):  # The scanner meets the same trouble, and reports it.
            return schema.empty()

    def _start_afresh(self) -> None:
        self._disconnect()
        with suppress(OSError, sqlite3.Error):
            schema.discard(self.path)
        self.reopen()
        self._on_damage()


class SearchResults(Sequence[Row]):
    """The matches of a query, fetched a page at a time as they are looked at. Any thread may look."""

    def __init__(self, index: Index, query: Query) -> None:
        self._index = index
        self._sizes = {tier: self._count(tier) for tier in tiers_of(query)}
        self._length = sum(self._sizes.values())
        self._pages: dict[int, list[Row]] = {}
        self._changing_pages = threading.Lock()

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, place: int) -> Row:  # type: ignore[override]
        if not 0 <= place < len(self):
            raise IndexError(place)
        number, within = divmod(place, _PAGE_ROWS)
        page = self._page(number)
        # A scan may have taken rows away since they were counted.
        return page[within] if within < len(page) else _GONE

    def all(self) -> list[Row]:
        return self._read(0, len(self))

    def fetch(self, places: range) -> None:
        """Have these rows at hand. Places outside the results are passed over."""
        for number in self._page_numbers(places):
            self._page(number)

    def has_fetched(self, places: range) -> bool:
        return all(number in self._pages for number in self._page_numbers(places))

    def _page_numbers(self, places: range) -> range:
        first = max(0, places.start)
        last = min(places.stop, self._length) - 1
        return range(first // _PAGE_ROWS, last // _PAGE_ROWS + 1)

    def _page(self, number: int) -> list[Row]:
        page = self._pages.get(number)
        if page is None:
            page = self._read(number * _PAGE_ROWS, _PAGE_ROWS)
            with self._changing_pages:
                if len(self._pages) >= _KEPT_PAGES:
                    del self._pages[next(iter(self._pages))]
                self._pages[number] = page
        return page

    def _count(self, tier: Tier) -> int:
        found = self._index.fetch(*tier.counting())
        return int(found[0][0]) if found else 0

    def _read(self, offset: int, limit: int) -> list[Row]:
        rows: list[Row] = []
        for tier, size in self._sizes.items():
            if offset < size and len(rows) < limit:
                found = self._index.fetch(*tier.listing_ids(size, max(0, offset), limit - len(rows)))
                rows += self._index.with_ids([tune_id for (tune_id,) in found])
            offset -= size
        return rows
