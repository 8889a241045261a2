"""A sound file, marked against the open song in a helper process."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from ...singing.marking.grade import Grade, Grades
from ...singing.marking.part import LineToSing, lines_to_sing, voice_to_sing
from ...singing.recording.job import mark_recording
from ...system.jobs import Job
from ..background import Background
from ..song.player import Player
from .take import loop_line


class RecordedTake(QObject):
    """Marks the part, key and verses that are chosen when it is started."""

    changed = Signal()

    def __init__(self, player: Player, parent: QObject) -> None:
        super().__init__(parent)
        self.grades: Grades | None = None
        self.problem = ""
        self.is_free = False
        """Whether the grade is in the singer's own key and time. It is so at first where that is the fairer one."""
        self.lines: list[LineToSing] = []
        self._player = player
        self._marking = Background(self)

    @property
    def grade(self) -> Grade | None:
        if not self.grades:
            return None
        return self.grades.free if self.is_free else self.grades.as_written

    def start(self, path: Path) -> None:
        if performance := self._player.performance:
            timeline = performance.timeline
            self.lines = lines_to_sing(timeline, voice_to_sing(timeline, self._player.choices.followed_voice))
        if performance and self.lines:
            self._marking.run_job(Job(mark_recording, path, timeline, self.lines), self._adopt, self._fail)
        else:
            self._fail("this song has no notes to sing")

    def cancel(self) -> None:
        self._marking.cancel()

    def set_free(self, wanted: bool) -> None:
        self.is_free = wanted
        self.changed.emit()

    def loop(self, line: LineToSing) -> None:
        loop_line(self._player, self.lines, line)

    def _adopt(self, grades: Grades) -> None:
        self.grades = grades
        self.set_free(bool(grades.cause))

    def _fail(self, cause: Exception | str) -> None:
        self.problem = str(cause)
        self.changed.emit()
