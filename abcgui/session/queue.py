"""The list that the open song came from, for next, previous and playing through."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal

from ..library import Row, place_of
from .player import Player
from .preferences import Preferences

_RESTART_AFTER_SECONDS = 3.0


class Queue(QObject):
    changed = Signal()

    def __init__(self, player: Player, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self._player, self._preferences = player, preferences
        self._fetch: Callable[[], Sequence[Row]] = list
        self._place, self._setting = 0, "play_through_lists"
        self._row: Row | None = None
        self._playing_through = False
        player.sound.song_ended.connect(self._take_ending)
        player.song_changed.connect(self._pass_over_failure)

    @property
    def plays_through(self) -> bool:
        return bool(self._preferences[self._setting])

    def set_plays_through(self, wanted: bool) -> None:
        self._preferences[self._setting] = wanted

    def start(self, fetch: Callable[[], Sequence[Row]], place: int, row: Row, is_playlist: bool) -> None:
        """The list is fetched afresh at each step, so that a playlist can be reordered while it plays."""
        self._fetch, self._setting = fetch, "play_through_playlists" if is_playlist else "play_through_lists"
        self._open(place, row, False)
        self.changed.emit()

    def next(self) -> None:
        self._step(1, False)

    def previous(self) -> None:
        if self._player.position_seconds > _RESTART_AFTER_SECONDS or not self._step(-1, False):
            self._player.scheduler.seek(0)

    def _take_ending(self) -> None:
        if self.plays_through:
            self._step(1, True)

    def _pass_over_failure(self) -> None:
        if self._playing_through and not self._player.performance:
            self._step(1, True)
        else:
            self._playing_through = False

    def _step(self, direction: int, playing_through: bool) -> bool:
        rows = self._fetch()
        here = place_of(rows, self._row, self._place) if self._row else None
        place = (self._place - (direction > 0) if here is None else here) + direction
        while 0 <= place < len(rows) and rows[place].missing:
            place += direction
        if not 0 <= place < len(rows):
            return False
        self._open(place, rows[place], playing_through)
        return True

    def _open(self, place: int, row: Row, playing_through: bool) -> None:
        self._place, self._row, self._playing_through = place, row, playing_through
        self._player.open(row)
