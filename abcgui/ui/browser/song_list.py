"""The tunes of the chosen source, with searching, and what can be done with those selected."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QMenu, QProgressBar

from ...library import Book, Row
from ...session import Session
from ...session.library.sources import ListSource, SourceKind
from ..common.controls import ComboBox, action_button
from ..common.labels import ElidedLabel, counted, label, menu_text, tooltip
from ..common.layouts import column, row
from ..common.look import Look
from .details import Details
from .prompts import ask_for_playlist, show_folder
from .search_bar import SearchBar
from .song_table import SongTable

_TYPING_MILLISECONDS = 40
_PROGRESS_STEPS = 1000
_MOST_PROBLEMS_LISTED = 8
_EMPTY_TEXTS: dict[SourceKind, str] = {
    "favourites": "Star a song to keep it here.",
    "recent": "Songs that you play appear here.",
    "playlist": "Drag songs onto this playlist's name, or right-click a song to add it.",
}


class SongList(QFrame):
    """Shows the session's listing."""

    booklet_wanted = Signal()
    """Of the selected songs."""

    def __init__(self, session: Session, look: Look, details_action: QAction) -> None:
        super().__init__()
        self._library = session.library
        self._listing = session.listing
        self.heading = ElidedLabel(self._listing.source.name, role="heading")
        self.count = label(role="muted")
        self.search = SearchBar(session.facets, look)
        self.books = ComboBox("Tunebook")
        self._listed_books: Sequence[Book] = ()
        self.progress = QProgressBar(maximum=_PROGRESS_STEPS, textVisible=False)
        self.progress.setAccessibleName("Indexing")
        self.table = SongTable(session, look)
        self.details = Details(look)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MILLISECONDS)
        self._lay_out(details_action)

        self._typing.timeout.connect(self._take_query)
        self.search.changed.connect(self._typing.start)
        self.search.submitted.connect(self._play_first_match)
        self.search.left.connect(self._enter_table)
        self.table.selectionModel().currentRowChanged.connect(self._show_details)
        self.table.customContextMenuRequested.connect(self._show_menu)
        details_action.toggled.connect(self.details.setVisible)
        details_action.toggled.connect(self._show_details)
        self.books.activated.connect(self._take_book)
        self._listing.search_cleared.connect(self.search.clear)
        self._listing.rows_changed.connect(self._show_rows)
        self._library.changed.connect(self.search.refresh_facets)
        self._library.indexer.progressed.connect(self._show_progress)
        session.files_opened.connect(self._show_opened)

    def add_selected_to(self, source: ListSource) -> None:
        self._library.add_tunes(source, self.table.selected_rows())

    def _lay_out(self, details_action: QAction) -> None:
        title = row(self.heading, self.count, action_button(details_action))
        top = column(title, self.search, row(self.books), self.progress, margins=(12, 12, 8, 4))
        self.setLayout(column(top, self.table, self.details, spacing=0, margins=(0, 0, 1, 0)))
        self.setObjectName("browser")
        self.table.setMinimumWidth(300)
        self.progress.hide()
        self.books.hide()
        self.details.setVisible(details_action.isChecked())
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)

    def _take_query(self) -> None:
        self._typing.stop()
        self._listing.search(self.search.query())

    def _enter_table(self) -> None:
        self._take_query()
        self.table.setFocus()
        self._listing.when_found(self._select_first)

    def _play_first_match(self) -> None:
        self._enter_table()
        self._listing.when_found(self._play_first)

    def _select_first(self) -> None:
        self.table.select_only(0)

    def _play_first(self) -> None:
        self._listing.play(0)
        self._select_first()

    def _show_opened(self) -> None:
        self._listing.when_found(self._select_first)

    def _show_progress(self, share: float) -> None:
        self.progress.setValue(round(_PROGRESS_STEPS * share))
        self.progress.setVisible(share < 1)

    def _show_rows(self) -> None:
        self.heading.setText(self._listing.found.source.name)
        self.table.empty_text = self._empty_text()
        self._show_books()
        self._show_count()
        self._show_details()

    def _show_books(self) -> None:
        """Offer the source's tunebooks, where it has any."""
        found = self._listing.found
        if found.books != self._listed_books:
            self._listed_books = found.books
            self.books.clear()
            self.books.addItem(f"All songs, or choose from {counted(len(found.books), 'book')}")
            self.books.addItems([f"{book.path.stem} ({book.tune_count:,})" for book in found.books])
        self.books.setCurrentIndex([None, *(book.path for book in found.books)].index(found.query.book))
        self.books.setVisible(bool(found.books))

    def _take_book(self, index: int) -> None:
        self._listing.show_book(self._listed_books[index - 1].path if index else None)

    def _show_count(self) -> None:
        songs = counted(len(self._listing.rows), "song")
        problems = self._library.indexer.problems
        if problems and self._listing.found.source.kind in ("all", "folder"):
            causes = [f"{path}: {why}" for path, why in problems[:_MOST_PROBLEMS_LISTED]]
            self.count.setText(f"{songs}, {len(problems)} unreadable")
            self.count.setToolTip(tooltip("\n".join(causes)))
        else:
            self.count.setText(songs)
            self.count.setToolTip("")

    def _empty_text(self) -> str:
        query = self._listing.found.query
        if query.by_notes and query.has_text:
            return "No tune starts that way. Type four or more notes, such as G A B c."
        if query.narrows:
            return "Nothing matches."
        if text := _EMPTY_TEXTS.get(self._listing.found.source.kind):
            return text
        return "Looking for songs…" if self._library.indexer.scanning else "No songs were found here."

    def _show_details(self) -> None:
        self.details.show_row(None if self.details.isHidden() else self.table.current_row())

    def _show_menu(self, place: QPoint) -> None:
        listing = self._listing
        rows = self.table.selected_rows()
        current = self.table.currentIndex().row()
        if not rows:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("Play", partial(listing.play, current))
        if listing.is_favourite(rows[0]):
            menu.addAction("Remove from favourites", partial(self._library.set_favourite, rows, False))
        else:
            menu.addAction("Add to favourites", partial(self._library.set_favourite, rows, True))
        self._list_playlists(menu.addMenu("Add to playlist"), rows)
        if listing.reorderable:
            menu.addAction("Move up", partial(listing.move, rows, max(0, current - 1)))
            menu.addAction("Move down", partial(listing.move, rows, current + 2))
        if listing.found.source.kind == "playlist":
            menu.addAction("Remove from this playlist", partial(listing.remove, rows))
        if len(rows) > 1:
            menu.addAction("Booklet, word sheet, tracks or videos…", self.booklet_wanted.emit)
        menu.addAction("Show its folder", partial(show_folder, self._library, rows[0].path.parent))
        menu.popup(self.table.viewport().mapToGlobal(place))

    def _list_playlists(self, menu: QMenu, rows: list[Row]) -> None:
        for playlist in self._library.playlists():
            menu.addAction(menu_text(playlist.name), partial(self._library.add_tunes, playlist, rows))
        menu.addAction("New playlist…", partial(ask_for_playlist, self, self._library, rows))
