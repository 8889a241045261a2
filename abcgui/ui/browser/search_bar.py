"""The search box and the filters."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from ...library import Facet, Query
from ...session.library.facets import FACETS, Facets
from ..common.controls import ComboBox, chip, quietly
from ..common.labels import key_in_words
from ..common.layouts import column, framed, row
from ..common.look import Look

_WORDS_HINT = "Search titles, people and words"
_NOTES_HINT = "Opening notes: G G d d e e d"


class SearchBar(QWidget):
    """Makes a Query of what is typed and chosen."""

    changed = Signal()
    submitted = Signal()
    left = Signal()
    """The user wants to go on to the list."""

    def __init__(self, facets: Facets, look: Look) -> None:
        super().__init__()
        self._facets = facets
        self.box = QLineEdit(clearButtonEnabled=True, maxLength=300)
        self.box.setAccessibleName("Search")
        self.box.setAcceptDrops(False)
        glass = QAction("Search", self)
        self.box.addAction(glass, QLineEdit.ActionPosition.LeadingPosition)
        self.by_notes = chip("", "Search by opening notes, in any key", self._take_mode)
        self.filter_toggle = chip("", "Filters", self._take_toggle)
        self.facets = {facet: ComboBox(f"Filter by {facet}") for facet in FACETS}
        self.with_lyrics = chip("Lyrics", "Only songs with lyrics", self.changed.emit)
        look.give_icon(glass, "search")
        look.give_icon(self.by_notes, "notes")
        look.give_icon(self.filter_toggle, "filter")

        self._filters = framed(row(*self.facets.values(), self.with_lyrics, spacing=4))
        self.setLayout(column(row(self.box, self.by_notes, self.filter_toggle, spacing=3), self._filters))
        self._filters.hide()

        self.box.textChanged.connect(self.changed)
        self.box.returnPressed.connect(self.submitted)
        for box in self.facets.values():
            box.currentIndexChanged.connect(self.changed)
        facets.listed.connect(self._show_facets)
        self._show_facets()
        self._take_mode()

    def query(self) -> Query:
        return Query(
            text=self.box.text(),
            by_notes=self.by_notes.isChecked(),
            key=self._chosen("key"),
            meter=self._chosen("meter"),
            rhythm=self._chosen("rhythm"),
            with_lyrics=self.with_lyrics.isChecked(),
        )

    def clear(self) -> None:
        self.box.clear()
        self.filter_toggle.setChecked(False)
        self._take_toggle()

    def start_with(self, text: str) -> None:
        """Begin a new search with what was typed elsewhere, and take the rest of the typing."""
        self.box.setFocus()
        self.box.setText(text)

    def refresh_facets(self) -> None:
        """List what the library now has in each filter, if they are on show."""
        if self.filter_toggle.isChecked():
            self._facets.list_afresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.box.clear()
        if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Down):
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def _chosen(self, facet: Facet) -> str:
        return self.facets[facet].currentData() or ""

    def _show_facets(self) -> None:
        for facet, box in self.facets.items():
            if not box.view().isVisible():  # Not while the user is choosing from it.
                self._fill_facet(facet, self._facets.values[facet])

    def _fill_facet(self, facet: Facet, values: list[str]) -> None:
        box = self.facets[facet]
        chosen = self._chosen(facet)
        with quietly(box):
            box.clear()
            box.addItem(facet.title(), "")
            for value in sorted({*values, chosen} - {""}):
                box.addItem(key_in_words(value) if facet == "key" else value, value)
            box.setCurrentIndex(max(0, box.findData(chosen)))
        box.view().setMinimumWidth(130)

    def _take_mode(self) -> None:
        self.box.setPlaceholderText(_NOTES_HINT if self.by_notes.isChecked() else _WORDS_HINT)
        self.changed.emit()

    def _take_toggle(self) -> None:
        """Show or hide the filters. A hidden filter would be a puzzle, so closing them clears them."""
        self._filters.setVisible(self.filter_toggle.isChecked())
        self.with_lyrics.setChecked(False)
        for box in self.facets.values():
            box.setCurrentIndex(0)
        self.refresh_facets()
        self.changed.emit()
