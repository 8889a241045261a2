"""The text of the open song, while it is being edited."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from ...editing.saving.drafts import Draft
from ...editing.saving.song_file import SongFile
from ...editing.source import NotEditable, TuneSource, language_of
from ...editing.text.source_map import Lines
from ...library import Row
from ...music import Position
from ..background import Background
from ..song.player import Player
from ..song.song import Song
from .draft_keeper import DraftKeeper
from .live_parser import LiveParser


class _Opened(NamedTuple):
    source: TuneSource
    drafts: list[Draft]
    """The newest first. There are several where two windows have edited the tune."""


class Editor(QObject):
    """The text of the open song.

    While it is open it follows the player from song to song. Closing it keeps the text, as does leaving a song.
    """

    loaded = Signal(bool)
    """There is a new `source` and `text`. True if it is the tune that was there before, so that undo may go on."""
    text_replaced = Signal()
    """By something other than typing."""
    modified_changed = Signal()
    declined = Signal(str)
    """The open song cannot be edited, for this reason."""

    def __init__(self, player: Player, drafts: DraftKeeper, parent: QObject) -> None:
        super().__init__(parent)
        self.source: TuneSource | None = None
        self.text = ""
        self.live = LiveParser(player, self)
        self._player = player
        self._drafts = drafts
        self._draft: Draft | None = None
        """The one that has `text`."""
        self._is_current = False
        """The source is that of the player's song."""
        self._opens_with_next_song = False
        self._when_loaded: Callable[[], object] | None = None
        self._loading = Background(self)
        player.song_changed.connect(self._take_song)

    @property
    def is_open(self) -> bool:
        return self._player.is_editing

    @property
    def is_modified(self) -> bool:
        return self.source is not None and self.text != self.source.text

    @property
    def busy(self) -> bool:
        return self._loading.busy or self.live.busy

    def open(self, at: Position | None = None) -> None:
        """Open the editor on the open song, and with this place of its file pointed at."""
        self.with_source(partial(self._show, at))

    def open_with_next_song(self) -> None:
        self._opens_with_next_song = True

    def open_draft(self, draft: Draft) -> None:
        """Open a draft, even one whose file has gone."""
        if self._is_current and draft == self._draft:
            self.open()
            return
        self._drafts.replace(draft, draft)  # Which makes it the newest.
        self.open_with_next_song()
        self._player.open(Row(*draft.source.ref))

    def close(self) -> None:
        self._player.set_editing(False)

    def with_source(self, then: Callable[[], object]) -> None:
        """Call `then` once the open song's text is here, unless it cannot be edited."""
        if self._is_current:
            then()
        elif song := self._player.song:
            self._when_loaded = then
            work = partial(_opened, song, self._drafts.of_file(song.row.path))
            self._loading.run(work, done=partial(self._take_opened, self.text), failed=self._decline)

    def set_text(self, text: str, cursor_offset: int = 0) -> None:
        """Take the text as the user has typed it."""
        if self.source is None or text == self.text:
            return
        was_modified = self.is_modified
        self.text = text
        self._keep_draft()
        if self._is_current:
            self.live.follow(self.source, text, cursor_offset)
        if was_modified != self.is_modified:
            self.modified_changed.emit()

    def replace_text(self, text: str) -> None:
        """Replace the text for the user, who can undo that."""
        self.set_text(text)
        self.text_replaced.emit()

    def rebase(self, source: TuneSource, text: str) -> None:
        """Take a saved source. The tune on disk is now `source`, and `text` is what the user has."""
        self._adopt(source, text, is_same_tune=True)

    def shut_down(self) -> None:
        self._loading.cancel()
        self.live.forget()

    def _show(self, at: Position | None) -> None:
        assert self.source
        self._player.set_editing(True)
        lines = Lines(self.text, self.source.first_line, self.source.language)
        if at and (text_range := lines.symbol_at(at)):
            self.live.pointed_at.emit(text_range)

    def _take_song(self) -> None:
        wanted = self.is_open or self._opens_with_next_song
        self._opens_with_next_song = False
        self._is_current = False
        self._loading.cancel()
        self.live.forget()
        if wanted:
            self.open()

    def _take_opened(self, text_before: str, opened: _Opened) -> None:
        source, drafts = opened
        draft = drafts[0] if drafts else None
        self._drafts.set_aside(drafts[1:])
        before = self.source
        is_same_tune = before is not None and _is_same_tune(before, source)
        if is_same_tune and before and self.text != text_before:  # Typed while its file was being read again.
            draft = Draft(before, self.text)
        text = draft.text if draft else source.text
        if draft and source.text not in (draft.source.text, draft.text):
            source = draft.source  # The file has changed since. Saving will see that, and ask.
        self._draft = draft
        self._is_current = True
        self._adopt(source, text, is_same_tune=is_same_tune)
        if self._when_loaded:
            self._when_loaded()

    def _adopt(self, source: TuneSource, text: str, *, is_same_tune: bool) -> None:
        self.source = source
        self.text = text
        self._keep_draft()
        if self._is_current:
            self.live.follow(source, text, self._start_of_playing_tune(text))
        self.loaded.emit(is_same_tune)
        self.modified_changed.emit()

    def _start_of_playing_tune(self, text: str) -> int:
        tune = self._player.song.tune if self._player.song else None
        return max(0, text.find(tune.text)) if tune else 0

    def _keep_draft(self) -> None:
        assert self.source
        old = self._draft
        self._draft = Draft(self.source, self.text) if self.is_modified else None
        self._drafts.replace(old, self._draft)

    def _decline(self, error: Exception) -> None:
        self.close()
        self.declined.emit(str(error))


def _is_same_tune(one: TuneSource, other: TuneSource) -> bool:
    is_whole_file = one.book_header is None and other.book_header is None
    return one.path == other.path and (is_whole_file or one.ref == other.ref)


def _opened(song: Song, drafts: list[Draft]) -> _Opened:
    """Find a song's source, and any drafts of it. Raises NotEditable."""
    if song.tune and language_of(song.tune) is None:
        raise NotEditable("Only ABC, SYNTH and MRL text can be edited here.")
    try:
        file = SongFile.read(song.row.path)
        source = file.successor(song.row.ref)
        if source is None:
            raise NotEditable(f"This tune is no longer in {song.row.path.name}.")
    except NotEditable:
        if orphans := [draft for draft in drafts if draft.source.ref == song.row.ref]:
            return _Opened(orphans[0].source, orphans)
        raise
    places = [(draft, file.holding(draft.source) or file.successor(draft.source.ref)) for draft in drafts]
    return _Opened(source, [draft for draft, now in places if now and now.ref.number == source.ref.number])
