"""Keeps the open song engraved, to the width and zoom of the widget that shows it."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from ....export.score import PageLayout, engrave_part
from ....music import Piece
from ....session import Session
from ....session.background import Background
from ....system.jobs import Job, Resident

_PIXELS_PER_UNIT = 0.45
_PAGE_HEIGHT_UNITS = 1400
_NARROWEST_PAGE_UNITS = 500
_DELAY_MILLISECONDS = 120


class Engraving(QObject):
    """Keeps the open song engraved. It works in a helper process, and only while the widget is on show."""

    finished = Signal(object, object)
    """With the list of Pages, and the index of the one voice that they have or else None."""
    failed = Signal(object)
    """With the exception."""

    def __init__(self, session: Session, canvas: QWidget, scale: Callable[[], float]) -> None:
        """`scale` gives the size to engrave at, where 1 is the usual."""
        super().__init__(canvas)
        player = self._player = session.player
        self._practice = session.practice
        self._part_alone = session.preferences.my_part_alone
        self._scale = scale
        self._canvas = canvas
        self._asked: tuple[Piece, tuple[str, ...], PageLayout] | None = None
        self._work = Background(self)
        self._resident: Resident | None = None
        """Kept running while the song is being edited."""
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self.renew_now)
        player.song_changed.connect(self._forget)
        player.editing_changed.connect(self._take_editing)
        player.choices_changed.connect(self.renew_soon)
        self._part_alone.changed.connect(self.renew_soon)

    def renew_soon(self) -> None:
        """Engrave again once changes, such as those of a window that is being resized, have paused."""
        self._delay.start()

    def renew_now(self) -> None:
        """Engrave again now, unless it would come out as it did last time."""
        performance = self._player.performance
        if not performance or performance.piece.why_unreadable or not self._canvas.isVisible():
            return
        pixels_per_unit = _PIXELS_PER_UNIT * self._scale()
        width = max(_NARROWEST_PAGE_UNITS, round(self._canvas.width() / pixels_per_unit))
        layout = PageLayout(width, _PAGE_HEIGHT_UNITS)
        alone = self._practice.my_part if self._part_alone.value else None
        voices = (alone.id,) if alone else ()
        if self._asked and self._asked[0] is performance.piece and self._asked[1:] == (voices, layout):
            return
        self._asked = performance.piece, voices, layout
        index = performance.timeline.parts.index(alone) if alone else None
        job = Job(engrave_part, *self._asked, resident=self._resident)
        self._work.run_job(job, done=lambda pages: self.finished.emit(pages, index), failed=self.failed.emit)

    def shut_down(self) -> None:
        self._delay.stop()
        self._work.cancel()
        if self._resident:
            self._resident.close()

    def _forget(self) -> None:
        self._work.cancel()
        self._asked = None

    def _take_editing(self) -> None:
        """Keep an engraver running while the song is edited.

        Engraving afresh warms the resident up, and takes over any work that it leaves unfinished.
        """
        self._forget()
        if self._resident:
            self._resident.close()
        self._resident = Resident() if self._player.is_editing else None
        self.renew_soon()
