"""Whether Sing is on."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from ...library import Store
from ..preferences import Preferences
from ..song.player import Player
from ..song.queue import Queue
from ..sound import Sound

if TYPE_CHECKING:
    from .listening import Listening
    from .take import Take


class Sing(QObject):
    """The Sing switch. The microphone is open exactly while this `is_on`."""

    switched = Signal()
    failed = Signal(str)
    """It has turned itself off, for this reason. The song plays on."""
    noticed = Signal(str)
    """Something that the singer should know; empty when it no longer holds."""
    found_late = Signal(int)
    """As the take's."""

    def __init__(
        self, player: Player, *, sound: Sound, queue: Queue, preferences: Preferences, store: Store, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.is_on = False
        self._player = player
        self._sound = sound
        self._queue = queue
        self._preferences = preferences
        self._store = store

    @cached_property
    def listening(self) -> "Listening":
        from .listening import Listening

        listening = Listening(self._sound, self._preferences, self)
        listening.failed.connect(self._fail)
        listening.noticed.connect(self.noticed)
        return listening

    @cached_property
    def take(self) -> "Take":
        from .take import Take

        take = Take(self._player, self.listening, self._store, self)
        take.found_late.connect(self.found_late)
        return take

    def turn(self, on: bool) -> None:
        if on == self.is_on:
            return
        self.is_on = on
        self._queue.is_held = on  # Or the next song would sweep the score away.
        self.take.set_active(on)
        self.switched.emit()
        if on:
            self.listening.open()
        else:
            self.listening.close()

    def shut_down(self) -> None:
        if self.is_on:
            self.take.set_active(False)
            self.listening.close_microphone()

    def _fail(self, cause: str) -> None:
        self.turn(False)
        self.failed.emit(cause)
