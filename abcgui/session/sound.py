"""Where the sound goes and how loud it is, and why there is none."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from ..playback import OutputChoice, open_output
from ..playback.outputs.interface import Tap
from ..playback.outputs.synth.output import list_devices
from ..playback.transport.thread import SchedulerThread
from .background import Background
from .preferences import Preferences


class Sound(QObject):
    """Keeps the scheduler on the output, and at the volume, that the preferences name."""

    output_changed = Signal()
    outputs_listed = Signal(object)
    """A list of OutputInfo, in answer to `find_outputs`."""
    devices_listed = Signal(object)
    """A list of the sound devices' names, in a later answer to it."""
    noticed = Signal(str)
    """There is sound, but not with the font or device that was chosen."""

    def __init__(self, scheduler_thread: SchedulerThread, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.output_name = ""
        self.problem = ""
        """Why it is silent; empty when there is sound."""
        self._scheduler_thread = scheduler_thread
        self._scheduler = scheduler_thread.scheduler
        self._preferences = preferences
        self._is_built_in_only = False
        scheduler_thread.output_changed.connect(self._take_output)
        self._listing = Background(self)
        scheduler_thread.output_noticed.connect(self.noticed)
        scheduler_thread.outputs_listed.connect(self.outputs_listed)
        scheduler_thread.device_changed.connect(preferences.last_output.set)
        preferences.volume_percent.changed.connect(self._apply_volume)
        self._apply_volume()
        self.open()

    @property
    def choice(self) -> OutputChoice:
        return OutputChoice(
            port=self._preferences.output_port.value,
            soundfont=self._preferences.soundfont.value,
            device=self._preferences.sound_device.value,
            reverb=self._preferences.reverb.value,
        )

    def choose(self, choice: OutputChoice) -> None:
        self._preferences.output_port.set(choice.port)
        self._preferences.soundfont.set(choice.soundfont)
        self._preferences.sound_device.set(choice.device)
        self._preferences.reverb.set(choice.reverb)
        self.open()

    def open(self) -> None:
        """Open the chosen output, or try it again."""
        choice = self.choice._replace(port="") if self._is_built_in_only else self.choice
        self._scheduler.use_output(partial(open_output, choice))

    def set_built_in_only(self, wanted: bool) -> None:
        """Use only the built-in synth, or not.

        While this holds, the built-in synth plays in place of a chosen MIDI port. The choice is kept.
        """
        if wanted != self._is_built_in_only:
            self._is_built_in_only = wanted
            if self.choice.port:
                self.open()

    def set_tap(self, tap: Tap | None) -> None:
        self._scheduler.set_tap(tap)

    def find_outputs(self) -> None:
        self._scheduler_thread.find_outputs()
        if not self._listing.busy:
            self._listing.run(list_devices, done=self.devices_listed.emit)

    def _apply_volume(self) -> None:
        self._scheduler.set_volume(self._preferences.volume_percent.value / 100)

    def _take_output(self, name: str, problem: str) -> None:
        self.output_name = name
        self.problem = problem
        if self.choice.port and not (problem or self._is_built_in_only):
            self._preferences.last_output.set(self.choice.port)
        self.output_changed.emit()
