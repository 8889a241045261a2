"""Notices changes to folders and to the open song's file, in the way that suits the system."""

import os
import sys
import threading
from collections import deque
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer, Signal

_POLL_SECONDS = 0.5
_PATHS_A_POLL = 150
_SETTLE_MILLISECONDS = 250


_Stamp = tuple[int, int] | None


class PathWatch(QObject):
    """A set of files and folders. A folder changes when something in it comes, goes or is renamed."""

    changed = Signal()

    def watch(self, paths: Collection[str]) -> set[str]:
        """Watch these paths in place of whatever was watched before. Gives those that are newly watched."""
        raise NotImplementedError

    def shut_down(self) -> None:
        self.blockSignals(True)


def path_watch(parent: QObject) -> PathWatch:
    """Make the watcher that suits this system.

    To be told of changes, Windows must hold a folder open, and then no folder above it can be renamed.
    """
    return PollingWatch(parent) if sys.platform == "win32" else NotifiedWatch(parent)


class NotifiedWatch(PathWatch):
    """The system tells of each change at once."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._watcher = QFileSystemWatcher(self)
        self._watcher.fileChanged.connect(self.changed)
        self._watcher.directoryChanged.connect(self.changed)

    def watch(self, paths: Collection[str]) -> set[str]:
        watched = {*self._watcher.files(), *self._watcher.directories()}
        if unwanted := watched.difference(paths):
            self._watcher.removePaths(list(unwanted))
        new = set(paths) - watched
        refused = self._watcher.addPaths(list(new)) if new else []
        return new.difference(refused)


class PollingWatch(PathWatch):
    """Looks at a few paths at a time, in turn, and holds nothing open. It has a thread, as a drive can be slow."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._stamps: dict[str, _Stamp] = {}
        self._stopped = threading.Event()
        threading.Thread(target=self._poll, name="path watch", daemon=True).start()

    def watch(self, paths: Collection[str]) -> set[str]:
        before = self._stamps
        self._stamps = {path: before[path] if path in before else _stamp(path) for path in paths}
        return self._stamps.keys() - before.keys()

    def shut_down(self) -> None:
        super().shut_down()
        self._stopped.set()

    def _poll(self) -> None:
        unvisited: deque[str] = deque()
        with suppress(RuntimeError):  # Qt has deleted this object along with its parent.
            while not self._stopped.wait(_POLL_SECONDS):
                stamps = self._stamps
                unvisited = unvisited or deque(stamps)
                turn = [unvisited.popleft() for _ in range(min(_PATHS_A_POLL, len(unvisited)))]
                now = {path: _stamp(path) for path in turn if path in stamps}
                if any(stamps[path] != stamp for path, stamp in now.items()):
                    stamps.update(now)
                    self.changed.emit()


def _stamp(path: str) -> _Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


class FileWatch(QObject):
    """Notices when the open song's file may have been saved.

    Editors often save by replacing a file, which ends a watch on it; so its folder is watched too.
    """

    touched = Signal()
    """The file, or something beside it, has changed and then been still for a moment."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MILLISECONDS)
        self._settle.timeout.connect(self.touched)
        self._watcher = path_watch(self)
        self._watcher.changed.connect(self._settle.start)

    def watch(self, path: Path) -> None:
        """Watch this file in place of whatever was watched before."""
        self._watcher.watch([str(path), str(path.parent)])

    def shut_down(self) -> None:
        self._settle.stop()
        self._watcher.shut_down()
