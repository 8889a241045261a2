"""Stands in for the editor until it is wanted, so that the window starts no slower for having one."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QTextDocumentFragment
from PySide6.QtWidgets import QFrame

from ...editing.folders import drafts_folder, pasted_folder
from ...music import Position
from ...session import Session
from ..browser.drops import dropped_paths
from ..commands import Commands
from ..common.banner import Banner
from ..common.layouts import column
from ..common.look import Look

if TYPE_CHECKING:
    from .controller import EditorController

_NARROWEST_PIXELS = 360


class EditorLauncher(QFrame):
    """The editor's place in the window, which is hidden while it is closed. `notice` has a place of its own."""

    left = Signal()
    """The user wants the player's keys back."""

    def __init__(self, session: Session, commands: Commands, look: Look) -> None:
        super().__init__()
        self.notice = Banner(look)
        self._session = session
        self._commands = commands
        self._look = look
        self._column = column()
        self.setLayout(self._column)
        self.setMinimumWidth(_NARROWEST_PIXELS)
        self.hide()

        edit = commands.edit
        edit.new.triggered.connect(lambda: self.controller.editing.new_tunes.new())
        edit.edit.triggered.connect(lambda: self.controller.toggle())
        edit.keep_timing.triggered.connect(lambda: self.controller.editing.timing.keep())
        edit.encoding.triggered.connect(lambda: self.controller.choose_encoding())
        edit.paste.triggered.connect(lambda: self.take(QGuiApplication.clipboard().mimeData()))
        session.player.song_changed.connect(self._notice_pasted_song)
        QTimer.singleShot(0, self, self._notice_drafts)

    @cached_property
    def controller(self) -> "EditorController":
        from .controller import EditorController

        controller = EditorController(self._session, self._commands, self._look, self.notice, self)
        self._column.addWidget(controller.pane)
        self.setFocusProxy(controller.pane)
        controller.pane.left.connect(self.left)
        return controller

    def take(self, data: QMimeData | None) -> None:
        """Open what was pasted or dropped: files, or text with a tune in it."""
        if data and (paths := dropped_paths(data)):
            self._session.open_files(paths)
        else:
            self.controller.editing.new_tunes.paste(_text_of(data) if data else "")

    def keeps_all_or_asks(self, leave: Callable[[], object]) -> bool:
        """Whether closing would lose no text. If it would, the user is asked whether to `leave` all the same."""
        return not self._session.has_editing or self.controller.keeps_all_or_asks(leave)

    def open_at(self, position: Position) -> None:
        self.controller.editing.editor.open(at=position)

    def _notice_pasted_song(self) -> None:
        song = self._session.player.song
        if song and song.row.path.parent == pasted_folder(self._session.library.places):
            self.controller.show_song_notice()

    def _notice_drafts(self) -> None:
        if any(drafts_folder(self._session.library.places).glob("*.json")):
            self.controller.offer_drafts()


def _text_of(data: QMimeData) -> str:
    if data.hasHtml() and not data.text():
        return QTextDocumentFragment.fromHtml(data.html()).toPlainText()
    return data.text()
