"""Find my key: the singer holds a low note, and then a high one."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QProgressBar, QPushButton, QWidget

from ...session import Session
from ...session.singing.key_finder import KeyFinder, KeyFinderStep
from ...singing.marking.vocal_range import note_name
from ..common.labels import label
from ..common.layouts import STRETCH, Gap, column, row
from ..common.look import Look
from .meter import LevelMeter

_PROGRESS_STEPS = 100
_TEXTS = {
    KeyFinderStep.LOW: ("Sing a low note", "The lowest that is comfortable. Hold it on “ah” for a second."),
    KeyFinderStep.HIGH: ("Now a high note", "The highest that is comfortable. Hold it on “ah” for a second."),
    KeyFinderStep.DONE: ("That is your range", "Each song now has a “My key” button, which moves it to suit you."),
}


class KeyDialog(QDialog):
    """Find my key. The range is kept as soon as both notes are sung."""

    def __init__(self, session: Session, look: Look, window: QWidget) -> None:
        super().__init__(window)
        self._finder = KeyFinder(session.sing.listening, session.preferences, self)
        self.request = label(role="heading")
        self.hint = label(role="muted")
        self.note = label(role="badge")
        self.note.setStyleSheet("font-size: 34pt")
        self._progress = QProgressBar(maximum=_PROGRESS_STEPS, textVisible=False)
        self._again = QPushButton("Start again", autoDefault=False)
        self._close = QPushButton()
        meter = LevelMeter(session.sing.listening, look.theme, lights=8)
        meter.setFixedSize(48, 12)
        for each in (self.request, self.hint, self.note):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = column(
            self.request,
            self.hint,
            self.note,
            self._progress,
            Gap(8),
            row(meter, STRETCH, self._again, self._close),
            spacing=10,
            margins=(24, 20, 24, 18),
        )
        self.setLayout(layout)
        self.setWindowTitle("Find my key")
        self.hint.setMinimumWidth(max(self.fontMetrics().horizontalAdvance(hint) for _, hint in _TEXTS.values()))

        self._again.clicked.connect(self._finder.start_again)
        self._close.clicked.connect(self.accept)
        self._finder.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        finder = self._finder
        is_done = finder.step is KeyFinderStep.DONE
        request, hint = _TEXTS[finder.step]
        self.request.setText(request)
        self.hint.setText(hint)
        self.note.setText(self._notes())
        self._progress.setValue(round(_PROGRESS_STEPS * (1 if is_done else finder.held.progress)))
        self._again.setEnabled(finder.step is not KeyFinderStep.LOW)
        self._close.setText("Done" if is_done else "Cancel")

    def _notes(self) -> str:
        finder = self._finder
        if finder.step is KeyFinderStep.DONE:
            return str(finder.found)
        held = "…" if finder.held.pitch is None else note_name(finder.held.pitch)
        return held if finder.step is KeyFinderStep.LOW else f"{note_name(finder.low)} to {held}"
