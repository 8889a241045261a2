"""Asks for a low note and a high one, and remembers the range between them."""

from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from ...singing.marking.vocal_range import NARROWEST_SEMITONES, HeldNote, VocalRange
from ...singing.pitch_estimate import Reading
from ..preferences import Preferences
from .listening import Listening


class Step(Enum):
    """What the singer is asked for."""

    LOW = auto()
    HIGH = auto()
    DONE = auto()


class KeyFinder(QObject):
    """Listens for as long as it exists."""

    changed = Signal()

    def __init__(self, listening: Listening, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.step = Step.LOW
        self.held = HeldNote()
        self.low = 0
        self.high = 0
        self._preferences = preferences
        listening.heard.connect(self._hear)

    @property
    def found(self) -> VocalRange:
        return VocalRange(self.low, self.high)

    def start_again(self) -> None:
        self._go_to(Step.LOW)
        self.changed.emit()

    def _go_to(self, step: Step) -> None:
        self.step = step
        self.held = HeldNote()

    def _hear(self, readings: list[Reading]) -> None:
        if self.step is Step.DONE:
            return
        for reading in readings:
            self.held.add(self._unless_too_low(reading))
        if self.held.progress == 1 and self.held.pitch is not None:
            self._take_note(self.held.pitch)
        self.changed.emit()

    def _unless_too_low(self, reading: Reading) -> Reading:
        """The low note, still being held, is not the high one."""
        too_low = self.step is Step.HIGH and (reading.pitch or 0) < self.low + NARROWEST_SEMITONES
        return reading._replace(pitch=None) if too_low else reading

    def _take_note(self, pitch: int) -> None:
        if self.step is Step.LOW:
            self.low = pitch
            self._go_to(Step.HIGH)
            return
        self.high = pitch
        self._go_to(Step.DONE)
        self._preferences.lowest_note.set(self.low)
        self._preferences.highest_note.set(self.high)
