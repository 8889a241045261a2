"""Parses and draws an engraved page. That takes a frame or more, so the window does it on a thread.

QSvgRenderer's constructor and `render` let go of the GIL. Its `load` does not, and must not be used here.
"""

from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt, QThread
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from .engraved import Page, parse_note_id


class Style(NamedTuple):
    """All that a page's picture depends on."""

    scale: float
    """Pixels to a unit of the page."""
    ink: str
    pixel_ratio: float
    marked_voice: int | None = None
    """The index of the voice whose notes are drawn in the `marking_ink`."""
    marking_ink: str = ""


class PageDrawing(NamedTuple):
    """A page's picture, and the renderer that can find and draw each thing on it."""

    renderer: QSvgRenderer
    picture: QImage
    style: Style


def draw_page(page: Page, style: Style, for_thread: QThread) -> PageDrawing:
    renderer = QSvgRenderer(page.svg)
    area = QRectF(0, 0, page.width * style.scale, page.height * style.scale)
    picture = inked(renderer, area, area, style)
    if style.marked_voice is not None:
        _mark_notes(picture, renderer, page, style)
    renderer.moveToThread(for_thread)
    return PageDrawing(renderer, picture, style)


def _mark_notes(picture: QImage, renderer: QSvgRenderer, page: Page, style: Style) -> None:
    """Draw one voice's notes again, in another ink."""
    with QPainter(picture) as painter:
        for name in (name for names in page.systems.values() for name in names):
            note = parse_note_id(name)
            if note and note[0] == style.marked_voice:
                inner = bounds_of(renderer, name)
                area = QRectF(inner.topLeft() * style.scale, inner.size() * style.scale)
                frame = QRectF(area.toAlignedRect().adjusted(-2, -2, 2, 2))
                painter.drawImage(
                    frame.topLeft(), inked(renderer, area, frame, style._replace(ink=style.marking_ink), name)
                )


def bounds_of(renderer: QSvgRenderer, name: str) -> QRectF:
    """Return where a thing is, in the page's units. Empty for what is not on the page."""
    if not renderer.elementExists(name):
        return QRectF()
    return renderer.transformForElement(name).mapRect(renderer.boundsOnElement(name))


def inked(renderer: QSvgRenderer, area: QRectF, frame: QRectF, style: Style, name: str = "") -> QImage:
    """A picture of `frame`, in which the whole page or one named thing on it fills `area`."""
    width = max(1, ceil(frame.width() * style.pixel_ratio))
    height = max(1, ceil(frame.height() * style.pixel_ratio))
    picture = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    picture.setDevicePixelRatio(style.pixel_ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.translate(-frame.topLeft())
        if name:
            renderer.render(painter, name, area)
        else:
            renderer.render(painter, area)
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
        painter.fillRect(frame.adjusted(0, 0, 1, 1), QColor(style.ink))
    return picture
