"""The listing's rows as Qt's table wants them."""

from collections.abc import Sequence
from enum import IntEnum

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from ...library import Row, SortColumn
from ..common.labels import key_in_words, tooltip
from ..common.look import Look
from ..common.theme import icon

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsDragEnabled


class Column(IntEnum):
    """The table's columns, from the left."""

    NUMBER = 0
    TITLE = 1
    COMPOSER = 2
    RHYTHM = 3
    KEY = 4
    METER = 5
    LYRICS = 6


SORTED_BY: dict[int, SortColumn] = {
    Column.NUMBER: "number",
    Column.TITLE: "title",
    Column.COMPOSER: "composer",
    Column.RHYTHM: "rhythm",
    Column.KEY: "key",
    Column.METER: "meter",
    Column.LYRICS: "has_lyrics",
}
_HEADINGS = ("No.", "Title", "Composer", "Rhythm", "Key", "Meter", "")


def cell_text(row: Row, column: int) -> str:
    if column == Column.KEY:
        return key_in_words(row.key)
    return (row.book_number, row.title, row.composer, row.rhythm, row.key, row.meter, "")[column]


class SongModel(QAbstractTableModel):
    """The listing's rows as a Qt model. It is asked only for the rows in sight, so its length costs nothing."""

    def __init__(self, look: Look, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: Sequence[Row] = []
        self._look = look

    def set_rows(self, rows: Sequence[Row]) -> None:
        """Replace the rows. Not a reset: one in the middle of a double-click or a drag would undo it."""
        before = len(self.rows)
        after = len(rows)
        if after > before:
            self.beginInsertRows(_ROOT, before, after - 1)
            self.rows = rows
            self.endInsertRows()
        elif after < before:
            self.beginRemoveRows(_ROOT, after, before - 1)
            self.rows = rows
            self.endRemoveRows()
        else:
            self.rows = rows

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(_HEADINGS)

    def flags(self, index: _Index) -> Qt.ItemFlag:
        return _FLAGS

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> object:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if section == Column.LYRICS and role in (_Role.ToolTipRole, _Role.AccessibleTextRole):
            return "Has lyrics"
        if section == Column.LYRICS and role == _Role.DecorationRole:
            return icon("microphone", self._look.theme.muted)
        return _HEADINGS[section] if role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> object:
        row = self.rows[index.row()]
        column = index.column()
        if role == _Role.DisplayRole:
            return cell_text(row, column)
        if role == _Role.AccessibleTextRole and column == Column.LYRICS:
            return "Has lyrics" if row.has_lyrics else "No lyrics"
        if role == _Role.ToolTipRole:
            place = f"{row.path} (not found)" if row.missing else str(row.path)
            return tooltip("\n".join(filter(None, (row.title, row.composer, place))))
        return None
