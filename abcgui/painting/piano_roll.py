"""Draws the notes of a song as bars that move past a line."""

from bisect import bisect_left
from itertools import accumulate

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter

from ..timeline import DRUM_CHANNEL, TimedNote, Timeline
from .colours import Theme, colour
from .moment import Moment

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


class RollPainter:
    """A row for each pitch and a colour for each voice. Drums are drawn only where there is nothing else."""

    def __init__(self, theme: Theme, timeline: Timeline, *, show_chords: bool = False) -> None:
        self._theme = theme
        self._timeline = timeline
        self._show_chords = show_chords
        self._notes = [note for note in timeline.notes if note.channel != DRUM_CHANNEL] or list(timeline.notes)
        self._ends = [timeline.end_seconds(note) for note in self._notes]
        self._latest_ends = list(accumulate(self._ends, max))
        self._tints = _voice_tints(timeline, theme)
        self._pitches = _pitch_range(self._notes)
        self._size = QSize()
        self._font = QFont()
        self._moment = Moment()
        """The one last drawn."""

    def fit(self, size: QSize, font: QFont) -> None:
        self._size = size
        self._font = font

    def paint(self, painter: QPainter, moment: Moment) -> None:
        self._moment = moment
        area = self._area()
        row_height = area.height() / len(self._pitches)
        painter.fillRect(QRectF(QPointF(), self._size), self._theme.ground)
        painter.setFont(self._font)
        self._draw_black_keys(painter, area, row_height)
        self._draw_bars(painter, area)
        if self._show_chords:
            self._draw_chords(painter, area)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._draw_notes(painter, area, row_height)
        now_line = QRectF(self._x(moment.seconds) - 1, area.top(), 2, area.height())
        painter.fillRect(now_line, colour(self._theme.current, 0.8))

    def changed_area(self, before: Moment, after: Moment) -> QRect:
        return QRect() if before == after else QRect(QPoint(), self._size)

    def place_at(self, point: QPointF) -> tuple[float, TimedNote | None]:
        """Return the start of the bar that was last drawn at a point, in seconds, and the nearest note."""
        bar = self._timeline.bars[self._timeline.bar_index_at(self._time_at(point.x()))]
        return bar.seconds, self._note_near(point)

    def _area(self) -> QRectF:
        room = self._size.height() - _TOP_PIXELS - _BOTTOM_PIXELS
        height = min(_TALLEST_ROW_PIXELS * len(self._pitches), max(1, room))
        return QRectF(0, _TOP_PIXELS + (room - height) / 2, self._size.width(), height)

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
        return self._size.width() * _NOW_AT + (seconds - self._moment.seconds) * _PIXELS_PER_SECOND

    def _time_at(self, x: float) -> float:
        return self._moment.seconds + (x - self._size.width() * _NOW_AT) / _PIXELS_PER_SECOND

    def _draw_black_keys(self, painter: QPainter, area: QRectF, row_height: float) -> None:
        for index, pitch in enumerate(reversed(self._pitches)):
            if pitch % 12 in _BLACK_KEYS:
                top = area.top() + index * row_height
                painter.fillRect(QRectF(0, top, self._size.width(), row_height), self._theme.panel)

    def _draw_bars(self, painter: QPainter, area: QRectF) -> None:
        first = self._timeline.bar_index_at(self._time_at(-_WIDEST_LABEL_PIXELS))
        last = self._timeline.bar_index_at(self._time_at(self._size.width()))
        painter.setPen(self._theme.muted)
        for bar in self._timeline.bars[first : last + 1][:_MOST_LABELS_DRAWN]:
            x = self._x(bar.seconds)
            painter.fillRect(QRectF(x, area.top(), 1, area.height()), self._theme.line)
            painter.drawText(QPointF(x + 5, area.top() + 14), str(bar.number or ""))

    def _draw_chords(self, painter: QPainter, area: QRectF) -> None:
        chords = self._timeline.chords
        first = bisect_left(chords, self._time_at(-_WIDEST_LABEL_PIXELS), key=lambda chord: chord.seconds)
        end = bisect_left(chords, self._time_at(self._size.width()), key=lambda chord: chord.seconds)
        painter.setPen(self._theme.accent)
        for chord in chords[first:end][:_MOST_LABELS_DRAWN]:
            painter.drawText(QPointF(self._x(chord.seconds), area.top() - 8), chord.text)

    def _draw_notes(self, painter: QPainter, area: QRectF, row_height: float) -> None:
        first = bisect_left(self._latest_ends, self._time_at(0))
        seconds = self._moment.seconds
        started = self._moment.started
        right_edge_seconds = self._time_at(self._size.width())
        painter.setPen(Qt.PenStyle.NoPen)
        for index in range(first, min(len(self._notes), first + _MOST_NOTES_DRAWN)):
            note = self._notes[index]
            ends = self._ends[index]
            if note.seconds > right_edge_seconds:
                break
            sounding = started and note.seconds <= seconds < ends and note.kind != "accompaniment"
            painter.setBrush(colour(self._theme.current) if sounding else self._tints[note.voice])
            painter.setOpacity(0.45 if ends <= seconds else 1.0)
            left = max(-10.0, self._x(note.seconds))
            right = min(self._size.width() + 10.0, self._x(ends))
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
