"""The part's notes as bars that move past a line, with their syllables, the singer's pitch, and each line's mark."""

import time
from bisect import bisect_left
from math import ceil, floor

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from ...playback import State
from ...session import Session
from ...singing.marking.marks import LineMark
from ...singing.marking.part import Target
from ...singing.pitch_estimate import PitchEstimate
from ..common.theme import Theme, colour
from .lane_layout import LaneLayout
from .signs import draw_sign, sized_font, verdict_colour
from .trace import Judged, TracePainter, strokes

_BLACK_KEYS = (1, 3, 6, 8, 10)
_FINEST_ROW_PIXELS = 4
_SMALLEST_TEXT_SHARE = 0.6
_MARKS_IN_VIEW = 12


class Lane(QWidget):
    """The notes to sing, moving past a line.

    It is painted for each of the player's frames. A click plays from the line that it is in.
    """

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__()
        self.theme = theme
        self.strokes: list[list[Judged]] = []
        """The singer's pitch, as it was last painted."""
        self._latest: PitchEstimate | None = None
        self._player = session.player
        self._take = session.sing.take
        self._layout = LaneLayout([], self.size(), self.font())
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("The notes to sing, and your pitch")
        self._take.part_changed.connect(self._lay_out)
        self._take.marked.connect(self.update)
        self._player.choices_changed.connect(self.update)
        self._player.moved.connect(self._move)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        lines = self._take.card.lines
        index = bisect_left(lines, self._layout.time_at(event.position().x()), key=lambda line: line.end_seconds)
        if event.button() == Qt.MouseButton.LeftButton and index < len(lines):
            self._player.play_from(lines[index].seconds)

    def paintEvent(self, event: QPaintEvent) -> None:
        layout = self._layout
        self._follow_the_trace()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.theme.ground)
            self._draw_rows(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            notes = layout.notes_in_view()
            self._draw_bars(painter, notes)
            self._draw_syllables(painter, [note for note in notes if note.syllable])
            self._veil_outside_the_loop(painter)
            self._draw_marks(painter)
            self._draw_trace(painter)

    def _lay_out(self) -> None:
        self._layout = LaneLayout(self._take.card.lines, self.size(), self.font())
        self._move(self._player.position_seconds)

    def _move(self, seconds: float) -> None:
        """Show another moment of the song.

        Through a lead-in the song waits, but the first notes should be seen coming.
        """
        place = self._player.scheduler.place_heard_at(time.perf_counter())
        self._layout.seconds = seconds - max(0.0, place.wait_seconds if place else 0.0)
        self.update()

    def _follow_the_trace(self) -> None:
        """Take the pitches that have been added to the trace. It grows less often than it is painted."""
        trace = self._take.trace
        latest = trace[-1] if trace and self._layout.notes else None
        if latest is not self._latest:
            self._latest = latest
            self.strokes = strokes(trace, self._layout) if latest else []

    def _is_sounding(self, start: float, end: float) -> bool:
        return self._player.state is not State.STOPPED and start <= self._layout.seconds < end

    def _draw_rows(self, painter: QPainter) -> None:
        """Draw the rows behind the notes. As on the piano roll, the rows of the black keys are shaded."""
        layout = self._layout
        area = layout.area
        if layout.semitone_pixels >= _FINEST_ROW_PIXELS:
            reach = layout.semitones / 2
            for pitch in range(floor(layout.middle_pitch - reach), ceil(layout.middle_pitch + reach) + 1):
                if pitch % 12 in _BLACK_KEYS:
                    row = QRectF(0, layout.y(pitch + 0.5), area.width(), layout.semitone_pixels)
                    painter.fillRect(row & area, self.theme.panel)
        painter.fillRect(QRectF(0, area.bottom(), area.width(), self.height()), self.theme.panel)
        for edge in (area.top(), area.bottom(), self.height() - 1):
            painter.fillRect(QRectF(0, edge, area.width(), 1), self.theme.line)
        painter.fillRect(QRectF(layout.now_x - 1, area.top(), 2, area.height()), colour(self.theme.current, 0.8))

    def _draw_bars(self, painter: QPainter, notes: list[Target]) -> None:
        radius = self._layout.bar_pixels / 2
        painter.setPen(Qt.PenStyle.NoPen)
        for note in notes:
            bar = self._layout.bar(note)
            painter.setBrush(colour(self.theme.track))
            painter.drawRoundedRect(bar, radius, radius)
            if bar.right() > self._layout.now_x:  # What is still to sing stands out.
                is_sounding = self._is_sounding(note.seconds, note.end_seconds)
                painter.setClipRect(QRectF(self._layout.now_x, 0, self.width(), self.height()))
                painter.setBrush(colour(self.theme.current if is_sounding else self.theme.muted, 0.85))
                painter.drawRoundedRect(bar, radius, radius)
                painter.setClipping(False)

    def _draw_syllables(self, painter: QPainter, notes: list[Target]) -> None:
        """Draw the syllables under their notes.

        One that is too long for its note is set smaller, and at the last is cut short.
        """
        layout = self._layout
        baseline = layout.area.bottom() + 1.35 * layout.text_pixels
        for note, after in zip(notes, [*notes[1:], None], strict=False):
            left = layout.x(note.seconds) + 1
            room = layout.x(after.seconds) - left - layout.text_pixels / 5 if after else layout.area.width()
            share = room / max(1.0, layout.metrics.horizontalAdvance(note.syllable))
            font = layout.font
            text = note.syllable
            if share < 1:
                font = sized_font(font, floor(layout.text_pixels * max(share, _SMALLEST_TEXT_SHARE)))
                text = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, room + 2)
            painter.setFont(font)
            painter.setPen(self._syllable_colour(note, after))
            painter.drawText(QPointF(left, baseline), text)

    def _syllable_colour(self, note: Target, after: Target | None) -> QColor:
        """Return a syllable's colour, as the words are lit."""
        held_until = self._layout.nearest_note(after.seconds - 0.01).end_seconds if after else note.end_seconds
        if self._is_sounding(note.seconds, min(held_until, after.seconds) if after else held_until):
            return colour(self.theme.current)
        return colour(self.theme.accent if note.seconds < self._layout.seconds else self.theme.text)

    def _veil_outside_the_loop(self, painter: QPainter) -> None:
        performance = self._player.performance
        if loop := performance and self._player.choices.loop_seconds(performance.timeline):
            start, end = (min(max(0.0, self._layout.x(seconds)), self.width()) for seconds in loop)
            veil = colour(self.theme.ground, 0.72)
            painter.fillRect(QRectF(0, 0, start, self.height()), veil)
            painter.fillRect(QRectF(end, 0, self.width() - end, self.height()), veil)

    def _draw_marks(self, painter: QPainter) -> None:
        """Draw the marks, each over the end of its line.

        The latest waits at the left edge, so that there is time to read it.
        """
        layout = self._layout
        ended = bisect_left(self._take.card.lines, layout.seconds, key=lambda line: line.end_seconds)
        marks = self._take.card.marks
        indexes = [index for index in range(ended - _MARKS_IN_VIEW, ended) if index in marks]
        right_limit = float(self.width())
        if self._player.choices.loop_beats and ended in marks:  # The song has gone back to the start of this line.
            self._draw_mark(painter, marks[ended], 0.0, right_limit, waits=True)
            return
        for index in reversed(indexes):
            right = layout.x(marks[index].line.end_seconds)
            right_limit = self._draw_mark(painter, marks[index], right, right_limit, waits=index == indexes[-1])

    def _draw_mark(self, painter: QPainter, mark: LineMark, right: float, right_limit: float, *, waits: bool) -> float:
        """Draw a line's mark. Gives where the one before it must end."""
        layout = self._layout
        metrics = QFontMetricsF(layout.small_font)
        text = f"{mark.mark}  {mark.verdict.value}"
        height = min(1.6 * metrics.height(), layout.area.top() - 7)
        pill = QRectF(0, layout.area.top() - height - 5, metrics.horizontalAdvance(text) + 1.55 * height, height)
        pill.moveRight(min(right, right_limit))
        if waits:
            pill.moveLeft(max(pill.left(), layout.text_pixels))
        tint = verdict_colour(mark.verdict, self.theme)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour(tint.name(), 0.16))
        painter.drawRoundedRect(pill, height / 2, height / 2)
        draw_sign(painter, mark.verdict, QPointF(pill.left() + 0.6 * height, pill.center().y()), height / 4.4, tint)
        painter.setFont(layout.small_font)
        painter.setPen(tint)
        painter.drawText(pill.adjusted(1.1 * height, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, text)
        return pill.left() - height / 4

    def _draw_trace(self, painter: QPainter) -> None:
        trace = TracePainter(painter, self._layout, self.theme)
        for stroke in self.strokes:
            trace.fill_bars(stroke)
        for stroke in self.strokes:
            trace.draw_stroke(stroke)
        if self.strokes and self._player.state is State.PLAYING:
            trace.draw_head(self.strokes[-1][-1])
