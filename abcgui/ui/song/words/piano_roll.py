"""The notes of a song as bars that move past a line."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from ....painting.moment import Moment
from ....painting.piano_roll import RollPainter
from ....timeline import Timeline
from ...common.theme import Theme


class PianoRoll(QWidget):
    """Shows a RollPainter's picture, and takes clicks."""

    time_clicked = Signal(float, object)
    """The start of the bar that was clicked, in seconds, and the TimedNote nearest to the pointer."""

    def __init__(self, theme: Theme, timeline: Timeline, *, show_chords: bool) -> None:
        super().__init__()
        self._roll = RollPainter(theme, timeline, show_chords=show_chords)
        self._moment = Moment()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Piano roll")

    def show_moment(self, moment: Moment) -> None:
        self._moment = moment
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._roll.fit(self.size(), self.font())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.time_clicked.emit(*self._roll.place_at(event.position()))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._roll.paint(painter, self._moment)
