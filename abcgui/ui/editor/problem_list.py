"""The text's problems, each explained in a line."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QListWidget

from ...editing.text.source_map import Problem
from ..common.labels import sentence

_MOST_LINES_IN_SIGHT = 6
_PADDING_PIXELS = 5


class ProblemList(QListWidget):
    """The list of the text's problems. As tall as its rows, up to a few lines; then it scrolls."""

    chosen = Signal(int)
    """The index of a problem."""

    def __init__(self) -> None:
        super().__init__()
        self._texts: list[str] = []
        self.setObjectName("problems")
        self.setAccessibleName("Problems in the source")
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setViewportMargins(8, _PADDING_PIXELS, 4, _PADDING_PIXELS)
        self.itemClicked.connect(lambda item: self.chosen.emit(self.row(item)))
        self.itemActivated.connect(lambda item: self.chosen.emit(self.row(item)))

    def show_problems(self, problems: Sequence[Problem]) -> None:
        diagnostics = [problem.diagnostic for problem in problems]
        texts = [f"Line {each.position.line}:  {sentence(each.message)}" for each in diagnostics]
        if texts != self._texts:
            self._texts = texts
            self.clear()
            self.addItems(texts)
            self._fit_rows()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_rows()

    def _fit_rows(self) -> None:
        self.doItemsLayout()
        rows_pixels = sum(self.visualItemRect(self.item(index)).height() for index in range(self.count()))
        most_pixels = _MOST_LINES_IN_SIGHT * self.fontMetrics().height()
        self.setFixedHeight(min(rows_pixels, most_pixels) + 2 * _PADDING_PIXELS + 2 * self.frameWidth())
