"""The table of tunes: selecting, sorting, playing and dragging them."""

from functools import partial

from PySide6.QtCore import QItemSelectionModel, QMimeData, Qt, Signal
from PySide6.QtGui import (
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

from ...library import Row, place_of
from ...session import Session
from ..common.look import Look
from ..common.theme import icon
from .columns import column_widths
from .drops import TUNES_MIME_TYPE
from .song_delegate import SongDelegate
from .song_model import SORTED_BY, Column, SongModel

_MOST_TITLES_MEASURED = 60
"""No more than the listing has at hand."""
_NOWHERE = -1


class SongTable(QTableView):
    """The rows of the session's listing. The selection follows its tune when they are brought up to date."""

    left = Signal()
    """The user wants to go on to the song."""

    def __init__(self, session: Session, look: Look) -> None:
        super().__init__()
        self.songs = SongModel(look, self)
        self.empty_text = ""
        """Shown in place of rows, when there are none."""
        self._listing = session.listing
        self._look = look
        self._drop_place = _NOWHERE
        self._rows_offset = 0
        """How far the rows are scrolled, in pixels. It is behind the scroll bar while they are awaited."""
        self._awaiting_rows = False
        self.setModel(self.songs)
        self.setItemDelegate(SongDelegate(self.songs, session, look, self))
        self._set_up_rows()
        self._set_up_columns()

        self.doubleClicked.connect(lambda index: self._listing.play(index.row()))
        self.horizontalHeader().sortIndicatorChanged.connect(self._take_sort)
        self.selectionModel().currentRowChanged.connect(self._note_selected)
        self._listing.rows_changed.connect(self._show_rows)
        session.player.song_changed.connect(self.viewport().update)
        self._show_rows(same_list=False)

    def current_row(self) -> Row | None:
        place = self.currentIndex().row()
        return self.songs.rows[place] if place >= 0 else None

    def selected_rows(self) -> list[Row]:
        selection = self.selectionModel().selection()
        parts = map(selection.at, range(selection.count()))
        places = {place for part in parts for place in range(part.top(), part.bottom() + 1)}
        return [self.songs.rows[place] for place in sorted(places)]

    def select_only(self, place: int) -> None:
        """Select one row. `selectRow` would toggle it while the Ctrl of a shortcut is still down."""
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().setCurrentIndex(self.songs.index(place, Column.TITLE), flags.ClearAndSelect | flags.Rows)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.songs.rows:
            self._listing.play(max(0, self.currentIndex().row()))
        elif event.key() == Qt.Key.Key_Escape:
            self.left.emit()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            if self._listing.found.source.kind == "playlist":
                self._listing.remove(self.selected_rows())
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Ignore what `TypeAhead` leaves of typing. Qt's own search would fetch every row."""

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self._follow_scroll_bar()

    def updateGeometries(self) -> None:
        super().updateGeometries()  # This moves the rows to the scroll bar's place, ready or not.
        self.verticalHeader().setOffset(min(self._rows_offset, self.verticalScrollBar().maximum()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()
        super().resizeEvent(event)
        self._follow_scroll_bar()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            if not self.songs.rows:
                area = self.viewport().rect().adjusted(24, 0, -24, -60)
                painter.setPen(self._look.theme.muted)
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.empty_text)
            elif self._drop_place != _NOWHERE:
                top = self._drop_place * self.rowHeight(0) - self.verticalOffset()
                painter.fillRect(0, max(0, top - 1), self.width(), 2, self._look.theme.accent)

    def startDrag(self, actions: Qt.DropAction) -> None:
        data = QMimeData()
        data.setData(TUNES_MIME_TYPE, b"selected")
        drag = QDrag(self)
        drag.setMimeData(data)
        drag.setPixmap(icon("notes", self._look.theme.accent).pixmap(20, 20))
        drag.exec(Qt.DropAction.CopyAction)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasFormat(TUNES_MIME_TYPE))  # Files go on to the window.

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        super().dragMoveEvent(event)  # Scrolls at the edges.
        event.setAccepted(self._listing.reorderable)
        self._mark_drop(self._place_under(event) if self._listing.reorderable else _NOWHERE)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        super().dragLeaveEvent(event)
        self._mark_drop(_NOWHERE)

    def dropEvent(self, event: QDropEvent) -> None:
        self.dragLeaveEvent(QDragLeaveEvent())
        if self._listing.reorderable and event.mimeData().hasFormat(TUNES_MIME_TYPE):
            event.accept()
            self._listing.move(self.selected_rows(), self._place_under(event))

    def _set_up_rows(self) -> None:
        self.setAccessibleName("Songs")
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        self.setDragDropMode(QTableView.DragDropMode.DragDrop)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 14)

    def _set_up_columns(self) -> None:
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(24)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(Column.TITLE, QHeaderView.ResizeMode.Stretch)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(_NOWHERE, Qt.SortOrder.AscendingOrder)

    def _fit_columns(self) -> None:
        _, query, rows, _ = self._listing.found
        is_steady = len(rows) <= _MOST_TITLES_MEASURED and not query.narrows  # Columns must not jump as one types.
        titles = [row.title for row in rows] if is_steady else []
        widths = column_widths(self.viewport().width(), self.fontMetrics(), titles, is_book=query.book is not None)
        for column in set(Column) - {Column.TITLE}:
            self.setColumnHidden(column, column not in widths)
            if column in widths:
                self.setColumnWidth(column, widths[column])

    def _take_sort(self, section: int, order: Qt.SortOrder) -> None:
        self._listing.sort_by(SORTED_BY.get(section, ""), descending=order == Qt.SortOrder.DescendingOrder)

    def _note_selected(self) -> None:
        self._listing.note_selected(self.currentIndex().row())

    def _follow_scroll_bar(self) -> None:
        """Show the rows that the scroll bar is at.

        The rows stay where they are until those wanted have been fetched, so that none is ever drawn blank.
        """
        if self._awaiting_rows:
            return
        offset = self.verticalScrollBar().value()
        row_height = self.verticalHeader().defaultSectionSize()
        places = range(offset // row_height, (offset + self.viewport().height()) // row_height + 1)
        self._awaiting_rows = True
        self._listing.look_at(places, then=partial(self._scroll_rows_to, offset))

    def _scroll_rows_to(self, offset: int) -> None:
        self._awaiting_rows = False
        self._rows_offset = offset
        self.verticalHeader().setOffset(offset)
        self.viewport().update()
        if offset != self.verticalScrollBar().value():
            self._follow_scroll_bar()

    def _show_rows(self, same_list: bool) -> None:
        place = self.currentIndex().row()
        current = self.current_row() if same_list else None
        self._awaiting_rows = True  # Until the scroll bar has its new range and place.
        if not same_list:
            self.selectionModel().clear()
            self.scrollToTop()
            self._rows_offset = 0
        self._fit_columns()
        self.songs.set_rows(self._listing.rows)
        place_now = place_of(self.songs.rows, current, place) if current else None
        if place_now is None:
            self.selectionModel().clear()
        elif place_now != place:
            self.select_only(place_now)
        self._note_selected()
        self._awaiting_rows = False
        self._follow_scroll_bar()
        if not self._listing.query.sort:
            self.horizontalHeader().setSortIndicator(_NOWHERE, Qt.SortOrder.AscendingOrder)
        self.viewport().update()

    def _place_under(self, event: QDropEvent) -> int:
        """The row that a drop here would go before."""
        rows_above = (event.position().y() + self.verticalOffset()) / max(1, self.rowHeight(0))
        return min(len(self.songs.rows), round(rows_above))

    def _mark_drop(self, place: int) -> None:
        self._drop_place = place
        self.viewport().update()
