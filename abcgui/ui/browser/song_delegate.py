"""Draws the cells of the song table."""

from PySide6.QtCore import QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QIcon, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from ...library import Row
from ...session import Session
from ..common.look import Look
from ..common.theme import icon
from .song_model import Column, SongModel, cell_text

_LEFT_PIXELS = 7
_RIGHT_PIXELS = 3
_ICON_PIXELS = 16
_ICON_GAP_PIXELS = 6
_LEFT_MIDDLE = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_ONE_LINE = int(_LEFT_MIDDLE | Qt.TextFlag.TextSingleLine)
_SELECTED = QStyle.StateFlag.State_Selected
_ELIDE_RIGHT = Qt.TextElideMode.ElideRight


class SongDelegate(QStyledItemDelegate):
    """Draws the cells of the song table.

    Qt's own delegate asks the model seven questions for each cell, which in Python costs more than a frame.
    """

    def __init__(self, model: SongModel, session: Session, look: Look, parent: QObject) -> None:
        super().__init__(parent)
        self._model = model
        self._listing = session.listing
        self._player = session.player
        self._look = look

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        row = self._model.rows[index.row()]
        column = index.column()
        selected = _SELECTED in option.state
        if selected:
            painter.fillRect(option.rect, self._look.theme.selected)
        area = option.rect.adjusted(_LEFT_PIXELS, 0, -_RIGHT_PIXELS, 0)
        if mark := self._icon(row, column):
            top = area.top() + (area.height() - _ICON_PIXELS) // 2
            mark.paint(painter, area.left(), top, _ICON_PIXELS, _ICON_PIXELS)
            area.adjust(_ICON_PIXELS + _ICON_GAP_PIXELS, 0, 0, 0)
        if text := cell_text(row, column):
            painter.setPen(self._look.theme.text if selected else self._ink(row, column))
            painter.drawText(area, _ONE_LINE, option.fontMetrics.elidedText(text, _ELIDE_RIGHT, area.width()))

    def _ink(self, row: Row, column: int) -> str:
        theme = self._look.theme
        if row.missing:
            return theme.faint
        if column != Column.TITLE:
            return theme.muted
        is_open = self._player.song is not None and row.ref == self._player.song.row.ref
        return theme.accent if is_open else theme.text

    def _icon(self, row: Row, column: int) -> QIcon | None:
        if column == Column.LYRICS and row.has_lyrics:
            return icon("microphone", self._look.theme.accent)
        if column == Column.TITLE and self._listing.is_favourite(row):
            return icon("star-filled", self._look.theme.current)
        return None
