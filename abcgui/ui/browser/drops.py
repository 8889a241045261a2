"""What is being dragged: files from outside, or tunes from the song list."""

import os
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDropEvent

TUNES_MIME_TYPE = "application/x-abcgui-tunes"


def dropped_paths(data: QMimeData) -> list[Path]:
    return [Path(os.path.abspath(url.toLocalFile())) for url in data.urls() if url.isLocalFile()]


def answer_drag(event: QDropEvent, *, accepted: bool) -> None:
    """Always as a copy: after a move, the file manager would delete the original."""
    event.setDropAction(Qt.DropAction.CopyAction)
    event.setAccepted(accepted)
