"""The list of songs on show: its source, the search and order that apply to it, and its rows."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from ...library import Book, Query, Row, SearchResults, SortColumn, TuneIdentity, place_of
from ..background import Background, ignore
from ..song.queue import Queue
from .library import Library
from .sources import ALL, OPENED, RECENT, ListSource

_ROWS_AHEAD = 60
"""Fetched on each side of those in sight, so that the wheel never has to wait."""


class Found(NamedTuple):
    """The rows that a query gave in a source."""

    source: ListSource
    query: Query
    rows: Sequence[Row]
    books: Sequence[Book] = ()
    """The source's tunebooks."""


class _Selected(NamedTuple):
    row: Row
    place: int


class Listing(QObject):
    """One source of the library, narrowed by a query. It follows the library's changes by itself.

    Searching is done on the library's worker. `source` and `query` are what was last asked for; `found` stays as it
    was until their rows are ready, and what was asked for in between is never shown.
    """

    source_changed = Signal()
    search_cleared = Signal()
    """By something other than the search box, which should now empty itself."""
    rows_changed = Signal(bool)
    """True if it is the same list brought up to date, and False if it is another list."""

    def __init__(self, library: Library, queue: Queue, parent: QObject) -> None:
        super().__init__(parent)
        self.source = ALL
        self.query = Query()
        self.found = Found(self.source, self.query, rows=[])
        self._library = library
        self._queue = queue
        self._favourites: set[TuneIdentity] = set()
        self._source_before_search: ListSource | None = None
        self._in_sight = range(0)
        self._selected: _Selected | None = None
        self._another_list_is_due = False
        self._when_found: Callable[[], object] | None = None
        self._searching = Background(self, library.worker)
        self._paging = Background(self, library.worker)
        self._paging_ahead = Background(self, library.worker)
        library.changed.connect(self._take_library)

    @property
    def rows(self) -> Sequence[Row]:
        """The rows on show.

        Any of them can be had at once, but one that `look_at` has not fetched may take a search's time.
        """
        return self.found.rows

    @property
    def busy(self) -> bool:
        return self._searching.busy or self._paging.busy

    @property
    def reorderable(self) -> bool:
        """Whether it is a whole playlist, in its own order."""
        found = self.found
        return found.source.kind == "playlist" and not found.query.narrows and not found.query.sort

    def is_favourite(self, row: Row) -> bool:
        return row.ref.identity in self._favourites

    def show_source(self, source: ListSource) -> None:
        """Show another source. A search narrows to it, unless its tunes were picked by hand and so are all wanted."""
        if source.is_hand_picked:
            self._forget_search()
        self._turn_to(source)

    def show_book(self, book: Path | None) -> None:
        """Show one tunebook of the source, in its own order. None shows the whole source again."""
        self._source_before_search = None
        self.query = replace(self.query, book=book, sort="", descending=False)
        self._find_another_list()

    def search(self, query: Query) -> None:
        """Show the rows that match a query, in the order that they have now.

        Typing looks through the whole library, or the open book. Choosing a source then narrows the search to it.
        """
        before = self.query
        self.query = replace(query, book=before.book, sort=before.sort, descending=before.descending)
        if query.has_text and not before.has_text and self.source != OPENED and not before.book:
            source = self.source
            self._turn_to(ALL)
            self._source_before_search = source
        elif not query.has_text and self._source_before_search:
            self._turn_to(self._source_before_search)
        elif self.query != before:
            self._find_another_list()

    def clear_search(self) -> None:
        self.search(Query(by_notes=self.query.by_notes))
        self.search_cleared.emit()

    def sort_by(self, column: SortColumn, *, descending: bool = False) -> None:
        """Sort the list. An empty column gives the list its usual order."""
        query = replace(self.query, sort=column, descending=descending and bool(column))
        if query != self.query:
            self.query = query
            self._find_another_list()

    def when_found(self, act: Callable[[], object]) -> None:
        """Act on the rows of what has been asked for: now if they are here, and never if another list is asked for."""
        if self._searching.busy:
            self._when_found = act
        else:
            act()

    def look_at(self, places: range, then: Callable[[], object]) -> None:
        """Fetch these rows and those around them. `then` is called once they are at hand, unless the list changes."""
        rows = self.rows
        self._in_sight = places
        self._paging.cancel()
        if _is_at_hand(rows, places):
            then()
        else:
            self._paging.run(partial(_fetch, rows, places), done=lambda _: then(), failed=self._fail)
        around = range(places.start - _ROWS_AHEAD, places.stop + _ROWS_AHEAD)
        if not _is_at_hand(rows, around):
            self._paging_ahead.run(partial(_fetch, rows, around), done=ignore, failed=self._fail)

    def note_selected(self, place: int) -> None:
        """Take note of the selected row, or -1, so that those around it are fetched when the list is renewed."""
        self._selected = _Selected(self.rows[place], place) if 0 <= place < len(self.rows) else None

    def play(self, place: int, *, at_once: bool = True) -> None:
        """Open a row, and make this list the queue. Unless it is played `at_once`, it waits at its start."""
        source, query, rows, _ = self.found
        if not 0 <= place < len(rows):
            return
        if source == RECENT:  # Playing reorders this list, so it is stepped through as it stood.
            self._queue.start(lambda: rows, place, rows[place], is_playlist=False, play=at_once)
        else:
            fetch = partial(self._library.rows, source, query)
            self._queue.start(fetch, place, rows[place], is_playlist=source.kind == "playlist", play=at_once)

    def move(self, moved: Sequence[Row], place: int) -> None:
        """Put some rows of a playlist before the one that is now at `place`."""
        entries = {row.entry for row in moved}
        rows = list(self.rows)
        before = [row for row in rows[:place] if row.entry not in entries]
        after = [row for row in rows[place:] if row.entry not in entries]
        self._library.reorder_playlist([*before, *moved, *after])

    def remove(self, rows: Sequence[Row]) -> None:
        """Take rows out of the list. Only a playlist has rows that can be taken out."""
        if self.found.source.kind == "playlist":
            self._library.remove_from_playlist(rows)

    def shut_down(self) -> None:
        for line_of_work in (self._searching, self._paging, self._paging_ahead):
            line_of_work.cancel()

    def _forget_search(self) -> None:
        self.query = Query(by_notes=self.query.by_notes, sort=self.query.sort, descending=self.query.descending)
        self.search_cleared.emit()

    def _turn_to(self, source: ListSource) -> None:
        self.source = source
        self._source_before_search = None
        self.query = replace(self.query, book=None)
        if source.has_own_order or self.query.sort == "number":
            self.query = replace(self.query, sort="", descending=False)
        self._find_another_list()
        self.source_changed.emit()

    def _take_library(self) -> None:
        source = self._source_now()
        if source == self.source:
            self._find()
        else:
            self._turn_to(source)

    def _source_now(self) -> ListSource:
        """The source under its new name if it has been renamed, or all songs if it has gone."""
        if self.source.kind == "playlist":
            same = (each for each in self._library.playlists() if each.playlist_id == self.source.playlist_id)
            return next(same, ALL)
        if self.source.kind == "folder" and self.source not in self._library.folders():
            return ALL
        return self.source

    def _find_another_list(self) -> None:
        self._another_list_is_due = True
        self._when_found = None
        self._find()

    def _find(self) -> None:
        source = self.source
        query = self.query
        find_rows = self._library.row_finder(source, query)
        in_sight = range(_ROWS_AHEAD) if self._another_list_is_due else self._in_sight
        selected = None if self._another_list_is_due else self._selected

        def work() -> Found:
            rows = find_rows()
            if selected:
                place_of(rows, selected.row, selected.place)
            _fetch(rows, in_sight)
            return Found(source, query, rows, self._library.books(source))

        self._paging_ahead.cancel()  # The search is the more pressing.
        self._searching.run(work, done=self._take_found, failed=self._fail)

    def _take_found(self, found: Found) -> None:
        same_list = not self._another_list_is_due
        act = self._when_found
        self._another_list_is_due = False
        self._when_found = None
        self._paging.cancel()
        if found.query.book and all(book.path != found.query.book for book in found.books):
            self.show_book(None)  # Its file has gone.
            return
        self.found = found
        self._favourites = {ref.identity for ref in self._library.store.favourites()}
        self.rows_changed.emit(same_list)
        if act:
            act()

    def _fail(self, error: Exception) -> None:
        self._library.failed.emit(f"The library could not be searched: {error}.")


def _is_at_hand(rows: Sequence[Row], places: range) -> bool:
    return not isinstance(rows, SearchResults) or rows.has_fetched(places)


def _fetch(rows: Sequence[Row], places: range) -> None:
    if isinstance(rows, SearchResults):
        rows.fetch(places)
