"""The sources of songs: the three categories, then lists, folders and playlists."""

import os
from pathlib import Path

from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QColor,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QMenu

from ...session.library import ALL, FAVOURITES, OPENED, RECENT, Library, Source
from ...system.places import CATEGORIES
from ..common.controls import STRETCH, action_button, column, quietly, row, tooltip
from ..common.theme import Look, icon
from .drops import TUNES_MIME_TYPE, dropped_paths
from .prompts import ask_to_delete, ask_to_rename, show_folder

_ICONS = {
    **dict(zip(CATEGORIES, ("microphone", "lesson", "notes"), strict=True)),
    "all": "library",
    "favourites": "star",
    "recent": "clock",
    "opened": "file",
    "folder": "folder",
    "playlist": "playlist",
}


class SourceList(QListWidget):
    source_chosen = Signal(object)
    files_dropped = Signal(object)
    tunes_dropped = Signal(object)

    def __init__(self, library: Library, look: Look) -> None:
        super().__init__()
        self.sources: list[Source | str] = []
        """For each row: a source, or the text of a heading."""
        self._library, self._look = library, look
        self._current, self._drop_row = ALL, -1
        self._unplugged: set[Path] = set()
        self.setAccessibleName("Library")
        self.setAcceptDrops(True)
        self.setIconSize(QSize(18, 18))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._show_menu)
        self.currentRowChanged.connect(self._take_row)
        library.changed.connect(self._refresh)
        look.changed.connect(self._fill)
        self._refresh()

    def select(self, source: Source) -> None:
        self._current = source
        with quietly(self):
            self.setCurrentRow(self.sources.index(source) if source in self.sources else -1)

    def _refresh(self) -> None:
        store = self._library.store
        folders = [Source("folder", folder.name or str(folder), folder) for folder in store.folders()]
        playlists = [Source("playlist", playlist.name, playlist.id) for playlist in store.playlists()]
        sources: list[Source | str] = ["LIBRARY", *(Source("category", name) for name in CATEGORIES)]
        sources += ["BROWSE", ALL, FAVOURITES, RECENT, *[OPENED] * bool(self._library.opened)]
        sources += [*["FOLDERS"] * bool(folders), *folders, *["PLAYLISTS"] * bool(playlists), *playlists]
        unplugged = {folder for folder in store.folders() if not os.path.isdir(folder)}
        if (sources, unplugged) != (self.sources, self._unplugged):
            self.sources, self._unplugged = sources, unplugged
            self._fill()
        if self._current not in sources:  # Renamed, or gone.
            renamed = (source for source in playlists if source.key == self._current.key)
            self.source_chosen.emit(next(renamed, ALL))

    def _fill(self) -> None:
        theme = self._look.theme
        with quietly(self):
            self.clear()
            for source in self.sources:
                if isinstance(source, str):
                    item, font = QListWidgetItem(source), self.font()
                    font.setPointSizeF(0.8 * font.pointSizeF())
                    font.setBold(True)
                    item.setFont(font)
                    item.setFlags(Qt.ItemFlag.NoItemFlags)
                    item.setForeground(QColor(theme.muted))
                    item.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)
                    item.setSizeHint(QSize(0, 36))
                else:
                    away = source.key in self._unplugged
                    item = QListWidgetItem(
                        icon(_ICONS[source.name if source.kind == "category" else source.kind], theme.muted),
                        source.name,
                    )
                    item.setForeground(QColor(theme.faint if away else theme.text))
                    item.setToolTip(
                        tooltip(f"{source.key}{' (not connected)' * away}") if source.kind == "folder" else ""
                    )
                self.addItem(item)
        self.select(self._current)

    def _source_at(self, place: QPoint) -> Source | None:
        number = self.indexAt(place).row()
        return source if number >= 0 and isinstance(source := self.sources[number], Source) else None

    def _take_row(self, number: int) -> None:
        if number >= 0 and isinstance(source := self.sources[number], Source):
            self.source_chosen.emit(source)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dropped_paths(event.mimeData()) or event.mimeData().hasFormat(TUNES_MIME_TYPE):
            event.setDropAction(Qt.DropAction.CopyAction)  # Never a move: the file manager would delete the original.
            event.accept()

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        source, files = self._source_at(event.position().toPoint()), bool(dropped_paths(event.mimeData()))
        takes_it = bool(source and source.kind in (("category",) if files else ("playlist", "favourites")))
        event.setDropAction(Qt.DropAction.CopyAction)
        event.setAccepted(files or takes_it)
        self._mark_drop(self.indexAt(event.position().toPoint()).row() if takes_it else -1)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._mark_drop(-1)

    def dropEvent(self, event: QDropEvent) -> None:
        source, paths = self._source_at(event.position().toPoint()), dropped_paths(event.mimeData())
        self._mark_drop(-1)
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        if paths and source and source.kind == "category":
            self._library.copy_in(source.name, paths)
            self.source_chosen.emit(source)
        elif paths:
            self.files_dropped.emit(paths)
        elif source:
            self.tunes_dropped.emit(source)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._drop_row >= 0:
            with QPainter(self.viewport()) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(self._look.theme.accent)
                painter.drawRoundedRect(self.visualItemRect(self.item(self._drop_row)).adjusted(1, 1, -1, -1), 7, 7)

    def _mark_drop(self, number: int) -> None:
        self._drop_row = number
        self.viewport().update()

    def _show_menu(self, place: QPoint) -> None:
        library, source = self._library, self._source_at(place)
        if not source or source.kind not in ("category", "folder", "playlist"):
            return
        menu, key = QMenu(self), source.key
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if isinstance(key, int):
            menu.addAction("Rename…", lambda: ask_to_rename(self, library, key, source.name))
            menu.addAction("Delete…", lambda: ask_to_delete(self, library, key, source.name))
        else:
            menu.addAction(
                "Open the folder", lambda: show_folder(library, key or library.places.own_songs / source.name)
            )
        if isinstance(key, Path):
            menu.addAction("Remove from the library (keeps the files)", lambda: library.remove_folder(key))
        menu.popup(self.viewport().mapToGlobal(place))


def sidebar(sources: SourceList, actions: list[QAction]) -> QFrame:
    frame = QFrame()
    frame.setObjectName("sidebar")
    frame.setLayout(column(sources, row(*map(action_button, actions), STRETCH, spacing=2), margins=(8, 0, 8, 8)))
    frame.setFixedWidth(max(164, frame.fontMetrics().horizontalAdvance(RECENT.name) + 64))
    return frame
