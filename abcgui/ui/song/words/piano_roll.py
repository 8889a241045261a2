"""The notes of a song as bars that move past a line."""

from bisect import bisect_left
from itertools import accumulate

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ....timeline import DRUM_CHANNEL, TimedNote, Timeline
from ...common.theme import Theme, colour

_NOW_AT = 0.3
"""As a share of the width."""
_PIXELS_PER_SECOND = 130
_FEWEST_ROWS = 24
_TALLEST_ROW_PIXELS = 20
_TOP_PIXELS = 34
_BOTTOM_PIXELS = 12
_WIDEST_LABEL_PIXELS = 60
_MOST_NOTES_DRAWN = 3000
_MOST_LABELS_DRAWN = 200
_BLACK_KEYS = (1, 3, 6, 8, 10)


class PianoRoll(QWidget):
    """A row for each pitch and a colour for each voice. Drums are drawn only where there is nothing else."""

    time_clicked = Signal(float, object)
    """The start of the bar that was clicked, in seconds, and the TimedNote nearest to the pointer."""

    def __init__(self, theme: Theme, timeline: Timeline, *, show_chords: bool) -> None:
        super().__init__()
        self.seconds = 0.0
        self._started = False
        self._theme = theme
        self._timeline = timeline
        self._show_chords = show_chords
        self._notes = [note for note in timeline.notes if note.channel != DRUM_CHANNEL] or list(timeline.notes)
        self._ends = [timeline.end_seconds(note) for note in self._notes]
        self._latest_ends = list(accumulate(self._ends, max))
        self._tints = _voice_tints(timeline, theme)
        self._pitches = _pitch_range(self._notes)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Piano roll")

    def set_position(self, seconds: float, started: bool) -> None:
        """Show a moment of the song. Nothing is lit until the song has `started`."""
        self.seconds = seconds
        self._started = started
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            index = self._timeline.bar_index_at(self._time_at(event.position().x()))
            self.time_clicked.emit(self._timeline.bars[index].seconds, self._note_near(event.position()))

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self._area()
        row_height = area.height() / len(self._pitches)
        now_line = QRectF(self._x(self.seconds) - 1, area.top(), 2, area.height())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._theme.ground)
            self._draw_black_keys(painter, area, row_height)
            self._draw_bars(painter, area)
            if self._show_chords:
                self._draw_chords(painter, area)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_notes(painter, area, row_height)
            painter.fillRect(now_line, colour(self._theme.current, 0.8))

    def _area(self) -> QRectF:
        room = self.height() - _TOP_PIXELS - _BOTTOM_PIXELS
        height = min(_TALLEST_ROW_PIXELS * len(self._pitches), max(1, room))
        return QRectF(0, _TOP_PIXELS + (room - height) / 2, self.width(), height)

    def _note_near(self, place: QPointF) -> TimedNote | None:
        area = self._area()
        row_height = area.height() / len(self._pitches)
        seconds = self._time_at(place.x())

        def distance_pixels(index: int) -> float:
            note = self._notes[index]
            across = max(note.seconds - seconds, seconds - self._ends[index], 0) * _PIXELS_PER_SECOND
            return across + abs(area.top() + (self._pitches[-1] - note.pitch + 0.5) * row_height - place.y())

        first = min(bisect_left(self._latest_ends, self._time_at(0)), len(self._notes) - 1)
        drawn = range(max(0, first), min(len(self._notes), first + _MOST_NOTES_DRAWN))
        written = [index for index in drawn if self._notes[index].kind != "accompaniment"]
        return self._notes[min(written, key=distance_pixels)] if written else None

    def _x(self, seconds: float) -> float:
        return self.width() * _NOW_AT + (seconds - self.seconds) * _PIXELS_PER_SECOND

    def _time_at(self, x: float) -> float:
        return self.seconds + (x - self.width() * _NOW_AT) / _PIXELS_PER_SECOND

    def _draw_black_keys(self, painter: QPainter, area: QRectF, row_height: float) -> None:
        for index, pitch in enumerate(reversed(self._pitches)):
            if pitch % 12 in _BLACK_KEYS:
                top = area.top() + index * row_height
                painter.fillRect(QRectF(0, top, self.width(), row_height), self._theme.panel)

    def _draw_bars(self, painter: QPainter, area: QRectF) -> None:
        first = self._timeline.bar_index_at(self._time_at(-_WIDEST_LABEL_PIXELS))
        last = self._timeline.bar_index_at(self._time_at(self.width()))
        painter.setPen(self._theme.muted)
        for bar in self._timeline.bars[first : last + 1][:_MOST_LABELS_DRAWN]:
            x = self._x(bar.seconds)
            painter.fillRect(QRectF(x, area.top(), 1, area.height()), self._theme.line)
            painter.drawText(QPointF(x + 5, area.top() + 14), str(bar.number or ""))

    def _draw_chords(self, painter: QPainter, area: QRectF) -> None:
        chords = self._timeline.chords
        first = bisect_left(chords, self._time_at(-_WIDEST_LABEL_PIXELS), key=lambda chord: chord.seconds)
        end = bisect_left(chords, self._time_at(self.width()), key=lambda chord: chord.seconds)
        painter.setPen(self._theme.accent)
        for chord in chords[first:end][:_MOST_LABELS_DRAWN]:
            painter.drawText(QPointF(self._x(chord.seconds), area.top() - 8), chord.text)

    def _draw_notes(self, painter: QPainter, area: QRectF, row_height: float) -> None:
        first = bisect_left(self._latest_ends, self._time_at(0))
        right_edge_seconds = self._time_at(self.width())
        painter.setPen(Qt.PenStyle.NoPen)
        for index in range(first, min(len(self._notes), first + _MOST_NOTES_DRAWN)):
            note = self._notes[index]
            ends = self._ends[index]
            if note.seconds > right_edge_seconds:
                break
            sounding = self._started and note.seconds <= self.seconds < ends and note.kind != "accompaniment"
            painter.setBrush(colour(self._theme.current) if sounding else self._tints[note.voice])
            painter.setOpacity(0.45 if ends <= self.seconds else 1.0)
            left = max(-10.0, self._x(note.seconds))
            right = min(self.width() + 10.0, self._x(ends))
            top = area.top() + (self._pitches[-1] - note.pitch) * row_height
            painter.drawRoundedRect(QRectF(left + 1, top, max(2.0, right - left - 2), max(2.0, row_height)), 3, 3)
        painter.setOpacity(1.0)


def _voice_tints(timeline: Timeline, theme: Theme) -> dict[str, QColor]:
    tints = {}
    for index, part in enumerate(timeline.parts):
        if part.is_accompaniment:
            tints[part.id] = colour(theme.muted, 0.35)
        else:
            tints[part.id] = colour(theme.voices[index % len(theme.voices)])
    return tints


def _pitch_range(notes: list[TimedNote]) -> range:
    """Those of the notes, with a few to spare above and below."""
    pitches = [note.pitch for note in notes] or [60]
    spare = max(2, (_FEWEST_ROWS - (max(pitches) - min(pitches))) // 2)
    return range(min(pitches) - spare, max(pitches) + spare + 1)
