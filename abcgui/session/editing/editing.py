"""The parts of editing, together."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from ...editing.folders import drafts_folder
from ..library.library import Library
from ..song.player import Player
from .draft_keeper import DraftKeeper
from .editor import Editor
from .new_tunes import NewTunes
from .saver import Saver
from .timing_keeper import TimingKeeper


class Editing(QObject):
    """The parts of editing, together. Widgets read its parts, call their methods and follow their signals."""

    warned = Signal(str)
    informed = Signal(str)

    def __init__(
        self, player: Player, library: Library, open_files: Callable[[Sequence[Path]], None], parent: QObject
    ) -> None:
        super().__init__(parent)
        self.drafts = DraftKeeper(drafts_folder(library.places), self)
        self.editor = Editor(player, self.drafts, self)
        self.saver = Saver(self.editor, self.drafts, player, library, self)
        self.new_tunes = NewTunes(self.editor, self.drafts, library.places, open_files, self)
        self.timing = TimingKeeper(self.editor, player, self)
        self.timing.failed.connect(self.warned)
        self.timing.succeeded.connect(self.informed)
        self.drafts.failed.connect(self.warned)
        self.new_tunes.failed.connect(self.warned)
        self.saver.remarked.connect(self.warned)
        self.saver.succeeded.connect(self.informed)

    def shut_down(self) -> None:
        """Stop all work. Unsaved text is on disk when this returns."""
        self.new_tunes.shut_down()
        self.timing.shut_down()
        self.saver.shut_down()
        self.editor.shut_down()
        self.drafts.shut_down()
