"""The commands of the Edit menu, and those of the File menu that make and save a tune."""

from functools import partial

from PySide6.QtWidgets import QApplication, QMenu

from ...session.song.player import Player
from . import actions
from .actions import ActionMaker

_MAC_CLIPBOARD = (
    ("Cut", "cut", "Ctrl+X"),
    ("Copy", "copy", "Ctrl+C"),
    ("Paste", "paste", "Ctrl+V"),
    ("Select All", "selectAll", "Ctrl+A"),
)


class EditCommands:
    """The commands for editing and saving.

    The editor is not loaded until it is wanted, so it connects to these itself.
    """

    def __init__(self, make: ActionMaker, player: Player) -> None:
        self._player = player
        self.new = make.action("&New song", keys="Ctrl+Shift+N")
        self.paste = make.action("&Paste a tune", keys="" if actions.IS_MAC else "Ctrl+V")
        # Qt gives a Mac's menu items their roles by these very names. Its file dialogs cut and paste only through them.
        self.clipboard = [
            make.action(text, partial(self._ask_focus_to, method), keys=keys)
            for text, method, keys in (_MAC_CLIPBOARD if actions.IS_MAC else ())
        ]
        self.edit = make.switch("&Edit this tune", keys="Ctrl+E")
        self.save = make.action("&Save", keys="Ctrl+S")
        self.save_as = make.action("Save &as…", keys="Ctrl+Shift+S")
        self.revert = make.action("&Discard unsaved changes")
        self.undo = make.action("&Undo", keys="Ctrl+Z", icon="undo")
        self.redo = make.action("&Redo", keys="Ctrl+Shift+Z Ctrl+Y", icon="redo")
        self.find = make.action("&Find in the source", icon="search")
        self.play_from_cursor = make.action("Play from the &cursor", keys="Ctrl+Return Ctrl+Enter", icon="play")
        self.keep_timing = make.action("&Keep this timing")
        self.encoding = make.action("Wrong letters? Choose the enc&oding…")
        self.unsaved = make.action("Tunes with unsaved changes…")

        for action in (self.save, self.revert, self.undo, self.redo):
            action.setEnabled(False)
        self.unsaved.setVisible(False)
        player.performance_changed.connect(self._enable)
        player.song_revised.connect(self._enable)
        player.editing_changed.connect(self._enable)
        self._enable()

    def add_clipboard_to_menu(self) -> None:
        """On a Mac, start the menu that has `paste` with Cut, Copy, Paste and Select All."""
        for menu in self.paste.associatedObjects():
            if isinstance(menu, QMenu) and self.clipboard:
                menu.insertActions(menu.insertSeparator(menu.actions()[0]), self.clipboard)

    def _ask_focus_to(self, method: str) -> None:
        """Pass a command to the widget that has the keys. Where no text is being typed, it is a tune that is pasted."""
        focus = QApplication.focusWidget()
        takes_text = focus is not None and focus.property("readOnly") is False and hasattr(focus, "paste")
        if method == "paste" and not takes_text:
            self.paste.trigger()
        elif hasattr(focus, method):
            getattr(focus, method)()

    def _enable(self) -> None:
        is_editing = self._player.is_editing
        self.edit.setEnabled(self._player.song is not None)
        song = self._player.song
        self.encoding.setEnabled(bool(song and song.tune and song.tune.guessed_encoding))
        self.edit.setChecked(is_editing)
        has_own_verses = self._player.has_fitted_words and not (song and song.added)
        self.keep_timing.setEnabled(has_own_verses and self._player.choices.fit_words)
        for action in (self.save_as, self.find, self.play_from_cursor):
            action.setEnabled(is_editing)
