"""The tunes of the chosen source, with searching, and what can be done with those selected."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QMenu, QProgressBar

from ...library import Query, Row
from ...session.library import ALL, Library, Source
from ..common.controls import ElidedLabel, action_button, column, label, menu_text, row, tooltip
from ..common.theme import Look
from .details import Details
from .prompts import ask_for_playlist, show_folder
from .search_bar import SearchBar
from .song_table import COLUMNS, SongTable

_TYPING_MILLISECONDS = 40
_EMPTY_TEXTS = {
    "favourites": "Star a song to keep it here.",
    "recent": "Songs that you play appear here.",
    "playlist": "Drag songs onto this playlist's name, or right-click a song to add it.",
}


class SongList(QFrame):
    source_changed = Signal(object)
    played = Signal(object, int, object, bool)
    """What gives the list's rows, the place and row to play, and whether it is a playlist."""

    def __init__(self, library: Library, look: Look, details_action: QAction) -> None:
        super().__init__()
        self.source = ALL
        self._library = library
        self._source_before_search: Source | None = None
        self._searching, self._shown_query = False, Query()
        self.search, self.table, self.details = SearchBar(library.index, look), SongTable(look), Details(look)
        self.heading, self.count = ElidedLabel(role="heading"), label(role="muted")
        self.progress = QProgressBar(maximum=1000, textVisible=False)
        self.progress.setAccessibleName("Indexing")
        top = column(
            row(self.heading, self.count, action_button(details_action)),
            self.search,
            self.progress,
            margins=(12, 12, 8, 4),
        )
        self.setLayout(column(top, self.table, self.details, spacing=0, margins=(0, 0, 1, 0)))
        self.setObjectName("browser")
        self.setMinimumWidth(300)
        self.progress.hide()
        self.details.setVisible(details_action.isChecked())
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MILLISECONDS)
        self._typing.timeout.connect(self._take_query)
        self.search.changed.connect(self._typing.start)
        self.search.submitted.connect(self._play_first_match)
        self.search.left.connect(self._enter_table)
        self.table.horizontalHeader().sortIndicatorChanged.connect(lambda *_: self._refresh(False))
        self.table.chosen.connect(self.play)
        self.table.moved_to.connect(self._move_selected)
        self.table.delete_pressed.connect(self._remove_selected)
        self.table.selectionModel().currentRowChanged.connect(self._show_details)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._show_menu)
        details_action.toggled.connect(self.details.setVisible)
        details_action.toggled.connect(self._show_details)
        library.changed.connect(self._take_library)
        library.progressed.connect(self._take_progress)

    def show_source(self, source: Source) -> None:
        self.source, self._source_before_search = source, None
        if source.kind in ("playlist", "opened", "recent"):  # These have an order of their own.
            self.table.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self._refresh(False)
        self.source_changed.emit(source)

    def play(self, place: int) -> None:
        rows = self.table.songs.rows
        # Playing reorders the recent list, so that one is stepped through as it stood.
        fetch: Callable[[], Sequence[Row]] = (
            (lambda: rows) if self.source.kind == "recent" else partial(self._library.rows, self.source, self._query())
        )
        if 0 <= place < len(rows):
            self.played.emit(fetch, place, rows[place], self.source.kind == "playlist")

    def mark_playing(self, playing: Row | None) -> None:
        self.table.songs.playing = playing.ref if playing else None
        self.table.viewport().update()

    def _query(self) -> Query:
        header = self.table.horizontalHeader()
        section = header.sortIndicatorSection()
        sort = list(COLUMNS)[section] if 0 <= section < len(COLUMNS) else ""
        return replace(
            self.search.query(),
            sort=sort,
            descending=bool(sort) and header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder,
        )

    def _take_query(self) -> None:
        """Typing looks through the whole library; choosing a source then narrows the search to it."""
        was_searching, self._searching = self._searching, bool(self.search.box.text().strip())
        if self._searching and not was_searching and self.source.kind != "opened":
            before = self.source
            self.show_source(ALL)
            self._source_before_search = before
        elif not self._searching and self._source_before_search:
            self.show_source(self._source_before_search)
        elif self._query() != self._shown_query:
            self._refresh(False)

    def _take_library(self) -> None:
        self.search.refresh_facets()
        self._refresh(True)

    def _take_progress(self, share: float) -> None:
        self.progress.setValue(round(1000 * share))
        self.progress.setVisible(share < 1)

    def _refresh(self, keep_selection: bool) -> None:
        library, query = self._library, self._query()
        rows, self._shown_query = library.rows(self.source, query), query
        self.table.songs.favourites = {(ref.path, ref.title, ref.fingerprint) for ref in library.store.favourites()}
        self.table.reorderable = self.source.kind == "playlist" and query == Query(by_notes=query.by_notes)
        self.table.empty_text = self._empty_text(query)
        self.table.show_rows(rows, keep_selection)
        self.heading.setText(self.source.name)
        skipped = (
            f", {len(library.problems)} unreadable"
            if library.problems and self.source.kind in ("all", "folder")
            else ""
        )
        self.count.setText(f"{len(rows):,} {'song' if len(rows) == 1 else 'songs'}{skipped}")
        self.count.setToolTip(
            tooltip("\n".join(f"{path}: {why}" for path, why in library.problems[:8])) if skipped else ""
        )
        self._show_details()

    def _empty_text(self, query: Query) -> str:
        if query.by_notes and query.text.strip():
            return "No tune starts that way. Type four or more notes, such as G A B c."
        if replace(query, by_notes=False, sort="", descending=False) != Query():
            return "Nothing matches."
        if self.source.kind in _EMPTY_TEXTS:
            return _EMPTY_TEXTS[self.source.kind]
        return "Looking for songs…" if self._library.scanning else "No songs were found here."

    def _show_details(self) -> None:
        place = self.table.currentIndex().row()
        self.details.show_row(self.table.songs.rows[place] if place >= 0 and not self.details.isHidden() else None)

    def _enter_table(self) -> None:
        if self._typing.isActive():
            self._typing.stop()
            self._take_query()
        self.table.setFocus()
        self.table.select_only(0)

    def _play_first_match(self) -> None:
        self._enter_table()
        self.play(0)

    def _move_selected(self, place: int) -> None:
        moved, entries = [row.entry for row in self.table.selected_rows()], [row.entry for row in self.table.songs.rows]
        before, after = ([entry for entry in part if entry not in moved] for part in (entries[:place], entries[place:]))
        self._library.store.reorder(before + moved + after)
        self._library.changed.emit()

    def _remove_selected(self) -> None:
        if self.source.kind == "playlist":
            self._library.store.remove_entries([row.entry for row in self.table.selected_rows()])
            self._library.changed.emit()

    def _show_menu(self, place: QPoint) -> None:
        library, rows, current = self._library, self.table.selected_rows(), self.table.currentIndex().row()
        if not rows:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("Play", lambda: self.play(current))
        favourite = library.store.is_favourite(rows[0].ref)
        menu.addAction(
            "Remove from favourites" if favourite else "Add to favourites",
            lambda: library.set_favourite(rows, not favourite),
        )
        playlists = menu.addMenu("Add to playlist")
        for playlist in library.store.playlists():
            playlists.addAction(menu_text(playlist.name), partial(library.append, playlist.id, rows))
        playlists.addAction("New playlist…", lambda: ask_for_playlist(self, library, rows))
        if self.table.reorderable:
            menu.addAction("Move up", lambda: self._move_selected(max(0, current - 1)))
            menu.addAction("Move down", lambda: self._move_selected(current + 2))
        if self.source.kind == "playlist":
            menu.addAction("Remove from this playlist", self._remove_selected)
        menu.addAction("Show its folder", lambda: show_folder(library, rows[0].path.parent))
        menu.popup(self.table.viewport().mapToGlobal(place))
