"""Keeps the index up to date, and gives the rows of each source."""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer, Signal

from ..library import Catalogue, Index, Query, Row, ScanReport, Store, library_roots, narrowed, scan
from ..notation import song_file_name
from ..system.files import copy_without_overwriting
from ..system.places import CATEGORIES, Places
from ..system.processes import Job
from .background import Background

_SETTLE_MILLISECONDS = 250
_UNPLUGGED_POLL_MILLISECONDS = 2000
_MOST_WATCHED_FOLDERS = 4000


class Source(NamedTuple):
    kind: Literal["category", "all", "favourites", "recent", "opened", "folder", "playlist"]
    name: str
    key: Path | int | None = None
    """A folder's path, or a playlist's id."""


ALL, FAVOURITES = Source("all", "All songs"), Source("favourites", "Favourites")
RECENT, OPENED = Source("recent", "Recently played"), Source("opened", "Opened files")


class Library(QObject):
    changed = Signal()
    """The index, or something that the user saved."""
    progressed = Signal(float)
    noticed = Signal(str)
    copied = Signal(str)

    def __init__(self, places: Places, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self.places, self.store = places, store
        self.opened: list[Row] = []
        self.problems: list[tuple[Path, str]] = []
        self.scanned_once = False
        self._scanner, self._scan_again = Background(self), False
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MILLISECONDS)
        self._settle.timeout.connect(self._scan)
        self._unplugged: list[Path] = []
        self._poll = QTimer(self, interval=_UNPLUGGED_POLL_MILLISECONDS)
        self._poll.timeout.connect(lambda: self.rescan() if any(map(os.path.isdir, self._unplugged)) else None)
        self._watcher = QFileSystemWatcher(self)
        self._watcher.directoryChanged.connect(self.rescan)
        self._watcher.fileChanged.connect(self.rescan)
        self.index = Index(places.index_file, self.rescan)
        self.catalogue = Catalogue(store, self.index)
        for category in CATEGORIES:
            with suppress(OSError):  # Dropping a file there will say what is wrong.
                (places.own_songs / category).mkdir(parents=True, exist_ok=True)
        self.rescan()
        if not self.index.search(Query()):  # There is nothing to show until this scan is done.
            self._scan()

    @property
    def scanning(self) -> bool:
        return self._scanner.busy or self._settle.isActive()

    def shut_down(self) -> None:
        self._watcher.blockSignals(True)
        self._settle.stop()
        self._poll.stop()
        self._scanner.cancel()
        self.index.close()

    def rescan(self) -> None:
        """Soon, since changes come in bursts."""
        if not self._settle.isActive():
            self._settle.start()

    def rows(self, source: Source, query: Query) -> Sequence[Row]:
        if source.kind == "category":
            return self.index.search(replace(query, folders=tuple(self.places.category_folders(source.name))))
        if source.kind in ("all", "folder"):
            return self.index.search(replace(query, folders=(source.key,) if isinstance(source.key, Path) else ()))
        if source.kind == "opened":
            return narrowed(self.opened, query, self.index)
        if isinstance(source.key, int):
            saved = [
                self.catalogue.row(ref)._replace(entry=entry) for entry, ref in self.store.entries(source.key).items()
            ]
        else:
            saved = [*map(self.catalogue.row, self.store.favourites() if source == FAVOURITES else self.store.recent())]
        return narrowed(saved, query, self.index)

    def show_opened(self, files: dict[Path, list[Row]], first: bool) -> None:
        """List these files' tunes among those opened: `first`, or in place of their old rows."""
        listed: dict[Path, list[Row]] = {path: [] for path in files} if first else {}
        for row in self.opened:
            listed.setdefault(row.path, []).append(row)
        self.opened = [row for rows in (listed | files).values() for row in rows]
        for path, rows in files.items():
            self.catalogue.follow_file(path, rows)
        self.changed.emit()

    def add_folder(self, folder: Path) -> None:
        self.store.add_folder(folder)
        self.rescan()
        self.changed.emit()

    def remove_folder(self, folder: Path) -> None:
        self.store.remove_folder(folder)
        self.rescan()
        self.changed.emit()

    def set_favourite(self, rows: Sequence[Row], favourite: bool) -> None:
        for row in rows:
            self.store.set_favourite(row.ref, favourite)
        self.catalogue.follow_changes()
        self.changed.emit()

    def append(self, playlist_id: int, rows: Sequence[Row]) -> None:
        self.store.append(playlist_id, [row.ref for row in rows])
        self.catalogue.follow_changes()
        self.changed.emit()

    def copy_in(self, category: str, paths: Sequence[Path]) -> None:
        folder, copied, failures = self.places.own_songs / category, [], []
        for path in paths:
            try:
                if not path.is_file():
                    raise OSError(0, "it is not a file")
                copied.append(copy_without_overwriting(path, folder / song_file_name(path)).name)
            except OSError as error:
                failures.append(f"Could not copy {path.name}: {error.strerror or error}.")
        self.rescan()
        if failures:
            self.noticed.emit(" ".join(failures))
        else:
            self.copied.emit(f"Copied to {category}: {', '.join(copied)}")

    def _scan(self) -> None:
        self._settle.stop()
        if self._scanner.busy:
            self._scan_again = True
        else:
            job = Job(scan, self.places.index_file, library_roots(self.places, self.store))
            self._scanner.run_job(job, self._take_report, self._take_failure, self._take_progress)

    def _take_progress(self, share: float) -> None:
        self.progressed.emit(share)
        self.changed.emit()

    def _take_report(self, report: ScanReport) -> None:
        self.index.reopen()
        self.catalogue.follow_changes()
        self.problems = report.problems
        watched = {*self._watcher.files(), *self._watcher.directories()}
        wanted = {*report.folders[:_MOST_WATCHED_FOLDERS], *report.recent_files}
        if watched - wanted:
            self._watcher.removePaths(list(watched - wanted))
        if wanted - watched:
            refused = self._watcher.addPaths(list(wanted - watched))
            self._scan_again |= bool(
                wanted - watched - set(refused) - set(report.recent_files)
            )  # A file may have come before the watch.
        self._finish()

    def _take_failure(self, error: Exception) -> None:
        self.noticed.emit(f"The library could not be indexed at {self.places.index_file}: {error}.")
        self._finish()

    def _finish(self) -> None:
        self.scanned_once = True
        self._unplugged = [folder for folder in self.store.folders() if not os.path.isdir(folder)]
        if self._unplugged:
            self._poll.start()
        else:
            self._poll.stop()
        if self._scan_again:
            self._scan_again = False
            self.rescan()
        self.progressed.emit(1.0)
        self.changed.emit()
