"""The window in which Help shows the singer's guide, and the reference pages that it links to."""

import re

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QPushButton, QTextBrowser, QWidget

from ...system.places import DOCS
from ..common.layouts import STRETCH, column, row

_MARGIN_PIXELS = 24
_PARAGRAPH_GAP_PIXELS = 8


class GuideWindow(QDialog):
    """Shows the pages of `docs`. It needs no browser and no network."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.page = QTextBrowser(openLinks=False, searchPaths=[str(DOCS)])
        self.page.setAccessibleName("Guide")
        self.page.setObjectName("guide")
        self.page.setAcceptDrops(False)
        self._visited: list[QUrl] = []
        self.back = QPushButton("&Back", autoDefault=False)
        close = QPushButton("Close", autoDefault=False)
        self.setLayout(column(self.page, row(self.back, STRETCH, close, margins=(12, 4, 12, 10))))
        self.setWindowTitle("Guide to abcgui")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(min(820, window.width() - 40), window.height() - 40)
        self.page.anchorClicked.connect(self.follow)
        self.back.clicked.connect(self._go_back)
        close.clicked.connect(self.accept)
        self.follow(QUrl.fromLocalFile(str(DOCS / "guide.md")))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_pictures()

    def follow(self, link: QUrl) -> None:
        target = self._visited[-1].resolved(link) if self._visited else link
        if target.isLocalFile():
            self._visited.append(target)
            self._show(target)
        else:
            QDesktopServices.openUrl(target)

    def _go_back(self) -> None:
        self._visited.pop()
        self._show(self._visited[-1])

    def _show(self, target: QUrl) -> None:
        self.back.setEnabled(len(self._visited) > 1)
        self.page.setSource(QUrl.fromLocalFile(target.toLocalFile()), QTextDocument.ResourceType.MarkdownResource)
        document = self.page.document()
        document.setDocumentMargin(_MARGIN_PIXELS)
        heading = None
        block = document.begin()
        while block.isValid():
            style = block.blockFormat()
            if style.headingLevel():
                style.setTopMargin(2 * _PARAGRAPH_GAP_PIXELS)
                style.setBottomMargin(_PARAGRAPH_GAP_PIXELS)
                QTextCursor(block).setBlockFormat(style)
                heading = block if _anchor_of(block.text()) == target.fragment() else heading
            block = block.next()
        self._fit_pictures()
        top = document.documentLayout().blockBoundingRect(heading).top() if heading else 0
        self.page.verticalScrollBar().setValue(round(top))

    def _fit_pictures(self) -> None:
        """Shrink each picture to the page's width."""
        room = self.width() - 2 * _MARGIN_PIXELS - self.page.verticalScrollBar().sizeHint().width() - 8
        ratio = self.devicePixelRatioF()
        document = self.page.document()
        cursor = QTextCursor(document)
        while not (cursor := document.find("\ufffc", cursor)).isNull():
            picture = cursor.charFormat().toImageFormat()
            image = QImage(str(DOCS / picture.name()))
            if not image.isNull():
                width = min(room, image.width())
                # Qt would shrink it by dropping pixels.
                smooth = image.scaledToWidth(round(ratio * width), Qt.TransformationMode.SmoothTransformation)
                address = document.baseUrl().resolved(QUrl(picture.name()))
                document.addResource(QTextDocument.ResourceType.ImageResource, address, smooth)
                picture.setWidth(width)
                picture.setHeight(smooth.height() / ratio)
                cursor.setCharFormat(picture)


def _anchor_of(heading: str) -> str:
    """Return the name by which Markdown links to a heading."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
