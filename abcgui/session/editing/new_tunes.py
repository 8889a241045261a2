"""Opens tunes that have no file yet: pasted ones, new ones, and ABC copies of other scores."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from ...editing.folders import pasted_folder
from ...editing.pasting.finder import Pasted, pasted_song
from ...editing.saving.song_file import free_path
from ...editing.source import SourceLanguage
from ...music import Piece
from ...music.limits import MAX_TUNE_CHARACTERS
from ...system.files import portable_stem, write_atomically
from ...system.places import RESOURCES, Places
from ..background import Background
from .draft_keeper import DraftKeeper
from .editor import Editor

_UNTITLED = "Pasted tune"


class _NothingToOpen(Exception):
    pass


class NewTunes(QObject):
    """Opens tunes that have no file yet. Each is written to the folder of pasted tunes, and opened from there."""

    failed = Signal(str)

    def __init__(
        self,
        editor: Editor,
        drafts: DraftKeeper,
        places: Places,
        open_files: Callable[[Sequence[Path]], None],
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._editor = editor
        self._drafts = drafts
        self._folder = pasted_folder(places)
        self._open_files = open_files
        self._work = Background(self)

    def paste(self, text: str) -> None:
        """Play the first tune in some text."""
        self._start(partial(_found_in, text), to_edit=False)

    def new(self) -> None:
        self._start(_template, to_edit=True)

    def copy_as_abc(self, piece: Piece, title: str) -> None:
        self._start(lambda: Pasted(str(piece), SourceLanguage.ABC, title), to_edit=True)

    def shut_down(self) -> None:
        self._work.cancel()

    def _start(self, make: Callable[[], Pasted], *, to_edit: bool) -> None:
        being_edited = {draft.source.path for draft in self._drafts.all()}
        self._work.run(
            lambda: self._written(make(), being_edited), done=partial(self._open, to_edit), failed=self._fail
        )

    def _written(self, song: Pasted, being_edited: set[Path]) -> Path:
        """Write a pasted song to a file.

        The same text pasted again is the same file, unless the user has begun to change that one.
        """
        data = song.text.encode(errors="replace")
        title = song.title or _UNTITLED
        for earlier in self._folder.glob(f"*.{song.language}"):
            with suppress(OSError):
                is_free = earlier.stem.startswith(portable_stem(title)) and earlier not in being_edited
                if is_free and earlier.read_bytes() == data:
                    return earlier
        path = free_path(self._folder, title, song.language)
        write_atomically(path, data)
        return path

    def _open(self, to_edit: bool, path: Path) -> None:
        if to_edit:
            self._editor.open_with_next_song()
        self._open_files([path])

    def _fail(self, error: Exception) -> None:
        if isinstance(error, _NothingToOpen):
            self.failed.emit(str(error))
        else:
            self.failed.emit(f"The tune could not be put in {self._folder}: {getattr(error, 'strerror', error)}.")


def _found_in(text: str) -> Pasted:
    if len(text) > MAX_TUNE_CHARACTERS:
        raise _NothingToOpen("That text passes the size limit of 2 MB. Save it as a file, and open that.")
    if song := pasted_song(text):
        return song
    raise _NothingToOpen("There is no tune in that text. Copy the whole of one, from its X: line to its last bar.")


def _template() -> Pasted:
    return Pasted((RESOURCES / "new_song.abc").read_text(encoding="utf-8"), SourceLanguage.ABC, "New song")
