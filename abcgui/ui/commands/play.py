"""The commands of the Play menu."""

from functools import partial

from ...playback import State
from ...session import Session
from ..common.look import Look
from .actions import ActionMaker

_VOLUME_STEP_PERCENT = 5


class PlayCommands:
    """The commands for playing, moving through the song and the list, and the volume."""

    def __init__(self, make: ActionMaker, session: Session, look: Look) -> None:
        player = self._player = session.player
        queue = self._queue = session.queue
        volume = session.preferences.volume_percent
        self._look = look

        self.toggle = make.action("&Play", session.presenter.play_or_pause, keys="Space")
        self.stop = make.action("&Stop", player.scheduler.stop, keys="S", icon="stop", needs_song=True)
        self.back = make.action("Back a bar", partial(player.step_bars, -1), keys="Left", needs_song=True)
        self.forward = make.action("Forward a bar", partial(player.step_bars, 1), keys="Right", needs_song=True)
        go_by = session.order.go_by
        self.previous_section = make.action("Back a section", partial(go_by, -1), keys="[", needs_song=True)
        self.next_section = make.action("On to the next section", partial(go_by, 1), keys="]", needs_song=True)
        self.previous = make.action("Previous song", queue.previous, keys="Ctrl+Left", icon="previous")
        self.next = make.action("Next song", queue.next, keys="Ctrl+Right", icon="next")
        self.play_through = make.switch("Play through the list", queue.set_plays_through, keys="Ctrl+T", icon="onward")
        self.louder = make.action("Louder", partial(volume.step, _VOLUME_STEP_PERCENT), keys="Alt+Up")
        self.softer = make.action("Softer", partial(volume.step, -_VOLUME_STEP_PERCENT), keys="Alt+Down")

        self.toggle.setAutoRepeat(False)
        player.state_changed.connect(self._show_state)
        queue.changed.connect(self._show_queue)
        self._show_state()
        self._show_queue()

    def _show_state(self) -> None:
        playing = self._player.state is State.PLAYING
        self.toggle.setText("&Pause" if playing else "&Play")
        self._look.give_icon(self.toggle, "pause" if playing else "play", on_accent=True)

    def _show_queue(self) -> None:
        self.play_through.setChecked(self._queue.plays_through)
