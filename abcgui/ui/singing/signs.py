"""The shapes and type that singing's widgets share. A triangle points the way that the singer is off."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from ...singing.marking.marks import Verdict
from ..common.theme import Theme, colour


def sized_font(base: QFont, pixels: float, *, bold: bool = True) -> QFont:
    font = QFont(base)
    font.setPixelSize(round(pixels))
    font.setBold(bold)
    return font


def round_pen(tint: QColor, width: float) -> QPen:
    return QPen(tint, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def verdict_colour(verdict: Verdict, theme: Theme) -> QColor:
    if verdict is Verdict.IN_TUNE:
        return colour(theme.accent)
    return colour(theme.muted if verdict in (Verdict.NOT_HEARD, Verdict.LOUDSPEAKERS) else theme.current)


def draw_sign(painter: QPainter, verdict: Verdict, centre: QPointF, radius: float, tint: QColor) -> None:
    """Draw a tick, a triangle up or down, a cross, or a dash for silence."""

    def points(*places: tuple[float, float]) -> list[QPointF]:
        return [centre + QPointF(x, y) * radius for x, y in places]

    painter.setPen(round_pen(tint, 0.4 * radius))
    painter.setBrush(tint)
    match verdict:
        case Verdict.IN_TUNE:
            painter.drawPolyline(points((-0.8, 0.05), (-0.25, 0.6), (0.8, -0.6)))
        case Verdict.SHARP:
            painter.drawPolygon(points((-0.75, 0.55), (0.75, 0.55), (0, -0.7)))
        case Verdict.FLAT:
            painter.drawPolygon(points((-0.75, -0.55), (0.75, -0.55), (0, 0.7)))
        case Verdict.OFF_THE_TUNE:
            painter.drawLines(points((-0.6, -0.6), (0.6, 0.6), (-0.6, 0.6), (0.6, -0.6)))
        case _:
            painter.drawPolyline(points((-0.6, 0), (0.6, 0)))
