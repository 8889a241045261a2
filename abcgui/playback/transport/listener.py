"""What the scheduler tells the rest of the program."""

from enum import Enum


class State(Enum):
    """Stopped is at the start; paused is anywhere."""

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
        """The trainer has sped up."""

    def output_changed(self, name: str, problem: str) -> None:
        """`problem` says why it is silent; it is empty when there is sound."""

    def output_noticed(self, notice: str) -> None:
        """There is sound, but not quite as was chosen."""
