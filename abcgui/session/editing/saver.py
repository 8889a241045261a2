"""Saves the editor's text, and has the library follow the tune."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from ...editing.folders import pasted_folder
from ...editing.saving.converting import EncodingChoice, encoding_choices
from ...editing.saving.drafts import Draft
from ...editing.saving.song_file import Refused, Remedy, SavedSource, SongFile, as_on_disk, free_path, save, save_as
from ...editing.source import TuneSource
from ...library import TuneRef
from ...system.files import is_same_file
from ...system.places import CATEGORIES
from ..background import Background
from ..library.library import Library
from ..song.player import Player
from .draft_keeper import DraftKeeper
from .editor import Editor

KEPT_IN = CATEGORIES[0]


class _Attempt(NamedTuple):
    """What was being saved. The user may have typed on, or gone to another song, by the time that it is done."""

    source: TuneSource
    text: str
    known_as: TuneRef
    """In the store. It is not the source's, if the file changed while a draft was waiting."""


class Saver(QObject):
    """Saves the editor's text. Each method returns at once. `succeeded` has what there is to tell of a save."""

    succeeded = Signal(str)
    remarked = Signal(str)
    """A save has done something more, which the user should read about."""
    refused = Signal(object)
    """A Refused. Answer it with `use`."""

    def __init__(self, editor: Editor, drafts: DraftKeeper, player: Player, library: Library, parent: QObject) -> None:
        super().__init__(parent)
        self._editor = editor
        self._drafts = drafts
        self._player = player
        self._library = library
        self._places = library.places
        self._allowed: list[Remedy] = []
        self._codec = ""
        self._work = Background(self)
        self._writer = ThreadPoolExecutor(max_workers=1, thread_name_prefix="saving")
        self._under_way: tuple[_Attempt, Future[SavedSource]] | None = None

    @property
    def busy(self) -> bool:
        return self._work.busy

    @property
    def song_is_pasted(self) -> bool:
        """Whether the open song is pasted or new, and so not yet in a file of the user's own."""
        song = self._player.song
        return song is not None and song.row.path.parent == pasted_folder(self._places)

    def save(self) -> None:
        """Save the tune to its own file or, for a pasted tune, into the library."""
        self._allowed = []
        if self.song_is_pasted:
            self.use(Remedy.COPY)
        else:
            self._editor.with_source(self._save_if_modified)

    def save_as(self, path: Path) -> None:
        """Save the tune alone in another file.

        The user has agreed to replace any file there, but not that its own tunebook should lose its other tunes.
        """
        source = self._editor.source
        if source and is_same_file(path, source.path):
            self.save()
        else:
            self._start(lambda source, text: save_as(source, text, path))

    def use(self, remedy: Remedy) -> None:
        """Go on with a save that was refused. One save may need several remedies in turn."""
        if remedy is Remedy.COPY:
            self._start(self._into_library)
        elif remedy is Remedy.TAKE_THEIRS:
            self.revert()
        else:
            self._allowed.append(remedy)
            self._start(self._in_place)

    def list_encodings(self, done: Callable[[list[EncodingChoice]], object]) -> None:
        """Find the ways in which the open song's file can be read, for the user to `convert` from one."""
        if (song := self._player.song) and not self.busy:
            path = song.row.path
            self._work.run(lambda: encoding_choices(SongFile.read(path).data), done=done, failed=self._refuse)

    def convert(self, choice: EncodingChoice) -> None:
        """Save the tune, with its whole file converted to UTF-8."""
        self._codec = choice.codec
        self.use(Remedy.CONVERT)

    def revert(self) -> None:
        """Go back to what is on disk. The editor can undo this."""
        self._editor.with_source(self._revert)

    def shut_down(self) -> None:
        """Stop saving. A save that is under way is finished, and followed."""
        self._writer.shutdown()
        if self.busy and self._under_way:
            attempt, writing = self._under_way
            if writing.exception() is None:
                self._follow(attempt, writing.result())
        self._work.cancel()

    def _save_if_modified(self) -> None:
        if self._editor.is_modified:
            self._start(self._in_place)

    def _in_place(self, source: TuneSource, text: str) -> SavedSource:
        return save(source, text, self._places, self._allowed, self._codec)

    def _into_library(self, source: TuneSource, text: str) -> SavedSource:
        title = source.tunes(text)[0].title
        return save_as(source, text, free_path(self._places.own_songs / KEPT_IN, title, source.language))

    def _attempt(self) -> _Attempt | None:
        source = self._editor.source
        song = self._player.song
        return _Attempt(source, self._editor.text, song.row.ref) if source and song and not self.busy else None

    def _start(self, write: Callable[[TuneSource, str], SavedSource]) -> None:
        def start() -> None:
            if attempt := self._attempt():
                writing = self._writer.submit(write, attempt.source, attempt.text)
                self._under_way = attempt, writing
                self._work.run(writing.result, done=partial(self._take_saved, attempt), failed=self._refuse)

        self._editor.with_source(start)

    def _revert(self) -> None:
        if attempt := self._attempt():
            self._under_way = None
            work = partial(as_on_disk, attempt.source)
            self._work.run(work, done=partial(self._take_reverted, attempt), failed=self._refuse)

    def _take_reverted(self, attempt: _Attempt, saved: SavedSource | None) -> None:
        if saved:
            self._follow(attempt, saved)
        elif self._editor.source is attempt.source:
            self._editor.replace_text(attempt.source.text)

    def _take_saved(self, attempt: _Attempt, saved: SavedSource) -> None:
        self._allowed = []
        old_path = attempt.source.path
        new_path = saved.source.path
        self._follow(attempt, saved)
        if new_path == old_path:
            if not self._editor.is_open:  # Which shows that itself, and should not be pushed about by a banner.
                self.succeeded.emit(f"Saved {new_path.name}")
            return
        if old_path.parent == pasted_folder(self._places) and attempt.source.book_header is None:
            self._library.relist_opened(old_path, saved.file_rows)
            with suppress(OSError):
                old_path.unlink()
        if new_path.parent == self._places.own_songs / KEPT_IN:
            self.succeeded.emit(f"Kept in your library, under {KEPT_IN}, as {new_path.name}")
        else:
            self._library.list_opened({new_path: list(saved.file_rows)})
            self.succeeded.emit(f"Saved as {new_path}")
        if saved.remark:
            self.remarked.emit(f"Saved as {new_path}\n{saved.remark}")

    def _follow(self, attempt: _Attempt, saved: SavedSource) -> None:
        """Tell the player, the library and the editor of a save.

        The player goes first: it still has choices to store under the tune's old name.
        """
        song = self._player.song
        if song and song.row.ref == attempt.known_as:
            self._player.refile(song._replace(row=saved.row, tune=saved.tune, file_rows=(), is_edited=False))
        self._library.follow_edit(attempt.known_as, saved.row, saved.file_rows)
        if self._editor.source is attempt.source:
            has_typed_on = self._editor.text != attempt.text
            self._editor.rebase(saved.source, self._editor.text if has_typed_on else saved.source.text)
        else:
            self._drafts.replace(Draft(attempt.source, attempt.text), None)

    def _refuse(self, error: Exception) -> None:
        self.refused.emit(error if isinstance(error, Refused) else Refused(f"{error}.", Remedy.COPY))
