"""The commands for singing into the microphone."""

from ...session import Session
from .actions import ActionMaker


class SingCommands:
    """Sing needs a song to be turned on, but can always be turned off."""

    def __init__(self, make: ActionMaker, session: Session) -> None:
        self._sing = session.sing
        self._player = session.player
        self.toggle = make.switch("Sing into the microphone", self._turn, keys="Ctrl+Shift+M V", icon="microphone")
        self.set_up = make.action("Set up the microphone…", needs_song=True)
        self.find_key = make.action("Find my key…", needs_song=True)
        self.mark_recording = make.action("Mark a recording…", needs_song=True)
        self._sing.switched.connect(self._show)
        self._player.performance_changed.connect(self._show)
        self._show()

    def _turn(self, on: bool) -> None:
        self._sing.turn(on)
        if on:
            self._player.play()

    def _show(self) -> None:
        self.toggle.setChecked(self._sing.is_on)
        self.toggle.setEnabled(self._sing.is_on or self._player.performance is not None)
