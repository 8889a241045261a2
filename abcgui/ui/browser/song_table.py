"""The table of tunes. It asks only for the rows in sight, so its length costs nothing."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelectionModel,
    QMimeData,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QDrag,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QHeaderView, QTableView

from ...library import Row, TuneRef, place_of
from ...library.index import SortColumn
from ..common.controls import tooltip
from ..common.theme import Look, icon
from .drops import TUNES_MIME_TYPE

COLUMNS: dict[SortColumn, str] = {
    "title": "Title",
    "composer": "Composer",
    "key": "Key",
    "meter": "Meter",
    "has_lyrics": "",
}
_COMPOSER, _LYRICS = 1, 4
_NARROW_COLUMN_PIXELS = {2: 52, 3: 54, _LYRICS: 30}
_NARROWEST_WITH_COMPOSER_PIXELS = 330
_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole


class SongModel(QAbstractTableModel):
    def __init__(self, look: Look, parent: QTableView) -> None:
        super().__init__(parent)
        self.rows: Sequence[Row] = []
        self.playing: TuneRef | None = None
        self.favourites: set[tuple[Any, ...]] = set()
        self._look = look

    def set_rows(self, rows: Sequence[Row]) -> None:
        """Not a reset: one in the middle of a double-click or a drag would undo it."""
        before, after = len(self.rows), len(rows)
        if after > before:
            self.beginInsertRows(QModelIndex(), before, after - 1)
            self.rows = rows
            self.endInsertRows()
        elif after < before:
            self.beginRemoveRows(QModelIndex(), after, before - 1)
            self.rows = rows
            self.endRemoveRows()
        self.rows = rows

    def rowCount(self, parent: _Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = QModelIndex()) -> int:  # noqa: B008
        return len(COLUMNS)

    def flags(self, index: _Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsDragEnabled

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if section == _LYRICS and role in (_Role.ToolTipRole, _Role.AccessibleTextRole):
            return "Has lyrics"
        if section == _LYRICS and role == _Role.DecorationRole:
            return icon("microphone", self._look.theme.muted)
        return list(COLUMNS.values())[section] if role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        row, column, theme = self.rows[index.row()], index.column(), self._look.theme
        if role == _Role.DisplayRole:
            return (row.title, row.composer, row.key, row.meter, "")[column]
        if role == _Role.ForegroundRole:
            usual = theme.muted if column else theme.accent if row.ref == self.playing else theme.text
            return QColor(theme.faint if row.missing else usual)
        if role == _Role.DecorationRole and column == _LYRICS and row.has_lyrics:
            return icon("microphone", theme.accent)
        if role == _Role.DecorationRole and column == 0 and (row.path, row.title, row.fingerprint) in self.favourites:
            return icon("star-filled", theme.current)
        if role == _Role.AccessibleTextRole and column == _LYRICS:
            return "Has lyrics" if row.has_lyrics else "No lyrics"
        if role == _Role.ToolTipRole:
            return tooltip(
                "\n".join(filter(None, (row.title, row.composer, f"{row.path}{' (not found)' * row.missing}")))
            )
        return None


class SongTable(QTableView):
    chosen = Signal(int)
    moved_to = Signal(int)
    """The selected rows were dragged to before this one."""
    delete_pressed = Signal()

    def __init__(self, look: Look) -> None:
        super().__init__()
        self.songs = SongModel(look, self)
        self.reorderable = False
        self.empty_text = ""
        self._look, self._drop_place = look, -1
        self.setModel(self.songs)
        self.setAccessibleName("Songs")
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        self.setDragDropMode(QTableView.DragDropMode.DragDrop)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 14)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(24)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        for column, pixels in _NARROW_COLUMN_PIXELS.items():
            self.setColumnWidth(column, pixels)
        self.doubleClicked.connect(lambda index: self.chosen.emit(index.row()))

    def selected_rows(self) -> list[Row]:
        selection = self.selectionModel().selection()
        parts = map(selection.at, range(selection.count()))
        places = {place for part in parts for place in range(part.top(), part.bottom() + 1)}
        return [self.songs.rows[place] for place in sorted(places)]

    def select_only(self, place: int) -> None:
        """`selectRow` would toggle it while the Ctrl of a shortcut is still down."""
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().setCurrentIndex(self.songs.index(place, 0), flags.ClearAndSelect | flags.Rows)

    def show_rows(self, rows: Sequence[Row], keep_selection: bool) -> None:
        place = self.currentIndex().row()
        current = self.songs.rows[place] if keep_selection and place >= 0 else None
        self.songs.set_rows(rows)
        now = place_of(rows, current, place) if current else None
        if now is None:
            self.selectionModel().clear()
        elif now != place:
            self.select_only(now)
        if not keep_selection:
            self.scrollToTop()
        self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.songs.rows:
            self.chosen.emit(max(0, self.currentIndex().row()))
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.delete_pressed.emit()
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Qt's would fetch every row; the search box does the job."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setColumnWidth(_COMPOSER, round(0.36 * (event.size().width() - sum(_NARROW_COLUMN_PIXELS.values()))))
        self.setColumnHidden(_COMPOSER, event.size().width() < _NARROWEST_WITH_COMPOSER_PIXELS)
        super().resizeEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setPen(self._look.theme.muted)
            if not self.songs.rows:
                area = self.viewport().rect().adjusted(24, 0, -24, -60)
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.empty_text)
            elif self._drop_place >= 0:
                top = self._drop_place * self.rowHeight(0) - self.verticalOffset()
                painter.fillRect(0, max(0, top - 1), self.width(), 2, self._look.theme.accent)

    def startDrag(self, actions: Qt.DropAction) -> None:
        drag, data = QDrag(self), QMimeData()
        data.setData(TUNES_MIME_TYPE, b"selected")
        drag.setMimeData(data)
        drag.setPixmap(icon("notes", self._look.theme.accent).pixmap(20, 20))
        drag.exec(Qt.DropAction.CopyAction)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasFormat(TUNES_MIME_TYPE))  # Files go on to the window.

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        super().dragMoveEvent(event)  # Scrolls at the edges.
        event.setAccepted(self.reorderable)
        self._mark_drop(self._place_under(event) if self.reorderable else -1)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        super().dragLeaveEvent(event)
        self._mark_drop(-1)

    def dropEvent(self, event: QDropEvent) -> None:
        self.dragLeaveEvent(QDragLeaveEvent())
        if self.reorderable and event.mimeData().hasFormat(TUNES_MIME_TYPE):
            event.accept()
            self.moved_to.emit(self._place_under(event))

    def _place_under(self, event: QDropEvent) -> int:
        return min(
            len(self.songs.rows), round((event.position().y() + self.verticalOffset()) / max(1, self.rowHeight(0)))
        )

    def _mark_drop(self, place: int) -> None:
        self._drop_place = place
        self.viewport().update()
