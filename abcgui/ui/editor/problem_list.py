"""The text's problems, each explained in a line."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget

from ...editing.source_map import Problem
from ..common.labels import sentence

_HEIGHT_LINES = 6


class ProblemList(QListWidget):
    """Its height is fixed, so that the text above does not jump about as slips come and go."""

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
        self.setFixedHeight(_HEIGHT_LINES * self.fontMetrics().height())
        self.setViewportMargins(8, 5, 4, 4)
        self.itemClicked.connect(lambda item: self.chosen.emit(self.row(item)))
        self.itemActivated.connect(lambda item: self.chosen.emit(self.row(item)))

    def show_problems(self, problems: Sequence[Problem]) -> None:
        diagnostics = [problem.diagnostic for problem in problems]
        texts = [f"Line {each.position.line}:  {sentence(each.message)}" for each in diagnostics]
        if texts != self._texts:
            self._texts = texts
            self.clear()
            self.addItems(texts)
