"""Runs the scheduler on a QThread, and passes on what it tells as signals."""

from PySide6.QtCore import QThread, Signal

from ..outputs.discovery import list_outputs
from ..outputs.interface import SilentOutput
from .listener import Listener, State
from .scheduler import Scheduler


class SchedulerThread(QThread):
    """Runs the scheduler on a thread. Its signals are those of a `Listener`, and arrive on the thread that made it."""

    state_changed = Signal(object)
    song_ended = Signal()
    position_jumped = Signal()
    speed_changed = Signal(float)
    output_changed = Signal(str, str)
    device_changed = Signal(str)
    output_noticed = Signal(str)
    outputs_listed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.scheduler = Scheduler(SilentOutput(), listener=_Relay(self))

    def run(self) -> None:
        self.scheduler.run()

    def find_outputs(self) -> None:
        """Ask for the list of outputs.

        Answered by `outputs_listed`. Listing ports is safe only on the thread that owns them.
        """
        self.scheduler.call(lambda: self.outputs_listed.emit(list_outputs()))

    def shut_down(self) -> None:
        self.scheduler.quit()
        self.wait()


class _Relay(Listener):
    def __init__(self, thread: SchedulerThread) -> None:
        self._thread = thread

    def state_changed(self, state: State) -> None:
        self._thread.state_changed.emit(state)

    def song_ended(self) -> None:
        self._thread.song_ended.emit()

    def position_jumped(self) -> None:
        self._thread.position_jumped.emit()

    def speed_changed(self, speed: float) -> None:
        self._thread.speed_changed.emit(speed)

    def output_changed(self, name: str, problem: str) -> None:
        self._thread.output_changed.emit(name, problem)

    def device_changed(self, name: str) -> None:
        self._thread.device_changed.emit(name)

    def output_noticed(self, notice: str) -> None:
        self._thread.output_noticed.emit(notice)
