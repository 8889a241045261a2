"""The sources of songs: the three categories, then lists, folders and playlists."""

import os
from functools import partial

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

from ...session import Session
from ...session.library.sources import ALL, FAVOURITES, OPENED, RECENT, ListSource, SourceKind
from ...system.places import CATEGORIES
from ..common.controls import action_button, quietly
from ..common.labels import tooltip
from ..common.layouts import STRETCH, column, framed, row
from ..common.look import Look
from ..common.theme import icon
from .drops import TUNES_MIME_TYPE, answer_drag, dropped_paths
from .prompts import ask_to_delete, ask_to_rename, show_folder

_CATEGORY_ICONS = dict(zip(CATEGORIES, ("microphone", "lesson", "notes"), strict=True))
_KIND_ICONS: dict[SourceKind, str] = {
    "all": "library",
    "favourites": "star",
    "recent": "clock",
    "opened": "file",
    "folder": "folder",
    "playlist": "playlist",
}
_NO_ROW = -1


class SourceList(QListWidget):
    """Chooses the listing's source. Files may be dropped on a category, and tunes on a playlist."""

    tunes_dropped = Signal(object)
    """The ListSource that the selected tunes were dropped on."""
    stage_wanted = Signal(object)
    booklet_wanted = Signal(object)
    """Each with a playlist's ListSource."""

    def __init__(self, session: Session, look: Look) -> None:
        super().__init__()
        self.sources: list[ListSource | str] = []
        """For each row: a source, or the text of a heading."""
        self._session = session
        self._library = session.library
        self._listing = session.listing
        self._look = look
        self._drop_row = _NO_ROW
        self._unplugged: set[ListSource] = set()
        self.setAccessibleName("Library")
        self.setAcceptDrops(True)
        self.setIconSize(QSize(18, 18))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._show_menu)
        self.currentRowChanged.connect(self._take_row)
        self._library.changed.connect(self._refresh)
        self._listing.source_changed.connect(self._select_current)
        look.changed.connect(self._fill)
        self._refresh()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dropped_paths(event.mimeData()) or event.mimeData().hasFormat(TUNES_MIME_TYPE):
            answer_drag(event, accepted=True)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        place = event.position().toPoint()
        source = self._source_at(place)
        has_files = bool(dropped_paths(event.mimeData()))
        if has_files:
            source_takes_it = source is not None and source.kind == "category"
        else:
            source_takes_it = source is not None and source.is_hand_picked
        answer_drag(event, accepted=has_files or source_takes_it)
        self._mark_drop(self.indexAt(place).row() if source_takes_it else _NO_ROW)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._mark_drop(_NO_ROW)

    def dropEvent(self, event: QDropEvent) -> None:
        source = self._source_at(event.position().toPoint())
        paths = dropped_paths(event.mimeData())
        self._mark_drop(_NO_ROW)
        answer_drag(event, accepted=True)
        if paths and source and source.kind == "category":
            self._library.copy_in(source.category, paths)
            self._listing.show_source(source)
        elif paths:
            self._session.open_files(paths)
        elif source:
            self.tunes_dropped.emit(source)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._drop_row != _NO_ROW:
            outline = self.visualItemRect(self.item(self._drop_row)).adjusted(1, 1, -1, -1)
            with QPainter(self.viewport()) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(self._look.theme.accent)
                painter.drawRoundedRect(outline, 7, 7)

    def _refresh(self) -> None:
        folders = self._library.folders()
        playlists = self._library.playlists()
        sources: list[ListSource | str] = [
            "LIBRARY",
            *map(ListSource.of_category, CATEGORIES),
            "BROWSE",
            ALL,
            FAVOURITES,
            RECENT,
        ]
        if self._library.opened:
            sources.append(OPENED)
        if folders:
            sources += ["FOLDERS", *folders]
        if playlists:
            sources += ["PLAYLISTS", *playlists]
        unplugged = {source for source in folders if source.folder and not os.path.isdir(source.folder)}
        if sources != self.sources or unplugged != self._unplugged:
            self.sources = sources
            self._unplugged = unplugged
            self._fill()

    def _fill(self) -> None:
        with quietly(self):
            self.clear()
            for source in self.sources:
                self.addItem(self._heading_item(source) if isinstance(source, str) else self._source_item(source))
        self._select_current()

    def _heading_item(self, text: str) -> QListWidgetItem:
        font = self.font()
        font.setPointSizeF(0.8 * font.pointSizeF())
        font.setBold(True)
        item = QListWidgetItem(text)
        item.setFont(font)
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        item.setForeground(QColor(self._look.theme.muted))
        item.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)
        item.setSizeHint(QSize(0, 36))
        return item

    def _source_item(self, source: ListSource) -> QListWidgetItem:
        theme = self._look.theme
        unplugged = source in self._unplugged
        icon_name = _CATEGORY_ICONS[source.category] if source.category else _KIND_ICONS[source.kind]
        item = QListWidgetItem(icon(icon_name, theme.muted), source.name)
        item.setForeground(QColor(theme.faint if unplugged else theme.text))
        if source.folder:
            item.setToolTip(tooltip(f"{source.folder} (not connected)" if unplugged else str(source.folder)))
        return item

    def _select_current(self) -> None:
        source = self._listing.source
        with quietly(self):
            self.setCurrentRow(self.sources.index(source) if source in self.sources else _NO_ROW)

    def _source_in(self, number: int) -> ListSource | None:
        source = self.sources[number] if number != _NO_ROW else None
        return source if isinstance(source, ListSource) else None

    def _source_at(self, place: QPoint) -> ListSource | None:
        return self._source_in(self.indexAt(place).row())

    def _take_row(self, number: int) -> None:
        if source := self._source_in(number):
            self._listing.show_source(source)

    def _mark_drop(self, number: int) -> None:
        self._drop_row = number
        self.viewport().update()

    def _show_menu(self, place: QPoint) -> None:
        library = self._library
        source = self._source_at(place)
        if not source or source.kind not in ("category", "folder", "playlist"):
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if source.playlist_id is not None:
            menu.addAction("Show on the stage", partial(self.stage_wanted.emit, source))
            menu.addAction("Booklet, word sheet, tracks or videos…", partial(self.booklet_wanted.emit, source))
            menu.addSeparator()
            menu.addAction("Rename…", partial(ask_to_rename, self, library, source.playlist_id, source.name))
            menu.addAction("Delete…", partial(ask_to_delete, self, library, source.playlist_id, source.name))
        else:
            folder = source.folder or library.places.own_songs / source.category
            menu.addAction("Open the folder", partial(show_folder, library, folder))
        if source.folder:
            menu.addAction("Remove from the library (keeps the files)", partial(library.remove_folder, source.folder))
        menu.popup(self.viewport().mapToGlobal(place))


def sidebar(sources: SourceList, actions: list[QAction]) -> QFrame:
    """The list of sources, over a button for each action."""
    buttons = row(*map(action_button, actions), STRETCH, spacing=2)
    frame = framed(column(sources, buttons, margins=(8, 0, 8, 8)), "sidebar")
    frame.setFixedWidth(max(164, frame.fontMetrics().horizontalAdvance(RECENT.name) + 64))
    return frame
