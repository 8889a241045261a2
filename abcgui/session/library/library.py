"""The rows of each source, and the changes that a user makes to folders, favourites and playlists."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from ...library import Book, Catalogue, Index, Query, Row, Store, TuneRef, narrowed
from ...notation import foreign_advice_for, song_file_name
from ...system.files import copy_without_overwriting
from ...system.places import CATEGORIES, Places
from ..background import Worker
from .indexer import Indexer
from .sources import FAVOURITES, OPENED, ListSource


class Library(QObject):
    """The index, what the user saved and the files opened from elsewhere, with one signal for any change."""

    changed = Signal()
    failed = Signal(str)
    copied = Signal(str)
    _index_emptied = Signal()
    """From whichever thread found it damaged."""

    def __init__(self, places: Places, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self.places = places
        self.store = store
        self.opened: list[Row] = []
        self.indexer = Indexer(places, store, self)
        self.index = Index(places.index_file, on_damage=self._index_emptied.emit)
        self.catalogue = Catalogue(store, self.index)
        self.worker = Worker("library")
        """For reading the index. SQLite lets go of the GIL, so a search there does not hold up the window."""
        self._index_emptied.connect(self.indexer.scan_soon)
        self.indexer.scanned.connect(self._take_scan)
        self.indexer.progressed.connect(self.changed)
        self.indexer.failed.connect(self.failed)
        for category in CATEGORIES:
            with suppress(OSError):  # Dropping a file there will say what is wrong.
                (places.own_songs / category).mkdir(parents=True, exist_ok=True)
        if self.index.search(Query()):
            self.indexer.scan_soon()
        else:  # There is nothing to show until this scan is done.
            self.indexer.scan_now()

    def shut_down(self) -> None:
        self.indexer.shut_down()
        self.worker.shut_down()
        self.index.close()

    def folders(self) -> list[ListSource]:
        return [ListSource.of_folder(folder) for folder in self.store.folders()]

    def playlists(self) -> list[ListSource]:
        return [ListSource.of_playlist(playlist) for playlist in self.store.playlists()]

    def rows(self, source: ListSource, query: Query) -> Sequence[Row]:
        """The tunes of a source that match a query."""
        return self.row_finder(source, query)()

    def row_finder(self, source: ListSource, query: Query) -> Callable[[], Sequence[Row]]:
        """Return a function that finds the rows, on any thread. This reads the store, and that the index."""
        query = query.also_in(self.store.all_added_words()) if query.has_text else query
        if folders := self._folders_of(source):
            return partial(self.index.search, replace(query, folders=folders))
        if source.kind == "all":
            return partial(self.index.search, query)
        find_all = self._list_finder(source)
        return lambda: narrowed(find_all(), query, self.index)

    def books(self, source: ListSource) -> list[Book]:
        """List the tunebooks in a folder or a category, on any thread. Other sources have none."""
        folders = self._folders_of(source)
        return self.index.books(folders) if folders else []

    def list_opened(self, files: dict[Path, list[Row]]) -> None:
        """Put these files' tunes at the top of those opened."""
        others = {path: rows for path, rows in self._opened_files().items() if path not in files}
        self._set_opened(files | others, read_afresh=files)

    def relist_opened(self, path: Path, rows: Sequence[Row]) -> None:
        """Replace the rows of a file, if it is among those opened."""
        files = self._opened_files()
        if path in files:
            edited = {path: list(rows)}
            self._set_opened(files | edited, read_afresh=edited)

    def follow_edit(self, old: TuneRef, new: Row, file_rows: Sequence[Row]) -> None:
        """Move favourites, playlists and choices to an edited tune.

        We saved this tune ourselves, so we know what it has become even where nothing of it is left.
        """
        self.catalogue.follow_edit(old, new, file_rows)
        self.relist_opened(new.path, file_rows)
        self.indexer.scan_now()
        self.changed.emit()

    def add_folder(self, folder: Path) -> None:
        self.store.add_folder(folder)
        self.indexer.scan_soon()
        self.changed.emit()

    def remove_folder(self, folder: Path) -> None:
        self.store.remove_folder(folder)
        self.indexer.scan_soon()
        self.changed.emit()

    def copy_in(self, category: str, paths: Sequence[Path]) -> None:
        """Copy files to the user's own folder of a category, never over one that is there."""
        folder = self.places.own_songs / category
        copied = []
        failures = []
        for path in paths:
            try:
                if not path.is_file():
                    raise OSError(0, "it is not a file")
                if advice := foreign_advice_for(path):
                    raise OSError(0, advice)
                copied.append(copy_without_overwriting(path, folder / song_file_name(path)).name)
            except OSError as error:
                failures.append(f"Could not copy {path.name}: {error.strerror or error}.")
        self.indexer.scan_soon()
        if failures:
            self.failed.emit(" ".join(failures))
        else:
            self.copied.emit(f"Copied to {ListSource.of_category(category).name}: {', '.join(copied)}")

    def add_tunes(self, source: ListSource, rows: Sequence[Row]) -> None:
        """Add tunes to the favourites, or to the end of a playlist."""
        if source == FAVOURITES:
            self.set_favourite(rows, True)
        elif source.playlist_id is not None:
            self._append(source.playlist_id, rows)

    def set_favourite(self, rows: Sequence[Row], favourite: bool) -> None:
        for row in rows:
            self.store.set_favourite(row.ref, favourite)
        self.catalogue.follow_changes()
        self.changed.emit()

    def create_playlist(self, name: str, rows: Sequence[Row] = ()) -> None:
        self._append(self.store.create_playlist(name), rows)

    def rename_playlist(self, playlist_id: int, name: str) -> None:
        self.store.rename_playlist(playlist_id, name)
        self.changed.emit()

    def delete_playlist(self, playlist_id: int) -> None:
        self.store.delete_playlist(playlist_id)
        self.changed.emit()

    def reorder_playlist(self, rows: Sequence[Row]) -> None:
        """Store all the rows of one playlist, in their new order."""
        self.store.reorder([row.entry for row in rows])
        self.changed.emit()

    def remove_from_playlist(self, rows: Sequence[Row]) -> None:
        self.store.remove_entries([row.entry for row in rows])
        self.changed.emit()

    def _folders_of(self, source: ListSource) -> tuple[Path, ...]:
        if source.category:
            return tuple(self.places.category_folders(source.category))
        return (source.folder,) if source.folder else ()

    def _append(self, playlist_id: int, rows: Sequence[Row]) -> None:
        self.store.append(playlist_id, [row.ref for row in rows])
        self.catalogue.follow_changes()
        self.changed.emit()

    def _list_finder(self, source: ListSource) -> Callable[[], list[Row]]:
        if source == OPENED:
            return self.opened.copy
        if source.playlist_id is not None:
            entries = self.store.entries(source.playlist_id)
            return lambda: [self.catalogue.row(ref)._replace(entry=entry) for entry, ref in entries.items()]
        refs = self.store.favourites() if source == FAVOURITES else self.store.recent()
        return lambda: [self.catalogue.row(ref) for ref in refs]

    def _opened_files(self) -> dict[Path, list[Row]]:
        files: dict[Path, list[Row]] = {}
        for row in self.opened:
            files.setdefault(row.path, []).append(row)
        return files

    def _set_opened(self, files: dict[Path, list[Row]], read_afresh: dict[Path, list[Row]]) -> None:
        self.opened = [row for rows in files.values() for row in rows]
        for path, rows in read_afresh.items():
            self.catalogue.follow_file(path, rows)
        self.changed.emit()

    def _take_scan(self) -> None:
        self.index.reopen()
        self.catalogue.follow_changes()
