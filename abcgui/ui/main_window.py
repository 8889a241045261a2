"""Lays the window out and joins its parts."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDragMoveEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QFileDialog, QMainWindow, QSplitter

from ..export import FORMATS
from ..library import Row, Store
from ..notation import SONG_SUFFIXES
from ..session.background import Background
from ..session.library import FAVOURITES, OPENED, Library, Source
from ..session.player import Player
from ..session.preferences import Preferences
from ..session.queue import Queue
from ..session.song import rows_in
from ..system.places import CATEGORIES, Places
from .browser.drops import dropped_paths
from .browser.prompts import ask_for_folder, ask_for_playlist, show_folder
from .browser.sidebar import SourceList, sidebar
from .browser.song_list import SongList
from .commands.actions import Commands
from .commands.menus import build_menus
from .common.banner import Banner
from .common.controls import column, framed, row
from .common.theme import Look, application_icon
from .exporting import Exporter
from .practice.panel import PracticePanel
from .song.now_playing import NowPlaying
from .stage import Stage
from .transport.bar import Transport
from .transport.sound_menu import SoundMenu

_ROOM_FOR_EVERYTHING_PIXELS = 1560


class MainWindow(QMainWindow):
    def __init__(self, places: Places) -> None:
        super().__init__()
        self.store = Store(places.store_file)
        self.preferences = preferences = Preferences(self.store, self)
        self.look = look = Look(preferences["theme"], self)
        self.library = Library(places, self.store, self)
        self.player = player = Player(self.library.catalogue, preferences, self)
        self.notice, self.silence_notice = Banner(look), Banner(look)
        self.outputs = SoundMenu(player, preferences, self.silence_notice, self)
        self.queue, self.exporter = Queue(player, preferences, self), Exporter(player, preferences, self)
        self.commands = commands = Commands(self, look, player, self.queue, preferences)
        self._add_commands()
        self.sources, self.songs = (
            SourceList(self.library, look),
            SongList(self.library, look, commands["show_details"]),
        )
        self.now_playing = NowPlaying(player, commands, preferences, look)
        self.practice = PracticePanel(player, commands, preferences)
        self.transport = Transport(player, commands, preferences, look, self.outputs)
        self.stage: Stage | None = None
        self._opener, self._library_folded, self._closed = Background(self), False, False
        build_menus(self, commands, self.outputs)
        self._lay_out()
        self._connect()
        self.songs.show_source(Source("category", CATEGORIES[0]))
        self._make_room()
        (self.now_playing if self._library_folded else self.songs.table).setFocus()
        if self.store.notice:
            self.notice.show_message(self.store.notice)

    def open_files(self, paths: Sequence[Path]) -> None:
        """List the tunes of these files and play the first. A folder joins the library."""
        for folder in filter(os.path.isdir, paths):
            self.library.add_folder(folder)
            self.songs.show_source(Source("folder", folder.name or str(folder), folder))
        if files := [path for path in dict.fromkeys(paths) if not os.path.isdir(path)]:
            self._opener.run(
                lambda: {path: rows_in(path) for path in files},
                self._take_opened,
                lambda e: self.notice.show_message(str(e)),
            )

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)  # Never a move: the file manager would delete the original.
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.open_files(dropped_paths(event.mimeData()))

    def changeEvent(self, event: QEvent) -> None:
        # Not every file can be watched, so coming back from an editor also looks for changes.
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow() and self.library.scanned_once:
            self.library.rescan()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._closed:
            return
        self._closed = True
        self.player.shut_down()
        self._opener.cancel()
        self.exporter.cancel()
        self.now_playing.score.shut_down()
        if self.stage:
            self.stage.close()
        self.library.shut_down()
        self.preferences["geometry"] = bytes(self.saveGeometry().toBase64().data()).decode()
        self.preferences.save()
        self.store.on_failure = lambda _: None
        self.store.close()

    def _add_commands(self) -> None:
        add, library = self.commands.add, self.library
        add("open", "&Open…", "Ctrl+O", self._ask_for_files)
        add(
            "add_folder", "Add a &folder to the library…", "Ctrl+Shift+O", lambda: ask_for_folder(self, library), "plus"
        )
        add(
            "own_folders", "Open &my song folders", "", lambda: show_folder(library, library.places.own_songs), "folder"
        )
        add("new_playlist", "&New playlist…", "Ctrl+N", lambda: ask_for_playlist(self, library), "playlist")
        self.commands.add_switch("favourite", "Favourite", "Ctrl+D", self._set_favourite, "star", needs_song=True)
        for suffix, name in FORMATS.items():
            add(f"export{suffix}", f"{name} ({suffix})…", "", partial(self.exporter.ask, suffix), needs_song=True)
        add("print", "&Print the score…", "Ctrl+P", self.exporter.print_score, needs_song=True)
        add("quit", "&Quit", "Ctrl+Q", self.close)
        add("search", "Search", "Ctrl+F /", self._search)
        add(
            "library",
            "Show or hide the library",
            "F9",
            lambda: self._show_library(self._library_pane.isHidden()),
            "sidebar",
        )
        add("stage", "Full-screen stage", "F F11", self._open_stage, "stage", needs_song=True)
        add("larger", "Larger", "Ctrl++ Ctrl+=", partial(self._zoom, 10))
        add("smaller", "Smaller", "Ctrl+-", partial(self._zoom, -10))
        self.commands.for_stage.append(self.commands["quit"])

    def _lay_out(self) -> None:
        buttons = [self.commands[name] for name in ("own_folders", "add_folder", "new_playlist")]
        self._library_pane = framed(row(sidebar(self.sources, buttons), self.songs, spacing=0))
        panes = QSplitter(childrenCollapsible=False, handleWidth=1)
        panes.addWidget(self._library_pane)
        panes.addWidget(self.now_playing)
        panes.setStretchFactor(0, 1)
        panes.setStretchFactor(1, 2)
        panes.setSizes([590, 690])
        body = column(self.silence_notice, self.notice, row(panes, self.practice, spacing=0), self.transport, spacing=0)
        body.setStretch(2, 1)
        self.setCentralWidget(framed(body))
        self.practice.setVisible(self.preferences["show_practice"])
        self.setWindowTitle("abcgui")
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        self.setMinimumSize(820, 500)
        if not self.restoreGeometry(QByteArray.fromBase64(self.preferences["geometry"].encode())):
            room = self.screen().availableSize()
            self.resize(min(1360, room.width() - 60), min(820, room.height() - 80))

    def _connect(self) -> None:
        self.store.on_failure = self.notice.show_message
        self.library.noticed.connect(self.notice.show_message)
        self.library.copied.connect(self.notice.show_briefly)
        self.library.changed.connect(self._show_favourite)
        self.exporter.succeeded.connect(self.notice.show_briefly)
        self.exporter.failed.connect(self.notice.show_message)
        self.sources.source_chosen.connect(self.songs.show_source)
        self.sources.files_dropped.connect(self.open_files)
        self.sources.tunes_dropped.connect(self._take_tunes)
        self.songs.source_changed.connect(self.sources.select)
        self.commands["play"].triggered.connect(self._play_selected_if_idle)
        self.songs.played.connect(self.queue.start)
        self.player.song_changed.connect(self._show_song)
        self.preferences.changed.connect(self._take_preference)

    def _take_preference(self, name: str) -> None:
        if name == "theme":
            self.look.choose(self.preferences[name])
        elif name == "show_practice":
            self.practice.setVisible(self.preferences[name])
            self._make_room()

    def _make_room(self) -> None:
        """In a narrow window the practice controls take the library's place, and give it back."""
        crowded = not self.practice.isHidden() and self.width() < _ROOM_FOR_EVERYTHING_PIXELS
        if crowded != self._library_folded and (not crowded or not self._library_pane.isHidden()):
            self._library_folded = crowded
            self._set_library_visible(not crowded)

    def _show_library(self, shown: bool) -> None:
        if shown and self.width() < _ROOM_FOR_EVERYTHING_PIXELS and self.preferences["show_practice"]:
            self.commands["show_practice"].trigger()
        self._set_library_visible(shown)

    def _set_library_visible(self, shown: bool) -> None:
        if not shown:  # Or the focus would fall on a button, which would then take Space.
            self.now_playing.setFocus()
        self._library_pane.setVisible(shown)

    def _search(self) -> None:
        self._show_library(True)
        self.songs.search.box.setFocus()
        self.songs.search.box.selectAll()

    def _zoom(self, percent: int) -> None:
        self.preferences.step("text_percent" if self.preferences["view"] == "words" else "score_percent", percent)

    def _open_stage(self) -> None:
        self.stage = self.stage or Stage(self.player, self.commands, self.preferences, self)
        self.stage.open()

    def _ask_for_files(self) -> None:
        patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in (*SONG_SUFFIXES, ".txt"))
        names, _ = QFileDialog.getOpenFileNames(
            self, "Open songs", self.preferences["last_folder"], f"Songs ({patterns});;All files (*)"
        )
        if names:
            self.preferences["last_folder"] = os.path.dirname(names[0])
            self.open_files([Path(name) for name in names])

    def _take_opened(self, files: dict[Path, list[Row]]) -> None:
        self.library.show_opened(files, first=True)
        self.songs.search.clear()
        self.songs.show_source(OPENED)
        self.songs.table.select_only(0)
        self.songs.play(0)

    def _play_selected_if_idle(self) -> None:
        if not self.player.performance:
            self.songs.play(max(0, self.songs.table.currentIndex().row()))

    def _take_tunes(self, source: Source) -> None:
        if source == FAVOURITES:
            self.library.set_favourite(self.songs.table.selected_rows(), True)
        elif isinstance(source.key, int):
            self.library.append(source.key, self.songs.table.selected_rows())

    def _set_favourite(self, favourite: bool) -> None:
        if self.player.song:
            self.library.set_favourite([self.player.song.row], favourite)

    def _show_favourite(self) -> None:
        favourite = bool(self.player.song and self.store.is_favourite(self.player.song.row.ref))
        self.commands["favourite"].setChecked(favourite)
        self.look.give_icon(self.commands["favourite"], "star-filled" if favourite else "star")

    def _show_song(self) -> None:
        song = self.player.song
        assert song
        if song.file_rows and any(opened.path == song.row.path for opened in self.library.opened):
            self.library.show_opened({song.row.path: list(song.file_rows)}, first=False)
        self.setWindowTitle(f"{song.row.title} – abcgui".replace("[*]", "[*][*]"))
        self.songs.mark_playing(song.row)
        self._show_favourite()
