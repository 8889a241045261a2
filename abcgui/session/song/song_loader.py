"""Takes a tune from its file to a performance, off the window's thread."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from ...library import Catalogue, Row
from ...music import Piece
from ...playback.choices import Choices, Performance
from ...playback.sequencing.lead_in import LeadInStyle
from ..background import Background
from ..preferences import Preferences
from .remembered_choices import RememberedChoices
from .song import Song, perform, read_song
from .word_fitter import WordFitter


class Loaded(NamedTuple):
    """A song that is ready to be the open one."""

    song: Song
    choices: Choices
    performance: Performance | None
    """None for a song that cannot be played."""
    is_reload: bool = False
    """It is the open song, whose file has changed."""

    @classmethod
    def failed(cls, song: Song, error: Exception) -> "Loaded":
        return cls(song.failed(error), Choices(), None)


class SongLoader(QObject):
    """Reads one song at a time, finds its choices, fits its words if the first sound needs that, and performs it."""

    loaded = Signal(object)
    """With a Loaded."""

    def __init__(
        self, catalogue: Catalogue, remembered: RememberedChoices, preferences: Preferences, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._catalogue = catalogue
        self._remembered = remembered
        self._preferences = preferences
        self._work = Background(self)
        self._fitter = WordFitter(self)
        self._is_reload = False

    @property
    def busy(self) -> bool:
        return self._work.busy or self._fitter.busy

    @property
    def is_opening(self) -> bool:
        """Whether another song is on its way."""
        return self.busy and not self._is_reload

    def open(self, row: Row) -> None:
        self.cancel()
        self._is_reload = False
        self._work.run(partial(read_song, row), done=self._take_song, failed=partial(self._fail, Song(row)))

    def reload(self, song: Song, choices: Choices | None) -> None:
        """Read a song again.

        Nothing comes of it unless the tune or its added words have changed.
        With no `choices`, it gets those that were remembered.
        """

        def take_if_changed(now: Song) -> None:
            has_other_words = self._catalogue.store.added_words(song.row.ref) != song.added
            if now.tune and (
                now.tune != song.tune or has_other_words
            ):  # A file that has vanished plays on from memory.
                self._take_song(now, choices)

        self.cancel()
        self._is_reload = True
        self._work.run(partial(read_song, song.row), done=take_if_changed)

    def cancel(self) -> None:
        self._work.cancel()
        self._fitter.cancel()

    def _take_song(self, song: Song, kept_choices: Choices | None = None) -> None:
        if song.file_rows:
            self._remembered.save_now()  # So that they move with the tune.
            self._catalogue.follow_file(song.row.path, song.file_rows)
        if not song.piece:
            self.loaded.emit(Loaded(song, Choices(), None))
            return
        choices = kept_choices or self._remembered.of(song.row.ref)
        if added := self._catalogue.store.added_words(song.row.ref):
            done = partial(self._fit_if_needed, choices=choices)
            self._work.run(partial(song.with_words, added), done=done, failed=partial(self._fail, song))
        else:
            self._fit_if_needed(song, choices)

    def _fit_if_needed(self, song: Song, choices: Choices) -> None:
        assert song.piece
        if self._must_fit_first(song.piece, choices):
            self._fitter.fit(song.piece, lambda piece: self._perform(song._replace(piece=piece), choices))
        else:
            self._perform(song, choices)

    def _must_fit_first(self, piece: Piece, choices: Choices) -> bool:
        """Whether words must be fitted before the song can start.

        The sound starts before words are fitted, unless it may start in a fitted verse or with a phrase of one.
        """
        if not (piece.words and choices.fit_words):
            return False
        plays_over = self._preferences.lead_in.value is LeadInStyle.PLAY_OVER
        has_timed_words = any(voice.lyrics for voice in piece.voices)
        is_rearranged = bool(choices.loop_beats or choices.order or choices.form)
        return self._is_reload or is_rearranged or (plays_over and not has_timed_words)

    def _perform(self, song: Song, choices: Choices) -> None:
        assert song.piece
        self._work.run(
            partial(perform, choices, song.piece),
            done=partial(self._take_performance, song, choices),
            failed=partial(self._fail, song),
        )

    def _take_performance(self, song: Song, choices: Choices, performance: Performance) -> None:
        choices = choices.following_splits(performance.timeline.parts)
        self.loaded.emit(Loaded(song, choices, performance, self._is_reload))

    def _fail(self, song: Song, error: Exception) -> None:
        self.loaded.emit(Loaded.failed(song, error))
