"""The singer's pitch on the lane: a solid line where it is in tune, and a row of small triangles where it is not."""

from collections.abc import Iterator, Reversible
from itertools import groupby, takewhile
from statistics import median
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from ...singing.marking.marks import IN_TUNE_SEMITONES, TIMING_SLACK_SECONDS, Verdict, semitones_off
from ...singing.marking.part import Target
from ...singing.pitch_estimate import PitchEstimate
from ..common.theme import Theme, colour
from .lane_layout import LaneLayout
from .signs import draw_sign, round_pen, verdict_colour

_LEAP_SEMITONES = 3.0
_GAP_SECONDS = 0.1
_FEWEST_POINTS = 3
_STEADYING_POINTS = 4
_FRESH_SECONDS = 0.3


class TracePoint(NamedTuple):
    """A reading, moved to the octave of the note that it was sung on."""

    seconds: float
    pitch: float
    note: Target


class Judged(NamedTuple):
    """A point of the trace, and how it is drawn."""

    point: TracePoint
    verdict: Verdict
    """`NOT_HEARD` in a rest, where there is nothing to be in tune with."""


def strokes(trace: Reversible[PitchEstimate], layout: LaneLayout) -> list[list[Judged]]:
    """The unbroken runs that are in view. A blip is left out, unless it is the latest and may yet grow."""
    left_seconds = layout.time_at(0)
    in_view = list(takewhile(lambda estimate: estimate.seconds > left_seconds, reversed(trace)))[::-1]
    runs: list[list[TracePoint]] = []
    for estimate in in_view:
        if estimate.pitch is None:
            continue
        note = layout.nearest_note(estimate.seconds)
        point = TracePoint(
            estimate.seconds, layout.within(note.pitch + semitones_off(estimate.pitch, note.pitch)), note
        )
        last = runs[-1][-1] if runs else None
        if last and point.seconds - last.seconds < _GAP_SECONDS and abs(point.pitch - last.pitch) < _LEAP_SEMITONES:
            runs[-1].append(point)
        else:
            runs.append([point])
    return [list(_judged(run)) for run in runs if len(run) >= _FEWEST_POINTS or run[-1].seconds == in_view[-1].seconds]


def _judged(run: list[TracePoint]) -> Iterator[Judged]:
    """Judge whether each point is in tune, as the marks go: by the centre of a vibrato, and with no blame for the
    moment of changing notes.
    """
    for note, group in groupby(run, key=lambda point: point.note):
        points = list(group)
        offs = [point.pitch - note.pitch for point in points]
        for index, point in enumerate(points):
            off = median(offs[max(0, index - _STEADYING_POINTS) : index + _STEADYING_POINTS + 1])
            inside_seconds = min(point.seconds - note.seconds, note.end_seconds - point.seconds)
            if abs(off) <= IN_TUNE_SEMITONES and inside_seconds >= 0:
                yield Judged(point, Verdict.IN_TUNE)
            elif inside_seconds < TIMING_SLACK_SECONDS:
                yield Judged(point, Verdict.NOT_HEARD)
            else:
                yield Judged(point, Verdict.SHARP if off > 0 else Verdict.FLAT)


class TracePainter:
    """Draws the singer's pitch, for one frame."""

    def __init__(self, painter: QPainter, layout: LaneLayout, theme: Theme) -> None:
        self._painter = painter
        self._layout = layout
        self._theme = theme
        self._width = max(2.0, layout.text_pixels / 8)

    def fill_bars(self, stroke: list[Judged]) -> None:
        """Fill the bars of the notes where they were sung in tune."""
        painter = self._painter
        radius = self._layout.bar_pixels / 2
        for (note, verdict), group in groupby(stroke, key=lambda judged: (judged.point.note, judged.verdict)):
            if verdict is Verdict.IN_TUNE:
                times = [judged.point.seconds for judged in group]
                start = times[0] - TIMING_SLACK_SECONDS
                end = min(times[-1] + TIMING_SLACK_SECONDS, self._layout.seconds)
                bar = self._layout.bar(note)
                bar.setLeft(max(bar.left(), self._layout.x(start)))
                bar.setRight(min(bar.right(), self._layout.x(end)))
                painter.setPen(Qt.PenStyle.NoPen)
                for layer in (colour(self._theme.ground), colour(self._theme.accent, 0.42)):
                    painter.setBrush(layer)
                    painter.drawRoundedRect(bar, radius, radius)

    def draw_stroke(self, stroke: list[Judged]) -> None:
        places = [self._place(judged.point) for judged in stroke]
        start = 0
        for verdict, group in groupby(stroke, key=lambda judged: judged.verdict):
            end = start + len(list(group))
            line = places[max(0, start - 1) : end]
            if verdict is Verdict.IN_TUNE:
                self._draw_line(line, self._theme.accent, 1.15 * self._width)
            elif verdict is Verdict.NOT_HEARD:
                self._draw_line(line, self._theme.muted, 0.6 * self._width)
            else:
                self._draw_line(line, self._theme.current, 0.5 * self._width)
                self._draw_triangles(stroke[start:end])
            start = end

    def draw_head(self, latest: Judged) -> None:
        """Draw where the singer is now, and in a word which way they are off."""
        if self._layout.seconds - latest.point.seconds > _FRESH_SECONDS:
            return
        painter = self._painter
        centre = self._place(latest.point)
        radius = 2.4 * self._width
        if latest.verdict in (Verdict.IN_TUNE, Verdict.NOT_HEARD):
            painter.setPen(round_pen(colour(self._theme.ground), 0.7 * self._width))
            painter.setBrush(colour(self._theme.accent if latest.verdict is Verdict.IN_TUNE else self._theme.muted))
            painter.drawEllipse(centre, radius, radius)
            return
        draw_sign(painter, latest.verdict, centre, 1.3 * radius, verdict_colour(latest.verdict, self._theme))
        metrics = QFontMetricsF(self._layout.small_font)
        tag = QRectF(0, 0, metrics.horizontalAdvance(latest.verdict.value) + metrics.height(), 1.3 * metrics.height())
        away = 1 if latest.verdict is Verdict.FLAT else -1
        tag.moveCenter(centre + QPointF(0, away * (1.9 * radius + tag.height() / 2)))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.drawRoundedRect(tag, tag.height() / 2, tag.height() / 2)
        painter.setPen(self._theme.ground)
        painter.setFont(self._layout.small_font)
        painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, latest.verdict.value)

    def _place(self, point: TracePoint) -> QPointF:
        return QPointF(self._layout.x(point.seconds), self._layout.y(point.pitch))

    def _draw_line(self, places: list[QPointF], tint: str, width: float) -> None:
        self._painter.setPen(round_pen(colour(tint), width))
        self._painter.drawPolyline(places)

    def _draw_triangles(self, run: list[Judged]) -> None:
        spacing = 6.5 * self._width
        next_x = self._layout.x(run[0].point.seconds) + spacing / 3
        for judged in run:
            place = self._place(judged.point)
            if place.x() >= next_x:
                draw_sign(self._painter, judged.verdict, place, 1.7 * self._width, colour(self._theme.current))
                next_x = place.x() + spacing
