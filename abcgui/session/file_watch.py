"""Notices when the open song's file may have been saved."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from .path_watch import path_watch

_SETTLE_MILLISECONDS = 250


class FileWatch(QObject):
    """Editors often save by replacing a file, which ends a watch on it; so its folder is watched too."""

    touched = Signal()
    """The file, or something beside it, has changed and then been still for a moment."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MILLISECONDS)
        self._settle.timeout.connect(self.touched)
        self._watcher = path_watch(self)
        self._watcher.changed.connect(self._settle.start)

    def watch(self, path: Path) -> None:
        """In place of whatever was watched before."""
        self._watcher.watch([str(path), str(path.parent)])

    def shut_down(self) -> None:
        self._settle.stop()
        self._watcher.shut_down()
