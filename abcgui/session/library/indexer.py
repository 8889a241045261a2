"""Keeps the index up to date with the library's folders."""

import os
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from ...library import ScanReport, Store, library_roots, scan
from ...system.jobs import Job
from ...system.places import Places
from ..background import Background
from ..path_watch import path_watch

_SETTLE_MILLISECONDS = 250
_UNPLUGGED_POLL_MILLISECONDS = 2000
_MOST_WATCHED_FOLDERS = 4000


class Indexer(QObject):
    """Scans in a helper process: when asked, when a watched file changes, and when a drive comes back."""

    progressed = Signal(float)
    """More tunes are in the index. It gives the share done, which is 1 once the scan has ended in any way."""
    scanned = Signal()
    """A scan has succeeded, and may have replaced the index's file."""
    failed = Signal(str)

    def __init__(self, places: Places, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self.problems: list[tuple[Path, str]] = []
        """What the last scan could not read, and why."""
        self.scanned_once = False
        self._places = places
        self._store = store
        self._scanner = Background(self)
        self._scan_again = False
        self._unplugged: list[Path] = []
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MILLISECONDS)
        self._settle.timeout.connect(self.scan_now)
        self._poll = QTimer(self, interval=_UNPLUGGED_POLL_MILLISECONDS)
        self._poll.timeout.connect(self._look_for_unplugged)
        self._watcher = path_watch(self)
        self._watcher.changed.connect(self.scan_soon)

    @property
    def scanning(self) -> bool:
        return self._scanner.busy or self._settle.isActive()

    def scan_soon(self) -> None:
        """Scan after a moment, since changes come in bursts."""
        if not self._settle.isActive():
            self._settle.start()

    def scan_now(self) -> None:
        self._settle.stop()
        if self._scanner.busy:
            self._scan_again = True
            return
        job = Job(scan, self._places.index_file, library_roots(self._places, self._store))
        self._scanner.run_job(job, done=self._take_report, failed=self._take_failure, progress=self.progressed.emit)

    def shut_down(self) -> None:
        self._watcher.shut_down()
        self._settle.stop()
        self._poll.stop()
        self._scanner.cancel()

    def _look_for_unplugged(self) -> None:
        if any(map(os.path.isdir, self._unplugged)):
            self.scan_soon()

    def _take_report(self, report: ScanReport) -> None:
        self.problems = report.problems
        self.scanned.emit()
        self._watch(report)
        self._finish()

    def _watch(self, report: ScanReport) -> None:
        new = self._watcher.watch([*report.folders[:_MOST_WATCHED_FOLDERS], *report.recent_files])
        if new.difference(report.recent_files):  # A file may have come into a folder between the scan and the watch.
            self._scan_again = True

    def _take_failure(self, error: Exception) -> None:
        self.failed.emit(f"The library could not be indexed at {self._places.index_file}: {error}.")
        self._finish()

    def _finish(self) -> None:
        self.scanned_once = True
        self._unplugged = [folder for folder in self._store.folders() if not os.path.isdir(folder)]
        if self._unplugged:
            self._poll.start()
        else:
            self._poll.stop()
        if self._scan_again:
            self._scan_again = False
            self.scan_soon()
        self.progressed.emit(1.0)
