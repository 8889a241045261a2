"""Line numbers, as the file counts them."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from ..common.look import Look

_SIDE_PIXELS = 10


class Gutter(QWidget):
    """The number of a line that has a problem is lit."""

    def __init__(self, edit: QPlainTextEdit, look: Look) -> None:
        super().__init__(edit)
        self.first_line = 1
        self.problem_lines: set[int] = set()
        self._edit = edit
        self._look = look
        edit.updateRequest.connect(lambda *_: self.update())

    @property
    def wanted_width(self) -> int:
        digits = max(2, len(str(self.first_line + self._edit.blockCount())))
        return self._edit.fontMetrics().horizontalAdvance("9" * digits) + 2 * _SIDE_PIXELS

    def paintEvent(self, event: QPaintEvent) -> None:
        edit = self._edit
        theme = self._look.theme
        block = edit.firstVisibleBlock()
        top = edit.blockBoundingGeometry(block).translated(edit.contentOffset()).top()
        with QPainter(self) as painter:
            painter.setFont(edit.font())
            while block.isValid() and top < self.height():
                line = self.first_line + block.blockNumber()
                ink = theme.muted if block == edit.textCursor().block() else theme.faint
                painter.setPen(theme.current if line in self.problem_lines else ink)
                box = QRectF(0, top, self.width() - _SIDE_PIXELS / 2, edit.fontMetrics().height())
                painter.drawText(box, Qt.AlignmentFlag.AlignRight, str(line))
                top += edit.blockBoundingRect(block).height()
                block = block.next()
