"""What is being dragged: files or text from outside, or tunes from the song list."""

import os
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDropEvent

TUNES_MIME_TYPE = "application/x-abcgui-tunes"


def dropped_paths(data: QMimeData) -> list[Path]:
    return [Path(os.path.abspath(url.toLocalFile())) for url in data.urls() if url.isLocalFile()]


def has_dropped_text(event: QDropEvent) -> bool:
    """Whether text is being dragged from another program, and not just a link."""
    data = event.mimeData()
    return event.source() is None and (data.hasText() or data.hasHtml()) and not data.hasUrls()


def answer_drag(event: QDropEvent, *, accepted: bool) -> None:
    """Accept a drag, always as a copy: after a move, the file manager would delete the original."""
    event.setDropAction(Qt.DropAction.CopyAction)
    event.setAccepted(accepted)
