"""The score on paper and as PDF."""

import os
from pathlib import Path

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QGuiApplication, QPagedPaintDevice, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgRenderer

from ..export import ExportError, ExportRequest
from ..export.score import A4, Page, engrave
from ..system.processes import Progress


def paint_pages(pages: list[Page], device: QPagedPaintDevice) -> None:
    """Each as large as fits. Raises ExportError."""
    painter = QPainter()
    if not painter.begin(device):
        raise ExportError("the printer or file would not open")
    for number, page in enumerate(pages):
        if number:
            device.newPage()
        scale = min(device.width() / page.width, device.height() / page.height)
        left = (device.width() - scale * page.width) / 2
        QSvgRenderer(page.svg).render(painter, QRectF(left, 0, scale * page.width, scale * page.height))
    if not painter.end():
        raise ExportError("the pages could not all be written")


def write_pdf(request: ExportRequest, path: Path, progress: Progress) -> None:
    """For a helper process: it starts a Qt of its own, which needs no screen."""
    pages = engrave(request.piece, A4, progress)
    if os.name != "nt":  # On Windows the offscreen platform has no fonts.
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QGuiApplication([])
    writer = QPdfWriter(str(path))
    writer.setTitle(request.title)
    writer.setCreator("abcgui")
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    paint_pages(pages, writer)
    del writer, application
