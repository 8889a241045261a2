"""The sheet music, with the sounding notes lit and kept in sight."""

import time

from PySide6.QtCore import QEasingCurve, QPointF, QPropertyAnimation, QRectF, Qt, QTimer
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea

from ....export.score import Layout, Page, engrave, note_id, parse_note_id, syllable_id
from ....music import Piece
from ....playback import State
from ....session import Session
from ....session.background import Background
from ....system.processes import Job
from ....timeline import Cursor, written_note_seconds
from ...common.look import Look
from ...common.theme import colour
from .page import ScorePage

_PIXELS_PER_UNIT = 0.45
_PAGE_HEIGHT_UNITS = 1400
_NARROWEST_PAGE_UNITS = 500
_ENGRAVE_DELAY_MILLISECONDS = 120
_SCROLL_MILLISECONDS = 350
_HAND_SCROLL_HOLD_SECONDS = 4.0


class ScoreView(QAbstractScrollArea):
    """Engraves the open song to its own width, in a helper process, and only while it is on show."""

    def __init__(self, session: Session, look: Look) -> None:
        super().__init__()
        self.pages: list[ScorePage] = []
        self.lit: list[str] = []
        """The ids of the notes and syllables that are sounding."""
        self.message = ""
        player = self._player = session.player
        self._zoom_percent = session.preferences.score_percent
        self._look = look
        self._engraved: list[Page] = []
        self._asked: tuple[Piece, Layout] | None = None
        self._homes: dict[str, tuple[ScorePage, str]] = {}
        """The page and system of each note."""
        self._cursor: Cursor | None = None
        self._system_in_sight = ""
        self._hand_scroll_until = 0.0
        self._engraver = Background(self)
        self._delay = QTimer(self, singleShot=True, interval=_ENGRAVE_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self._engrave)
        self._scroller = QPropertyAnimation(self.verticalScrollBar(), b"value", self)
        self._scroller.setDuration(_SCROLL_MILLISECONDS)
        self._scroller.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self.setObjectName("score")
        self.setAccessibleName("Score")
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # Or its coming would change the width.
        self.verticalScrollBar().setSingleStep(30)
        self.verticalScrollBar().actionTriggered.connect(self._hold_scrolling)
        player.song_changed.connect(self._clear)
        player.performance_changed.connect(self._take_performance)
        player.moved.connect(self._move)
        self._zoom_percent.changed.connect(self._delay.start)
        look.changed.connect(self.viewport().update)

    def shut_down(self) -> None:
        self._delay.stop()
        self._engraver.cancel()

    def rect_of(self, name: str) -> QRectF:
        """Where a note is in the viewport."""
        return self._homes[name][0].bounds(name).translated(0, -self.verticalScrollBar().value())

    def showEvent(self, event: QShowEvent) -> None:
        self._delay.start()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_pages()
        self._delay.start()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._zoom_percent.step(round(event.angleDelta().y() / 12))
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        performance = self._player.performance
        place = event.position() + QPointF(0, self.verticalScrollBar().value())
        name = next((page.note_near(place) for page in self.pages if page.rect.contains(place)), "")
        if event.button() == Qt.MouseButton.LeftButton and performance and (note := parse_note_id(name)):
            voice = performance.piece.voices[note[0]].id
            seconds = written_note_seconds(performance.timeline, voice, note[1], self._player.position_seconds)
            if seconds is not None:
                self._hand_scroll_until = 0.0
                self._player.play_from(seconds)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self._look.theme
        view = QRectF(self.viewport().rect())
        with QPainter(self.viewport()) as painter:
            painter.fillRect(view, theme.ground)
            if not self.pages:
                painter.setPen(theme.muted)
                centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(view.adjusted(30, 0, -30, 0), centred, self.message)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(0, -self.verticalScrollBar().value())
            view.translate(0, self.verticalScrollBar().value())
            for page in self.pages:
                if page.rect.intersects(view):
                    self._draw_page(painter, page)
                elif not page.rect.intersects(view.adjusted(0, -view.height(), 0, view.height())):
                    page.unload()

    def _draw_page(self, painter: QPainter, page: ScorePage) -> None:
        theme = self._look.theme
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour(theme.current, 0.2))
        for box in filter(None, map(page.bounds, self.lit)):
            painter.drawRoundedRect(box.adjusted(-4, -3, 4, 3), 5, 5)
        page.draw(painter, theme.text)
        for name in self.lit:
            page.draw(painter, theme.current, name)

    def _clear(self) -> None:
        self._engraver.cancel()
        self._engraved = []
        self._asked = None
        self.message = "Engraving…"
        self._place_pages()

    def _take_performance(self) -> None:
        self._cursor = None
        self._delay.start()

    def _engrave(self) -> None:
        performance = self._player.performance
        if not performance or not self.isVisible():
            return
        pixels_per_unit = _PIXELS_PER_UNIT * self._zoom_percent.value / 100
        width = max(_NARROWEST_PAGE_UNITS, round(self.viewport().width() / pixels_per_unit))
        wanted = performance.piece, Layout(width, _PAGE_HEIGHT_UNITS)
        if not self._asked or self._asked[0] is not wanted[0] or self._asked[1] != wanted[1]:
            self._asked = wanted
            self._engraver.run_job(Job(engrave, *wanted), self._take_pages, self._take_failure)

    def _take_pages(self, pages: list[Page]) -> None:
        self._engraved = pages
        self._place_pages()

    def _take_failure(self, error: Exception) -> None:
        self.message = f"The score could not be engraved: {error}.\nThe song plays all the same."
        self._take_pages([])

    def _place_pages(self) -> None:
        self.pages = []
        top = 8.0
        for page in self._engraved:
            self.pages.append(ScorePage(page, top, self.viewport().width() / page.width))
            top = self.pages[-1].rect.bottom()
        self._homes = {
            note: (page, system) for page in self.pages for system, notes in page.page.systems.items() for note in notes
        }
        self.verticalScrollBar().setRange(0, max(0, round(top) + 16 - self.viewport().height()))
        self.verticalScrollBar().setPageStep(self.viewport().height())
        self._system_in_sight = ""
        self._move(self._player.position_seconds)
        self.viewport().update()

    def _move(self, seconds: float) -> None:
        performance = self._player.performance
        if not (performance and self.pages and self.isVisible()):
            return
        self._cursor = self._cursor or Cursor(performance.timeline)
        notes, syllables = self._cursor.at(seconds)
        names = [note_id(*note) for note in notes]
        lit = []
        if self._player.state is not State.STOPPED:
            lit = names + [syllable_id(*syllable) for syllable in syllables]
        if lit != self.lit:
            self.lit = lit
            self.viewport().update()
        if names and names[-1] in self._homes and time.monotonic() > self._hand_scroll_until:
            self._keep_in_sight(*self._homes[names[-1]])

    def _keep_in_sight(self, page: ScorePage, system: str) -> None:
        if system != self._system_in_sight:
            self._system_in_sight = system
            box = page.bounds(system)
            # Near the top, so that the next line of music can be read ahead.
            headroom = max(0.0, min(0.15 * self.viewport().height(), self.viewport().height() - 2.1 * box.height()))
            self._scroller.stop()
            self._scroller.setEndValue(min(self.verticalScrollBar().maximum(), max(0, round(box.top() - headroom - 8))))
            self._scroller.start()

    def _hold_scrolling(self) -> None:
        self._scroller.stop()
        self._system_in_sight = ""
        self._hand_scroll_until = time.monotonic() + _HAND_SCROLL_HOLD_SECONDS
