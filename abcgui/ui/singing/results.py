"""The end of a song: its score, and the lines to practise."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QToolButton, QWidget

from ...session.singing.take import Result, Take
from ...singing.marking.marks import LineMark, Verdict
from ..common.controls import chip, name_control
from ..common.labels import ElidedLabel, label
from ..common.layouts import STRETCH, Gap, column, empty_out, framed, row
from ..common.theme import Theme, colour
from .signs import draw_sign, round_pen, sized_font, verdict_colour

_PRAISE = ((90, "Beautifully sung"), (75, "Well sung"), (50, "Getting there"), (0, "Keep practising"))
_RING_PIXELS = 124
_ROW_PIXELS = 32
_WIDEST_PIXELS = 720
_ROOM_FOR_REMARKS = 11
"""In heights of a row."""


class ScoreRing(QWidget):
    """A score, inside a ring that is as full as it is."""

    def __init__(self, score: int, theme: Theme, pixels: int) -> None:
        super().__init__()
        self.score = score
        self._theme = theme
        self.setFixedSize(pixels, pixels)
        self.setAccessibleName(f"Score: {score} of 100")

    def paintEvent(self, event: QPaintEvent) -> None:
        thickness = self.width() / 13
        ring = QRectF(self.rect()).adjusted(thickness, thickness, -thickness, -thickness)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(round_pen(colour(self._theme.track), thickness))
            painter.drawEllipse(ring)
            painter.setPen(round_pen(colour(self._theme.accent), thickness))
            painter.drawArc(ring, 90 * 16, round(-360 * 16 * self.score / 100))
            painter.setPen(self._theme.text)
            painter.setFont(sized_font(self.font(), 0.3 * self.width()))
            painter.drawText(ring, Qt.AlignmentFlag.AlignCenter, str(self.score))


class WeakLine(QToolButton):
    """A line's mark, its words and its fault, as a button."""

    def __init__(self, mark: LineMark, theme: Theme, height: int) -> None:
        super().__init__()
        self.mark = mark
        self._theme = theme
        self.setProperty("role", "chip")
        self.setFixedHeight(height)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        name_control(self, f"Loop “{mark.line.text}”: {mark.mark}, {mark.remark}")

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        height = self.height()
        tint = verdict_colour(self.mark.verdict, self._theme)
        plain = sized_font(self.font(), 0.42 * height, bold=False)
        metrics = QFontMetricsF(plain)
        remark = self.mark.remark if self.width() > _ROOM_FOR_REMARKS * height else self.mark.verdict.value
        remark_left = self.width() - metrics.horizontalAdvance(remark) - 0.4 * height
        words = QRectF(1.4 * height, 0, remark_left - 2.2 * height, height)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            draw_sign(painter, self.mark.verdict, QPointF(remark_left - 0.35 * height, height / 2), height / 6, tint)
            painter.setPen(tint)
            painter.setFont(sized_font(plain, 0.46 * height))
            painter.drawText(QRectF(0, 0, 1.4 * height, height), Qt.AlignmentFlag.AlignCenter, str(self.mark.mark))
            painter.setFont(plain)
            painter.drawText(QRectF(remark_left, 0, self.width(), height), Qt.AlignmentFlag.AlignVCenter, remark)
            painter.setPen(self._theme.text)
            text = metrics.elidedText(self.mark.line.text, Qt.TextElideMode.ElideRight, words.width())
            painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, text)


class ResultsPanel(QWidget):
    """The score of a song, and the lines to practise.

    Made afresh for each result. `scale` is 1 in the window, and more on the stage.
    """

    def __init__(self, take: Take, scale: float) -> None:
        super().__init__()
        self.weak_lines: list[WeakLine] = []
        self._take = take
        self._scale = scale
        self._layout = row(margins=(16, 4, 16, 8))
        self.setLayout(self._layout)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def clear(self) -> None:
        empty_out(self._layout)
        self.weak_lines = []

    def show_result(self, result: Result, theme: Theme) -> None:
        self.clear()
        scale = self._scale
        self.weak_lines = [WeakLine(mark, theme, round(_ROW_PIXELS * scale)) for mark in result.weakest]
        for button in self.weak_lines:
            button.clicked.connect(partial(self._loop, button.mark))
        again = chip("Sing again", "Sing it again from the start", self._take.sing_again, checkable=False)
        praise = ElidedLabel(praise_for(result.score, result.weakest), "title")
        advice = ElidedLabel(_advice(result), "muted")
        standing = label(_standing(result), "badge" if _is_record(result) else "muted")
        standing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._enlarge(praise, 20)
        self._enlarge(again, 10)
        gap = round(5 * scale)
        ring = column(STRETCH, ScoreRing(result.score, theme, round(_RING_PIXELS * scale)), standing, STRETCH)
        lines = column(STRETCH, row(praise, again), row(advice), Gap(gap), *self.weak_lines, STRETCH, spacing=gap)
        body = row(ring, lines, spacing=4 * gap)
        body.setStretchFactor(lines, 1)
        card = framed(body)
        card.setMaximumWidth(round(_WIDEST_PIXELS * scale))
        self._layout.addWidget(card)
        card.show()

    def _enlarge(self, widget: QLabel | QToolButton, points: int) -> None:
        if self._scale > 1:
            widget.setStyleSheet(f"font-size: {round(points * self._scale)}pt")

    def _loop(self, mark: LineMark) -> None:
        self._take.loop(mark.line)


def _is_record(result: Result) -> bool:
    return result.is_whole and result.score > (result.best_before or 0)


def praise_for(score: int, marks: Sequence[LineMark]) -> str:
    if not score and all(mark.verdict in (Verdict.NOT_HEARD, Verdict.LOUDSPEAKERS) for mark in marks):
        return "No singing was heard"
    return next(text for least, text in _PRAISE if score >= least)


def _advice(result: Result) -> str:
    return "Click a line to loop it." if result.weakest else "Every line was in tune."


def _standing(result: Result) -> str:
    if _is_record(result):
        return "New best"
    if not result.is_whole:
        return "Part of the song"
    return "" if result.best_before is None else f"Best: {result.best_before}"
