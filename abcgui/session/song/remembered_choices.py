"""Keeps each song's choices in the user's store."""

from PySide6.QtCore import QObject, QTimer

from ...library import Store, TuneRef
from ...playback.choices import Choices

_SAVE_DELAY_MILLISECONDS = 400


class RememberedChoices(QObject):
    """Keeps each song's choices in the user's store.

    A slider makes many changes in a row, so each waits a moment before it is written.
    """

    def __init__(self, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self.ignores_drills = False
        """Loops and the trainer stay in the store, and are not handed out."""
        self._store = store
        self._unsaved: tuple[TuneRef, Choices] | None = None
        self._delay = QTimer(self, singleShot=True, interval=_SAVE_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self.save_now)

    def of(self, tune: TuneRef) -> Choices:
        self.save_now()
        choices = self._stored(tune)
        return choices.without_drills() if self.ignores_drills else choices

    def remember(self, tune: TuneRef, choices: Choices) -> None:
        if self._unsaved and self._unsaved[0] != tune:
            self.save_now()
        if self.ignores_drills:
            choices = choices.with_drills_of(self._stored(tune))
        self._unsaved = tune, choices
        self._delay.start()

    def save_now(self) -> None:
        if self._unsaved:
            tune, choices = self._unsaved
            self._unsaved = None
            self._store.set_choices(tune, choices.to_saved())

    def _stored(self, tune: TuneRef) -> Choices:
        return Choices.from_saved(self._store.choices(tune))
