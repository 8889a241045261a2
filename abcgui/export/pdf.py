"""Paints the engraved score with Qt, as PDF or on a printer."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgRenderer

from ..painting.windowless import windowless_application
from ..system.files import replacing
from ..system.jobs import Progress
from .collection.booklet import Booklet, booklet_pages
from .request import ExportError, ExportRequest, Paper
from .score import Page, engrave_on_paper
from .score.rendering.text_flow import numbered
from .text import showable

if TYPE_CHECKING:
    from PySide6.QtPrintSupport import QPrinter

PAGE_SIZES = {Paper.A4: QPageSize.PageSizeId.A4, Paper.LETTER: QPageSize.PageSizeId.Letter}
_END_OF_PDF = b"%%EOF"


def paint_pages(pages: list[Page], device: QPagedPaintDevice) -> None:
    """Paint pages on a printer or a PDF, each as large as fits. Raises ExportError."""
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


def print_pages(pages: list[Page], printer: "QPrinter") -> None:
    """Print pages on paper, or in the file that the print dialog named, which is replaced only when whole.

    Raises ExportError.
    """
    if not printer.outputFileName() or printer.outputFormat() != printer.OutputFormat.PdfFormat:
        paint_pages(pages, printer)
        return
    try:
        with replacing(Path(printer.outputFileName())) as scratch:
            printer.setOutputFileName(str(scratch))
            paint_pages(pages, printer)
            if not scratch.read_bytes().rstrip().endswith(_END_OF_PDF):
                raise ExportError("the file was cut short, and the disk may be full")
    except OSError as error:
        raise ExportError(error.strerror or str(error)) from error


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    """Write a song's score as PDF. Call it in a helper process: it starts a Qt of its own, which needs no screen."""
    _save(numbered(engrave_on_paper(request, progress)), request.title, request.paper, path)


def write_booklet(booklet: Booklet, path: Path, progress: Progress) -> list[str]:
    """Write a booklet as `write` does a song, and give a sentence about each song that is not in it."""
    pages, failures = booklet_pages(booklet, progress)
    _save(pages, booklet.title, booklet.paper, path)
    return failures


def _save(pages: list[Page], title: str, paper: Paper, path: Path) -> None:
    application = windowless_application()
    # Qt ignores a failure to write a file, so it writes to memory.
    document = QBuffer()
    document.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(document)
    writer.setTitle(showable(title))
    writer.setCreator("abcgui")
    writer.setPageSize(QPageSize(PAGE_SIZES[paper]))
    writer.setPageMargins(QMarginsF())
    paint_pages(pages, writer)
    del writer, application
    path.write_bytes(document.data().data())
