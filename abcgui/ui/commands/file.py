"""The commands of the File menu."""

from functools import partial

from PySide6.QtWidgets import QWidget

from ...export import FORMATS, Paper
from ...session import Session
from ..browser.prompts import ask_for_files, ask_for_folder, ask_for_playlist, show_folder
from ..common.look import Look
from ..exporting.dialogs import ExportDialogs
from .actions import ActionMaker, Option


class FileCommands:
    """The commands for opening, the library's folders and lists, export and print, and the desktop's menu."""

    def __init__(
        self, make: ActionMaker, window: QWidget, session: Session, look: Look, export_dialogs: ExportDialogs
    ) -> None:
        self._session = session
        self._look = look
        library = session.library

        self.open = make.action("&Open…", partial(ask_for_files, window, session), keys="Ctrl+O")
        self.add_folder = make.action(
            "Add a &folder to the library…", partial(ask_for_folder, window, session), keys="Ctrl+Shift+O", icon="plus"
        )
        self.own_folders = make.action(
            "Open &my song folders", partial(show_folder, library, library.places.own_songs), icon="folder"
        )
        self.new_playlist = make.action(
            "New play&list…", partial(ask_for_playlist, window, library), keys="Ctrl+N", icon="playlist"
        )
        self.favourite = make.switch(
            "Favourite", session.set_song_favourite, keys="Ctrl+D", icon="star", needs_song=True
        )
        self.exports = {
            suffix: make.action(f"{name} ({suffix})…", partial(export_dialogs.ask_to_export, suffix), needs_song=True)
            for suffix, (name, *_) in FORMATS.items()
        }
        self.rehearsal_tracks = make.action(
            "Make &rehearsal tracks…", export_dialogs.ask_for_rehearsal_tracks, needs_song=True
        )
        self.print = make.action("&Print the score…", export_dialogs.ask_to_print, keys="Ctrl+P", needs_song=True)
        self.booklet = make.action("Make a &booklet, word sheet, tracks or videos of a list…")
        self.papers = make.options(session.preferences.paper, {Paper.A4: Option("A4"), Paper.LETTER: Option("Letter")})
        self.desktop = make.switch("Open .abc files &with abcgui", session.desktop.set_installed)
        self.desktop.setVisible(session.desktop.is_possible)
        self._show_desktop()
        self.quit = make.action("&Quit", window.close, keys="Ctrl+Q")

        session.desktop.changed.connect(self._show_desktop)
        library.changed.connect(self._show_favourite)
        session.player.song_changed.connect(self._show_favourite)

    def _show_desktop(self) -> None:
        self.desktop.setChecked(self._session.desktop.is_installed)

    def _show_favourite(self) -> None:
        favourite = self._session.song_is_favourite
        self.favourite.setChecked(favourite)
        self._look.give_icon(self.favourite, "star-filled" if favourite else "star")
