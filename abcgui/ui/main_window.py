"""Lays the window out and joins its parts."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QEvent
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDragMoveEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QSplitter

from ..session import Session
from ..session.library.sources import ListSource
from ..system.places import Places
from .browser.drops import answer_drag, dropped_paths, has_dropped_text
from .browser.sidebar import SourceList, sidebar
from .browser.song_list import SongList
from .browser.type_ahead import TypeAhead
from .commands import Commands
from .commands.menus import build_menus
from .common.banner import Banner
from .common.layouts import column, framed, row
from .common.look import Look
from .common.theme import application_icon
from .editor.launcher import EditorLauncher
from .exporting.dialogs import ExportDialogs
from .practice.panel import PracticePanel
from .singing.entry import SingingDialogs, SingingNotice
from .song.now_playing import NowPlaying
from .transport.bar import Transport
from .transport.sound_menu import SoundMenu

if TYPE_CHECKING:
    from .stage.console import Console
    from .stage.window import Stage

_ROOM_FOR_LIBRARY_AND_SONG_PIXELS = 1260
_ROOM_FOR_PRACTICE_PIXELS = 300
_ROOM_FOR_EDITOR_PIXELS = 700
_ROOM_FOR_SINGING_PIXELS = 1200


class MainWindow(QMainWindow):
    """The library, the open song and the practice controls side by side, between banners and the transport."""

    def __init__(self, places: Places) -> None:
        super().__init__()
        session = self.session = Session(places, self)
        look = self.look = Look(session.preferences.theme, self)
        self.export_dialogs = ExportDialogs(session, self)
        commands = self.commands = Commands(self, session, look, self.export_dialogs)
        self.notice = Banner(look)
        self.silence_notice = Banner(look)
        self.singing_notice = SingingNotice(session, look)
        self.singing_dialogs = SingingDialogs(session, commands.sing, look, self)
        self.sound_menu = SoundMenu(session.sound, self.silence_notice, session.preferences.lyric_offset_ms, self)
        self.sources = SourceList(session, look)
        self.songs = SongList(session, look, commands.view.show_details)
        self.editor = EditorLauncher(session, commands, look)
        self.now_playing = NowPlaying(session, commands, look)
        self.practice = PracticePanel(session, commands)
        self.transport = Transport(session, commands, look, self.sound_menu)
        self.stage: Stage | None = None
        self.console: Console | None = None
        self._type_ahead = TypeAhead([self.sources, self.songs.table], commands.stage.blank, self)
        self._library_folded = False
        """It is hidden to make room, and not because the user asked."""
        self._closed = False
        self._may_ask = True

        build_menus(self.menuBar(), commands, self.sound_menu, self.now_playing.my_part.parts)
        commands.edit.add_clipboard_to_menu()
        self._lay_out()
        self._restore_geometry()
        self._connect()
        self.practice.hide()  # Until there is a song, it must not take the library's place.
        self.songs.table.setFocus()
        if session.store.notice:
            self.notice.show_message(session.store.notice)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        answer_drag(event, accepted=bool(dropped_paths(event.mimeData())) or has_dropped_text(event))

    def dropEvent(self, event: QDropEvent) -> None:
        answer_drag(event, accepted=True)
        self.editor.take(event.mimeData())

    def changeEvent(self, event: QEvent) -> None:
        # Not every file can be watched, so coming back from an editor also looks for changes.
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            indexer = self.session.library.indexer
            if indexer.scanned_once:
                indexer.scan_soon()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def close_without_asking(self) -> None:
        self._may_ask = False
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._closed:
            return
        if self._may_ask and not self.editor.keeps_all_or_asks(self.close_without_asking):
            event.ignore()
            return
        self._closed = True
        self.now_playing.score.shut_down()
        if self.stage:
            self.stage.close()
            self.stage.song.score.shut_down()
            self.stage.deleteLater()
        self.session.preferences.geometry.set(bytes(self.saveGeometry().toBase64().data()).decode())
        self.session.shut_down()

    def _lay_out(self) -> None:
        file = self.commands.file
        sources = sidebar(self.sources, [file.own_folders, file.add_folder, file.new_playlist])
        self._library_pane = framed(row(sources, self.songs, spacing=0))
        panes = QSplitter(childrenCollapsible=False, handleWidth=1)
        panes.addWidget(self._library_pane)
        panes.addWidget(self.editor)
        panes.addWidget(self.now_playing)
        panes.setStretchFactor(0, 1)
        panes.setStretchFactor(1, 2)
        panes.setStretchFactor(2, 2)
        panes.setSizes([590, 690, 690])
        middle = row(panes, self.practice, spacing=0)
        body = self._body = column(
            self.silence_notice, self.singing_notice, self.notice, self.editor.notice, middle, self.transport, spacing=0
        )
        body.setStretchFactor(middle, 1)
        self.setCentralWidget(framed(body))
        self.setWindowTitle("abcgui")
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        self.setMinimumSize(820, 500)

    def _restore_geometry(self) -> None:
        saved = QByteArray.fromBase64(self.session.preferences.geometry.value.encode())
        if not self.restoreGeometry(saved):
            room = self.screen().availableSize()
            self.resize(min(1360, room.width() - 60), min(820, room.height() - 80))

    def _connect(self) -> None:
        session = self.session
        commands = self.commands
        session.warned.connect(self.notice.show_message)
        session.informed.connect(self.notice.show_briefly)
        session.player.song_changed.connect(self._show_title)
        session.player.song_changed.connect(self._show_practice)
        session.player.song_revised.connect(self._show_title)
        session.player.editing_changed.connect(self._show_editor)
        self.editor.left.connect(self.now_playing.setFocus)
        self.now_playing.problems.clicked.connect(self.editor.open_at)
        session.preferences.show_practice.changed.connect(self._show_practice)
        session.sing.switched.connect(self._make_room)
        self.sources.tunes_dropped.connect(self.songs.add_selected_to)
        commands.play.toggle.triggered.connect(self._play_selected_if_idle)
        commands.window.search.triggered.connect(self._search)
        commands.window.library.triggered.connect(lambda: self._show_library(self._library_pane.isHidden()))
        commands.stage.open.triggered.connect(self._open_stage)
        commands.file.booklet.triggered.connect(self._ask_for_booklet)
        self.songs.booklet_wanted.connect(self._ask_for_booklet)
        self.sources.booklet_wanted.connect(self._ask_for_booklet_of)
        self.sources.stage_wanted.connect(self._present_from_the_top)
        self._type_ahead.typed.connect(self.songs.search.start_with)
        self.songs.table.left.connect(self.now_playing.setFocus)

    def _show_title(self) -> None:
        song = self.session.player.song
        assert song
        title = song.title.replace("[*]", "[*][*]")  # Qt takes one of these for its mark of unsaved changes.
        self.setWindowTitle(f"{title} – abcgui")

    def _show_practice(self) -> None:
        self.practice.setVisible(self.session.preferences.show_practice.value)
        self._make_room()

    def _show_editor(self) -> None:
        is_editing = self.session.player.is_editing
        if not is_editing:
            self.now_playing.setFocus()
        self.editor.setVisible(is_editing)
        self._make_room()
        if is_editing:
            self.editor.setFocus()

    def _is_crowded(self) -> bool:
        beside_pixels = 0 if self.practice.isHidden() else _ROOM_FOR_PRACTICE_PIXELS
        beside_pixels += 0 if self.editor.isHidden() else _ROOM_FOR_EDITOR_PIXELS
        return beside_pixels > 0 and self.width() < _ROOM_FOR_LIBRARY_AND_SONG_PIXELS + beside_pixels

    def _make_room(self) -> None:
        """Hide the library where there is no room for it.

        In a narrow window the practice controls, the editor or singing borrow the library's place.
        """
        crowded = self._is_crowded() or (self.session.sing.is_on and self.width() < _ROOM_FOR_SINGING_PIXELS)
        if crowded and not self._library_folded and not self._library_pane.isHidden():
            self._library_folded = True
            self._set_library_visible(False)
        elif not crowded and self._library_folded:
            self._library_folded = False
            self._set_library_visible(True)

    def _show_library(self, shown: bool) -> None:
        if shown and self._is_crowded():
            self.session.preferences.show_practice.set(False)
        if shown and self._is_crowded():
            self.session.player.set_editing(False)
        self._set_library_visible(shown)

    def _set_library_visible(self, shown: bool) -> None:
        is_typing = self.editor.isAncestorOf(self.focusWidget())
        if not shown and not is_typing:  # Or the focus would fall on a button, which would then take Space.
            self.now_playing.setFocus()
        self._library_pane.setVisible(shown)

    def _search(self) -> None:
        self._show_library(True)
        self.songs.search.box.setFocus()
        self.songs.search.box.selectAll()

    def _open_stage(self) -> None:
        """Open the stage on the open song or, with none, on the title of the one that is selected."""
        if not self.stage:
            from .stage.console import Console  # Only now, so that the start is no slower.
            from .stage.window import Stage

            self.stage = Stage(self.session, self.commands, self)
            self.console = Console(self.session, self.commands)
            self._body.insertWidget(0, self.console)
            self.commands.stage.leave.triggered.connect(self.stage.close)
        self.stage.open()
        if not (self.session.player.song or self.session.player.is_opening):
            self.session.listing.play(max(0, self.songs.table.currentIndex().row()), at_once=False)

    def _present_from_the_top(self, source: ListSource) -> None:
        listing = self.session.listing

        def present() -> None:
            listing.play(0, at_once=False)
            self._open_stage()

        listing.show_source(source)
        listing.when_found(present)

    def _ask_for_booklet(self) -> None:
        self.export_dialogs.ask_for_booklet(self.songs.table.selected_rows())

    def _ask_for_booklet_of(self, source: ListSource) -> None:
        self.session.listing.show_source(source)
        self.session.listing.when_found(self._ask_for_booklet)

    def _play_selected_if_idle(self) -> None:
        if not self.session.player.performance and not self.session.presenter.is_open:
            self.session.listing.play(max(0, self.songs.table.currentIndex().row()))
