"""The notes of a song as bars that move past a line."""

from bisect import bisect_left
from itertools import accumulate

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ....timeline import DRUM_CHANNEL, Timeline
from ...common.theme import Theme, colour

_NOW_AT = 0.3
_PIXELS_PER_SECOND = 130
_FEWEST_ROWS = 24
_TALLEST_ROW_PIXELS = 20
_TOP_PIXELS = 34
_MOST_NOTES_DRAWN = 3000
_BLACK_KEYS = (1, 3, 6, 8, 10)


class PianoRoll(QWidget):
    time_clicked = Signal(float)

    def __init__(self, theme: Theme, timeline: Timeline, show_chords: bool) -> None:
        super().__init__()
        self.seconds = 0.0
        self._theme, self._timeline, self._show_chords = theme, timeline, show_chords
        self._started = False
        self._notes = [note for note in timeline.notes if note.channel != DRUM_CHANNEL] or list(timeline.notes)
        self._ends = [timeline.end_seconds(note) for note in self._notes]
        self._latest_ends = list(accumulate(self._ends, max))
        self._tints = {
            part.id: colour(theme.muted, 0.35)
            if part.is_accompaniment
            else colour(theme.voices[index % len(theme.voices)])
            for index, part in enumerate(timeline.parts)
        }
        pitches = [note.pitch for note in self._notes] or [60]
        spare = max(2, (_FEWEST_ROWS - (max(pitches) - min(pitches))) // 2)
        self._pitches = range(min(pitches) - spare, max(pitches) + spare + 1)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Piano roll")

    def set_position(self, seconds: float, started: bool = True) -> None:
        self.seconds, self._started = seconds, started
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.time_clicked.emit(
                self._timeline.bars[self._timeline.bar_index_at(self._time_at(event.position().x()))].seconds
            )

    def paintEvent(self, event: QPaintEvent) -> None:
        row_height = min(_TALLEST_ROW_PIXELS, max(1, self.height() - _TOP_PIXELS - 12) / len(self._pitches))
        top = _TOP_PIXELS + (self.height() - _TOP_PIXELS - 12 - row_height * len(self._pitches)) / 2
        area = QRectF(0, top, self.width(), row_height * len(self._pitches))
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._theme.ground)
            self._draw_grid(painter, area, row_height)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_notes(painter, area, row_height)
            painter.fillRect(
                QRectF(self._x(self.seconds) - 1, area.top(), 2, area.height()), colour(self._theme.current, 0.8)
            )

    def _x(self, seconds: float) -> float:
        return self.width() * _NOW_AT + (seconds - self.seconds) * _PIXELS_PER_SECOND

    def _time_at(self, x: float) -> float:
        return self.seconds + (x - self.width() * _NOW_AT) / _PIXELS_PER_SECOND

    def _draw_grid(self, painter: QPainter, area: QRectF, row_height: float) -> None:
        timeline, theme = self._timeline, self._theme
        start, end = self._time_at(-60), self._time_at(self.width())
        for index, pitch in enumerate(reversed(self._pitches)):
            if pitch % 12 in _BLACK_KEYS:
                painter.fillRect(QRectF(0, area.top() + index * row_height, self.width(), row_height), theme.panel)
        painter.setPen(theme.muted)
        for bar in timeline.bars[timeline.bar_index_at(start) : timeline.bar_index_at(end) + 1][:200]:
            painter.fillRect(QRectF(self._x(bar.seconds), area.top(), 1, area.height()), theme.line)
            painter.drawText(QPointF(self._x(bar.seconds) + 5, area.top() + 14), str(bar.number or ""))
        painter.setPen(theme.accent)
        first, last = (bisect_left(timeline.chords, time, key=lambda chord: chord.seconds) for time in (start, end))
        for chord in timeline.chords[first:last][:200] if self._show_chords else ():
            painter.drawText(QPointF(self._x(chord.seconds), area.top() - 8), chord.text)

    def _draw_notes(self, painter: QPainter, area: QRectF, row_height: float) -> None:
        first, end = bisect_left(self._latest_ends, self._time_at(0)), self._time_at(self.width())
        painter.setPen(Qt.PenStyle.NoPen)
        for index in range(first, min(len(self._notes), first + _MOST_NOTES_DRAWN)):
            note, ends = self._notes[index], self._ends[index]
            if note.seconds > end:
                break
            sounding = self._started and note.seconds <= self.seconds < ends and note.kind != "accompaniment"
            painter.setBrush(colour(self._theme.current) if sounding else self._tints[note.voice])
            painter.setOpacity(0.45 if ends <= self.seconds else 1.0)
            left, right = max(-10.0, self._x(note.seconds)), min(self.width() + 10.0, self._x(ends))
            top = area.top() + (self._pitches[-1] - note.pitch) * row_height
            painter.drawRoundedRect(QRectF(left + 1, top, max(2.0, right - left - 2), max(2.0, row_height)), 3, 3)
        painter.setOpacity(1.0)
