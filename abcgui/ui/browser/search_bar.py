"""The search box and the filters."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from ...library import Index, Query
from ...library.index import Facet
from ..common.controls import ComboBox, chip, column, framed, quietly, row
from ..common.theme import Look

_FACETS: tuple[Facet, ...] = ("key", "meter", "rhythm")


class SearchBar(QWidget):
    changed = Signal()
    submitted = Signal()
    left = Signal()

    def __init__(self, index: Index, look: Look) -> None:
        super().__init__()
        self._index = index
        self.box = QLineEdit(clearButtonEnabled=True, maxLength=300)
        self.box.setAccessibleName("Search")
        self.box.setAcceptDrops(False)
        glass = QAction("Search", self)
        look.give_icon(glass, "search")
        self.box.addAction(glass, QLineEdit.ActionPosition.LeadingPosition)
        self.by_notes = chip("", "Search by opening notes, in any key", self._take_mode)
        self.filter_toggle = chip("", "Filters", self._take_toggle)
        look.give_icon(self.by_notes, "notes")
        look.give_icon(self.filter_toggle, "filter")
        self.facets = {facet: ComboBox(f"Filter by {facet}") for facet in _FACETS}
        self.with_lyrics = chip("Lyrics", "Only songs with lyrics", self.changed.emit)
        self._filters = framed(row(*self.facets.values(), self.with_lyrics, spacing=4))
        self.setLayout(column(row(self.box, self.by_notes, self.filter_toggle, spacing=3), self._filters))
        self._filters.hide()
        self.box.textChanged.connect(self.changed)
        self.box.returnPressed.connect(self.submitted)
        for box in self.facets.values():
            box.currentIndexChanged.connect(self.changed)
        self._take_mode()

    def query(self) -> Query:
        key, meter, rhythm = (self.facets[facet].currentData() or "" for facet in _FACETS)
        return Query(
            self.box.text(),
            self.by_notes.isChecked(),
            key=key,
            meter=meter,
            rhythm=rhythm,
            with_lyrics=self.with_lyrics.isChecked(),
        )

    def clear(self) -> None:
        self.box.clear()
        self.filter_toggle.setChecked(False)
        self._take_toggle()

    def refresh_facets(self) -> None:
        for facet, box in self.facets.items() if self.filter_toggle.isChecked() else ():
            chosen, values = box.currentData(), self._index.values_of(facet)
            if box.view().isVisible():
                continue
            with quietly(box):
                box.clear()
                box.addItem(facet.title(), "")
                for value in sorted({*values, *filter(None, [chosen])}):
                    box.addItem(value, value)
                box.setCurrentIndex(max(0, box.findData(chosen)))
            box.view().setMinimumWidth(130)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.box.clear()
        if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Down):
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def _take_mode(self) -> None:
        self.box.setPlaceholderText(
            "Opening notes: G G d d e e d" if self.by_notes.isChecked() else "Search titles, people and words"
        )
        self.changed.emit()

    def _take_toggle(self) -> None:
        """A hidden filter would be a puzzle, so closing them clears them."""
        self._filters.setVisible(self.filter_toggle.isChecked())
        self.with_lyrics.setChecked(False)
        for box in self.facets.values():
            box.setCurrentIndex(0)
        self.refresh_facets()
        self.changed.emit()
