"""The open microphone: what it hears, and its set-up."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal

from ...singing.microphone.client import Microphone
from ...singing.microphone.protocol import Heard, Measured, Notice, Opened, OpenMicrophone, Report
from ...system.helpers import Failure
from ..preferences import Preferences
from ..sound import Sound

SILENCE_DECIBELS = -120.0
_PORT_SET_ASIDE = (
    "While Sing is on, the built-in synth plays in place of the MIDI port, so that its sound can be told from your "
    "voice. With headphones, you can keep the port in the microphone's set-up."
)


class Listening(QObject):
    """Hands on the listening process's reports on the window's thread."""

    opened = Signal()
    heard = Signal(object)
    """Some Estimates, each timed by when the sound that it was sung along to was heard."""
    measured = Signal(object)
    """A Measured, in answer to `measure`."""
    noticed = Signal(str)
    failed = Signal(str)
    _reported = Signal(object, object)

    def __init__(self, sound: Sound, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.device = ""
        self.devices: tuple[str, ...] = ()
        """Empty until the microphone is open."""
        self.decibels = SILENCE_DECIBELS
        self._sound = sound
        self._preferences = preferences
        self._microphone: Microphone | None = None
        self._ticket: object | None = None
        """Stands for the microphone whose reports are still wanted."""
        self._reported.connect(self._take, Qt.ConnectionType.QueuedConnection)
        preferences.sing_keeps_port.changed.connect(self._choose_output)
        preferences.output_port.changed.connect(self._choose_output)

    @property
    def knows_our_sound(self) -> bool:
        """Whether we have the sound that is playing, to tell it from the voice.

        False while a MIDI port plays, whose sound we never see.
        """
        return not (self._preferences.output_port.value and self._preferences.sing_keeps_port.value)

    def open(self) -> None:
        self.close_microphone()
        preferences = self._preferences
        self._ticket = object()
        opening = OpenMicrophone(preferences.microphone.value, preferences.microphone_leak_gain.value)
        try:
            self._microphone = Microphone(opening, partial(self._relay, self._ticket))
        except OSError as error:
            self.failed.emit(f"Listening did not start ({error.strerror}).")
            return
        self._sound.set_tap(self._microphone.tell_played)

    def close(self) -> None:
        self.close_microphone()
        self._sound.set_built_in_only(False)
        self.noticed.emit("")

    def close_microphone(self) -> None:
        if self._microphone:
            self._microphone.close()
            self._sound.set_tap(None)
        self._microphone = None
        self._ticket = None
        self.devices = ()
        self.decibels = SILENCE_DECIBELS

    def choose(self, device: str) -> None:
        """Listen on another microphone.

        Empty for the system's own choice. What was measured of the last one does not hold for it.
        """
        self._preferences.microphone.set(device)
        self._preferences.microphone_leak_gain.set(0.0)
        if self._microphone:
            self.open()

    def add_delay(self, milliseconds: int) -> None:
        self._preferences.microphone_delay_ms.step(milliseconds)

    def measure(self) -> None:
        if self._microphone:
            self._microphone.measure(self._sound.choice.device)

    def _choose_output(self) -> None:
        if self.devices:
            self._sound.set_built_in_only(self.knows_our_sound)
            is_set_aside = self.knows_our_sound and bool(self._preferences.output_port.value)
            self.noticed.emit(_PORT_SET_ASIDE if is_set_aside else "")

    def _relay(self, ticket: object, report: Report) -> None:
        with suppress(RuntimeError):  # The window has closed.
            self._reported.emit(ticket, report)

    def _take(self, ticket: object, report: Report) -> None:
        if ticket is not self._ticket:
            return
        match report:
            case Heard(estimates, decibels):
                self.decibels = decibels
                delay_seconds = self._preferences.microphone_delay_ms.value / 1000
                self.heard.emit([estimate._replace(seconds=estimate.seconds - delay_seconds) for estimate in estimates])
            case Opened(device, devices):
                self.device = device
                self.devices = devices
                self._preferences.last_microphone.set(device)
                self._choose_output()
                self.opened.emit()
            case Measured():
                self._remember(report)
                self.measured.emit(report)
            case Notice(text):
                self.noticed.emit(text)
            case Failure(cause):
                self.failed.emit(cause)

    def _remember(self, measured: Measured) -> None:
        """Keep what the chirp measured.

        With headphones the delay stays as it was: the usual one, or as the singer has set it.
        """
        if not measured.problem:
            self._preferences.microphone_leak_gain.set(measured.leak_gain)
        if measured.delay_seconds is not None:
            self._preferences.microphone_delay_ms.set(round(1000 * measured.delay_seconds))
