"""How loud the microphone's sound is."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ...session.singing.listening import Listening
from ..common.theme import Theme, colour

_QUIETEST_DECIBELS = -60.0
_TOO_LOUD_SHARE = 0.9
_FALL_PER_BLOCK = 0.05


class LevelMeter(QWidget):
    """A row of lights, which rises at once and falls slowly."""

    def __init__(self, listening: Listening, theme: Theme, *, lights: int) -> None:
        super().__init__()
        self.theme = theme
        self.lit = 0
        self._listening = listening
        self._lights = lights
        self._share = 0.0
        self.setAccessibleName("Microphone level")
        listening.heard.connect(self._measure)

    def paintEvent(self, event: QPaintEvent) -> None:
        step = self.width() / self._lights
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for light in range(self._lights):
                tint = self.theme.current if light >= _TOO_LOUD_SHARE * self._lights else self.theme.accent
                painter.setBrush(colour(tint if light < self.lit else self.theme.track))
                painter.drawRoundedRect(QRectF(light * step, 0, 0.6 * step, self.height()), step / 4, step / 4)

    def _measure(self) -> None:
        self._share = max(1 - self._listening.decibels / _QUIETEST_DECIBELS, self._share - _FALL_PER_BLOCK, 0.0)
        lit = round(self._share * self._lights)
        if lit != self.lit:
            self.lit = lit
            self.update()
