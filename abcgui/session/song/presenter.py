"""What the stage shows, and what a clicker's keys do to it.

    forward:  title -> verse 1 -> refrain -> verse 2 -> the next song's title ...

With a live accompanist nothing sounds, and the steps are lines.
"""

from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from ...playback import State
from ...timeline import line_index_at
from ..preferences import Preferences
from .player import Player
from .queue import Queue
from .song_order import SongOrder


class Scene(Enum):
    """What is on the stage."""

    TITLE = auto()
    """The song waits to be started."""
    SONG = auto()
    OVER = auto()
    """The song has ended, and no other is cued."""
    BLANK = auto()


class Presenter(QObject):
    """Leads a room through the queue's songs, for as long as the stage `is_open`."""

    changed = Signal()

    def __init__(
        self, player: Player, queue: Queue, order: SongOrder, preferences: Preferences, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.is_open = False
        self._player = player
        self._queue = queue
        self._order = order
        self._live = preferences.live_accompanist
        self._is_blank = False
        self._is_over = False
        self._is_started_by_hand = False
        """A silent song is on its first line, which the player cannot tell from waiting."""
        player.song_changed.connect(self._rewind)
        player.state_changed.connect(self._take_state)
        player.song_ended.connect(self._end)
        self._live.changed.connect(self._apply)

    @property
    def scene(self) -> Scene:
        return Scene.BLANK if self._is_blank else self.scene_behind_blank

    @property
    def scene_behind_blank(self) -> Scene:
        if self._is_over:
            return Scene.OVER
        return Scene.TITLE if self._player.state is State.STOPPED and not self._is_started_by_hand else Scene.SONG

    def set_open(self, is_open: bool) -> None:
        self.is_open = is_open
        self._is_blank = False
        self._is_over = False
        self._is_started_by_hand = False
        self._queue.set_on_stage(is_open)
        self._apply()

    def set_blank(self, is_blank: bool) -> None:
        """Show nothing, or the song again. The sound goes on."""
        self._is_blank = is_blank
        self.changed.emit()

    def play_or_pause(self) -> None:
        """Do what Space does, which for a live accompanist is to go on."""
        if self._player.is_silent:
            self.forward()
            return
        if self._is_blank and self._player.state is not State.PLAYING:
            self.set_blank(False)
        self._player.scheduler.toggle()

    def forward(self) -> None:
        if self._is_blank:
            self.set_blank(False)
        elif self._player.is_opening:  # The press would act on the song before.
            return
        elif self._is_over or not self._player.performance:
            self._queue.next()
        elif self.scene is Scene.TITLE:
            self._start()
        elif not self._step(1):
            self._skip_the_rest()

    def back(self) -> None:
        if self._is_blank:
            self.set_blank(False)
        elif self.scene is Scene.TITLE:
            self._queue.previous()
        elif self._is_over or not self._step(-1):
            self._player.scheduler.stop()
            self._rewind()

    def _start(self) -> None:
        self._is_started_by_hand = self._player.is_silent
        self._player.play()
        self.changed.emit()

    def _step(self, direction: int) -> bool:
        """Move by a line or a section, and say whether there was one."""
        lines = self._player.lines
        if not (self._player.is_silent and lines):
            return self._order.go_by(direction)
        index = line_index_at(lines, self._player.scheduler.position_seconds()) + direction
        if 0 <= index < len(lines):
            self._player.scheduler.seek(lines[index].seconds)
        return 0 <= index < len(lines)

    def _skip_the_rest(self) -> None:
        if not self._player.is_fitting:  # Or the verses that are still to come would be skipped too.
            self._player.scheduler.stop()
            self._end()
            self._queue.next()

    def _end(self) -> None:
        self._is_over = True
        self.changed.emit()

    def _rewind(self) -> None:
        self._is_over = False
        self._is_started_by_hand = False
        self.changed.emit()

    def _take_state(self) -> None:
        if self._player.state is not State.STOPPED:
            self._is_over = False
        self.changed.emit()

    def _apply(self) -> None:
        self._player.set_silent(self.is_open and self._live.value)
        self._is_started_by_hand &= self._player.is_silent
        self.changed.emit()
