"""The list that the open song came from, for next, previous and playing through."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal

from ...library import Row, place_of
from ..preferences import Preference, Preferences
from .player import Player

_RESTART_AFTER_SECONDS = 3.0
_FORWARDS = 1
_BACKWARDS = -1


class Queue(QObject):
    """Steps through a list, passing over tunes that are missing and, when playing through, those that fail."""

    changed = Signal()
    """Another list has started, or the stage has opened or closed, so `plays_through` may differ."""

    def __init__(self, player: Player, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.is_held = False
        """A song that ends stays open, whatever `plays_through` says."""
        self.is_playlist = False
        self._is_on_stage = False
        self._player = player
        self._preferences = preferences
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
        """Whether the next song starts by itself. The stage, playlists and all other lists each have a setting."""
        return self._plays_through.value

    @property
    def _plays_through(self) -> Preference[bool]:
        if self._is_on_stage:
            return self._preferences.play_through_on_stage
        return self._preferences.play_through_playlists if self.is_playlist else self._preferences.play_through_lists

    @property
    def _cues(self) -> bool:
        """Whether a song that is stepped to waits to be started."""
        return self._is_on_stage and not self.plays_through

    def set_plays_through(self, wanted: bool) -> None:
        self._plays_through.set(wanted)

    def set_on_stage(self, is_on_stage: bool) -> None:
        self._is_on_stage = is_on_stage
        self._take_list()

    def start(
        self, fetch: Callable[[], Sequence[Row]], place: int, row: Row, *, is_playlist: bool, play: bool = True
    ) -> None:
        """Open a row of a list.

        The list is fetched afresh at each step, so that a playlist can be reordered while it plays.
        """
        self._fetch = fetch
        self.is_playlist = is_playlist
        self._take_list()
        self._open(place, row, by_itself=False, play=play)

    def next(self) -> None:
        self._step(_FORWARDS, by_itself=False)

    def previous(self) -> None:
        """Open the song before. Once a song is under way, or at the top of the list, this goes back to its start."""
        if self._player.position_seconds > _RESTART_AFTER_SECONDS or not self._step(_BACKWARDS, by_itself=False):
            self._player.scheduler.seek(0)

    def _take_list(self) -> None:
        self._player.set_ignoring_drills(self._is_on_stage and self.is_playlist)
        self.changed.emit()

    def _take_ending(self) -> None:
        goes_on = self.plays_through or (self._is_on_stage and self.is_playlist)
        if goes_on and not self._player.is_editing and not self.is_held:
            self._step(_FORWARDS, by_itself=self.plays_through)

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
        self._open(place, rows[place], by_itself=by_itself, play=not self._cues)
        return True

    def _neighbour(self, rows: Sequence[Row], direction: int) -> int:
        here = place_of(rows, self._row, self._place) if self._row else None
        if here is not None:
            return here + direction
        # The song has left the list, so the one after it now has its place.
        return self._place if direction == _FORWARDS else self._place - 1

    def _open(self, place: int, row: Row, *, by_itself: bool, play: bool) -> None:
        self._place = place
        self._row = row
        self._came_by_itself = by_itself
        self._player.open(row, play=play)
