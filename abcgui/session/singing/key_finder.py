"""Asks for a low note and a high one, and remembers the range between them."""

from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from ...singing.marking.vocal_range import NARROWEST_SEMITONES, HeldNote, VocalRange
from ...singing.pitch_estimate import PitchEstimate
from ..preferences import Preferences
from .listening import Listening


class KeyFinderStep(Enum):
    """What the singer is asked for."""

    LOW = auto()
    HIGH = auto()
    DONE = auto()


class KeyFinder(QObject):
    """Finds a singer's range. Listens for as long as it exists."""

    changed = Signal()

    def __init__(self, listening: Listening, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.step = KeyFinderStep.LOW
        self.held = HeldNote()
        self.low = 0
        self.high = 0
        self._preferences = preferences
        listening.heard.connect(self._hear)

    @property
    def found(self) -> VocalRange:
        return VocalRange(self.low, self.high)

    def start_again(self) -> None:
        self._go_to(KeyFinderStep.LOW)
        self.changed.emit()

    def _go_to(self, step: KeyFinderStep) -> None:
        self.step = step
        self.held = HeldNote()

    def _hear(self, estimates: list[PitchEstimate]) -> None:
        if self.step is KeyFinderStep.DONE:
            return
        for estimate in estimates:
            self.held.add(self._unless_too_low(estimate))
        if self.held.progress == 1 and self.held.pitch is not None:
            self._take_note(self.held.pitch)
        self.changed.emit()

    def _unless_too_low(self, estimate: PitchEstimate) -> PitchEstimate:
        """The low note, still being held, is not the high one."""
        too_low = self.step is KeyFinderStep.HIGH and (estimate.pitch or 0) < self.low + NARROWEST_SEMITONES
        return estimate._replace(pitch=None) if too_low else estimate

    def _take_note(self, pitch: int) -> None:
        if self.step is KeyFinderStep.LOW:
            self.low = pitch
            self._go_to(KeyFinderStep.HIGH)
            return
        self.high = pitch
        self._go_to(KeyFinderStep.DONE)
        self._preferences.lowest_note.set(self.low)
        self._preferences.highest_note.set(self.high)
