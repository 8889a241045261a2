"""The marks of a recording, line by line."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QFrame, QProgressBar, QPushButton, QScrollArea, QWidget

from ...session import Session
from ...session.singing.recorded_take import RecordedTake
from ...singing.marking.grade import Grade, Grades
from ..common.controls import quietly
from ..common.labels import ElidedLabel, label, sentence
from ..common.layouts import STRETCH, column, empty_out, row
from ..common.look import Look
from .results import ScoreRing, WeakLine, praise_for

_RING_PIXELS = 104
_ROW_PIXELS = 32
_WIDTH_PIXELS = 620
_FULL_HEIGHT_PIXELS = 460


class RecordingDialog(QDialog):
    """Marks a file from when it is made. Closing it, or opening another song, stops that."""

    def __init__(self, path: Path, session: Session, look: Look, window: QWidget) -> None:
        super().__init__(window)
        self.take = RecordedTake(session.player, self)
        self.heading = ElidedLabel("Listening to the recording…", "heading")
        self.findings = label(role="muted", wrap=True)
        self.progress = QProgressBar(maximum=0, textVisible=False)
        self.free = QCheckBox("Mark it in my own key and time")
        self.lines: list[WeakLine] = []
        self._look = look
        self._ring = row()
        self._rows = column(spacing=4)
        self._hint = label(role="muted")
        self._scroller = QScrollArea(widgetResizable=True)
        self._lay_out(path)
        self.free.toggled.connect(self.take.set_free)
        self.take.changed.connect(self._show)
        self.finished.connect(self.take.cancel)
        session.player.song_changed.connect(self.reject)
        self.take.start(path)

    def _lay_out(self, path: Path) -> None:
        close = QPushButton("Close")
        close.clicked.connect(self.accept)
        page = QWidget()
        page.setLayout(column(self._rows, STRETCH))
        scroller = self._scroller
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setWidget(page)
        summary = column(row(self.heading), self.findings, self.progress, self.free, spacing=8)
        top = row(self._ring, summary, spacing=18)
        top.setStretchFactor(summary, 1)
        layout = column(top, scroller, row(self._hint, STRETCH, close), spacing=14, margins=(24, 20, 24, 18))
        layout.setStretchFactor(scroller, 1)
        self.setLayout(layout)
        self.free.hide()
        scroller.hide()
        self.setWindowTitle(f"Marks for {path.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(_WIDTH_PIXELS, self.sizeHint().height())

    def _show(self) -> None:
        take = self.take
        self.progress.hide()
        if not (take.grades and (grade := take.grade)):
            self.heading.setText("This recording cannot be marked")
            self.findings.setText(sentence(take.problem))
            return
        theme = self._look.theme
        self.heading.setText(praise_for(grade.score, grade.marks or take.grades.as_written.marks))
        self.findings.setText(_free_findings(grade) if take.is_free else _written_findings(take.grades))
        with quietly(self.free):
            self.free.setChecked(take.is_free)
        self.free.show()
        if self._scroller.isHidden():
            self._scroller.show()
            self._grow()
        self._hint.setText(f"It holds {len(grade.marks)} of {len(take.lines)} lines. Click one to loop it.")
        self._hint.setVisible(bool(grade.marks))
        empty_out(self._ring)
        self._ring.addWidget(ScoreRing(grade.score, theme, _RING_PIXELS))
        empty_out(self._rows)
        self.lines = [WeakLine(mark, theme, _ROW_PIXELS) for mark in grade.marks]
        for button in self.lines:
            button.clicked.connect(partial(self._loop, button))
            self._rows.addWidget(button)

    def _grow(self) -> None:
        """Make room for the lines, about the same middle."""
        frame = self.geometry()
        more = max(0, _FULL_HEIGHT_PIXELS - frame.height())
        above = max(0, min(more // 2, self.y() - self.screen().availableGeometry().top()))
        self.setGeometry(frame.adjusted(0, -above, 0, more - above))

    def _loop(self, button: WeakLine) -> None:
        self.take.loop(button.mark.line)


def _free_findings(grade: Grade) -> str:
    if not (manner := grade.manner):
        return "Too little of this tune was heard to tell your key and tempo."
    return f"Your key was {manner.key_text}, and your tempo {manner.tempo_text}. The pitch {manner.drift_text}."


def _written_findings(grades: Grades) -> str:
    if grades.cause:
        return f"{sentence(grades.cause)} In your own key and time, you get {grades.free.score}."
    return "Marked against the written key and tempo, in any octave."
