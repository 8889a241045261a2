"""The list of songs on show: its source, the search and order that apply to it, and its rows."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from ..library import Query, Row, SortColumn, TuneIdentity
from .library import Library
from .queue import Queue
from .sources import ALL, OPENED, RECENT, Source


class Listing(QObject):
    """One source of the library, narrowed by a query. It follows the library's changes by itself."""

    source_changed = Signal()
    rows_changed = Signal(bool)
    """True if it is the same list brought up to date, and False if it is another list."""

    def __init__(self, library: Library, queue: Queue, parent: QObject) -> None:
        super().__init__(parent)
        self.source = ALL
        self.query = Query()
        self.rows: Sequence[Row] = []
        self._library = library
        self._queue = queue
        self._favourites: set[TuneIdentity] = set()
        self._source_before_search: Source | None = None
        library.changed.connect(self._take_library)

    @property
    def reorderable(self) -> bool:
        """It is a whole playlist, in its own order."""
        return self.source.kind == "playlist" and not self.query.narrows and not self.query.sort

    def is_favourite(self, row: Row) -> bool:
        return row.ref.identity in self._favourites

    def show_source(self, source: Source) -> None:
        self.source = source
        self._source_before_search = None
        if source.has_own_order:
            self.query = replace(self.query, sort="", descending=False)
        self._refresh(same_list=False)
        self.source_changed.emit()

    def search(self, query: Query) -> None:
        """Typing looks through the whole library; choosing a source then narrows the search to it.

        The order stays as it is.
        """
        before = self.query
        self.query = replace(query, sort=before.sort, descending=before.descending)
        if query.has_text and not before.has_text and self.source != OPENED:
            source = self.source
            self.show_source(ALL)
            self._source_before_search = source
        elif not query.has_text and self._source_before_search:
            self.show_source(self._source_before_search)
        elif self.query != before:
            self._refresh(same_list=False)

    def clear_search(self) -> None:
        self.search(Query(by_notes=self.query.by_notes))

    def sort_by(self, column: SortColumn, *, descending: bool = False) -> None:
        """An empty column gives the list its usual order."""
        query = replace(self.query, sort=column, descending=descending and bool(column))
        if query != self.query:
            self.query = query
            self._refresh(same_list=False)

    def play(self, place: int) -> None:
        """Play a row, and make this list the queue."""
        rows = self.rows
        if not 0 <= place < len(rows):
            return
        if self.source == RECENT:  # Playing reorders this list, so it is stepped through as it stood.
            self._queue.start(lambda: rows, place, rows[place], is_playlist=False)
        else:
            fetch = partial(self._library.rows, self.source, self.query)
            self._queue.start(fetch, place, rows[place], is_playlist=self.source.kind == "playlist")

    def move(self, moved: Sequence[Row], place: int) -> None:
        """Put some rows of a playlist before the one that is now at `place`."""
        entries = {row.entry for row in moved}
        rows = list(self.rows)
        before = [row for row in rows[:place] if row.entry not in entries]
        after = [row for row in rows[place:] if row.entry not in entries]
        self._library.reorder_playlist([*before, *moved, *after])

    def remove(self, rows: Sequence[Row]) -> None:
        """Only a playlist has rows that can be taken out."""
        if self.source.kind == "playlist":
            self._library.remove_from_playlist(rows)

    def _take_library(self) -> None:
        source = self._source_now()
        if source == self.source:
            self._refresh(same_list=True)
        else:
            self.show_source(source)

    def _source_now(self) -> Source:
        """The source under its new name if it has been renamed, or all songs if it has gone."""
        if self.source.kind == "playlist":
            same = (each for each in self._library.playlists() if each.playlist_id == self.source.playlist_id)
            return next(same, ALL)
        if self.source.kind == "folder" and self.source not in self._library.folders():
            return ALL
        return self.source

    def _refresh(self, *, same_list: bool) -> None:
        self.rows = self._library.rows(self.source, self.query)
        self._favourites = {ref.identity for ref in self._library.store.favourites()}
        self.rows_changed.emit(same_list)
