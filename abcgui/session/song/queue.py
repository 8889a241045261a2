"""The list that the open song came from, for next, previous and playing through."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal

from ...library import Row, place_of
from ..preferences import Preferences
from .player import Player

_RESTART_AFTER_SECONDS = 3.0
_FORWARDS = 1
_BACKWARDS = -1


class Queue(QObject):
    """Steps through a list, passing over tunes that are missing and, when playing through, those that fail."""

    changed = Signal()
    """Another list has started, so `plays_through` may differ."""

    def __init__(self, player: Player, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.is_held = False
        """A song that ends stays open, whatever `plays_through` says."""
        self._player = player
        self._preferences = preferences
        self._plays_through = preferences.play_through_lists
        self._fetch: Callable[[], Sequence[Row]] = list
        self._place = 0
        self._row: Row | None = None
        self._came_by_itself = False
        """The song being opened follows one that ended, and was not asked for."""
        player.song_ended.connect(self._take_ending)
        player.song_changed.connect(self._pass_over_failure)
        player.song_revised.connect(self._follow_revision)

    @property
    def plays_through(self) -> bool:
        """Whether the next song starts by itself. Playlists have one setting for this, and all other lists another."""
        return self._plays_through.value

    def set_plays_through(self, wanted: bool) -> None:
        self._plays_through.set(wanted)

    def start(self, fetch: Callable[[], Sequence[Row]], place: int, row: Row, *, is_playlist: bool) -> None:
        """Play a row of a list.

        The list is fetched afresh at each step, so that a playlist can be reordered while it plays.
        """
        preferences = self._preferences
        self._fetch = fetch
        self._plays_through = preferences.play_through_playlists if is_playlist else preferences.play_through_lists
        self._open(place, row, by_itself=False)
        self.changed.emit()

    def next(self) -> None:
        self._step(_FORWARDS, by_itself=False)

    def previous(self) -> None:
        """Play the song before. Once a song is under way, or at the top of the list, this goes back to its start."""
        if self._player.position_seconds > _RESTART_AFTER_SECONDS or not self._step(_BACKWARDS, by_itself=False):
            self._player.scheduler.seek(0)

    def _take_ending(self) -> None:
        if self.plays_through and not self._player.is_editing and not self.is_held:
            self._step(_FORWARDS, by_itself=True)

    def _follow_revision(self) -> None:
        if self._row and self._player.song:
            self._row = self._player.song.row._replace(entry=self._row.entry)

    def _pass_over_failure(self) -> None:
        if self._came_by_itself and not self._player.performance:
            self._step(_FORWARDS, by_itself=True)
        else:
            self._came_by_itself = False

    def _step(self, direction: int, *, by_itself: bool) -> bool:
        """Whether there was a song to go to."""
        rows = self._fetch()
        place = self._neighbour(rows, direction)
        while 0 <= place < len(rows) and rows[place].missing:
            place += direction
        if not 0 <= place < len(rows):
            return False
        self._open(place, rows[place], by_itself=by_itself)
        return True

    def _neighbour(self, rows: Sequence[Row], direction: int) -> int:
        here = place_of(rows, self._row, self._place) if self._row else None
        if here is not None:
            return here + direction
        # The song has left the list, so the one after it now has its place.
        return self._place if direction == _FORWARDS else self._place - 1

    def _open(self, place: int, row: Row, *, by_itself: bool) -> None:
        self._place = place
        self._row = row
        self._came_by_itself = by_itself
        self._player.open(row)
