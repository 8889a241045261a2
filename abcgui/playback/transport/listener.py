"""What the scheduler tells the rest of the program."""

from enum import Enum


class State(Enum):
    """Whether the song is playing. Stopped is at the start; paused is anywhere."""

    STOPPED = "stopped"
    PLAYING = "playing"
    PAUSED = "paused"


class Listener:
    """What the scheduler tells, on its own thread."""

    def state_changed(self, state: State) -> None:
        pass

    def song_ended(self) -> None:
        pass

    def position_jumped(self) -> None:
        pass

    def speed_changed(self, speed: float) -> None:
        """Hear that the trainer has sped up."""

    def output_changed(self, name: str, problem: str) -> None:
        """Hear of another output. `problem` says why it is silent; it is empty when there is sound."""

    def device_changed(self, name: str) -> None:
        """Hear which sound device the synth is playing on."""

    def output_noticed(self, notice: str) -> None:
        """Hear that there is sound, but not quite as was chosen."""
