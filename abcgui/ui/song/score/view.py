"""The sheet music, with the sounding notes lit and kept in sight."""

import time
from functools import partial

from PySide6.QtCore import QEasingCurve, QPointF, QPropertyAnimation, QRectF, QSize, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea

from ....export.score import Page, parse_note_id
from ....painting.score.drawing import PageDrawing, Style, draw_page
from ....painting.score.page import Home, PageColumn, ScorePage
from ....session import Session
from ....session.background import Background, Worker
from ....session.preferences import NumberPreference
from ....session.song.player import Spot
from ....timeline import Cursor, written_note_seconds
from ...common.layouts import column
from ...common.theme import Theme
from .engraving import Engraving
from .roll_in_place import RollInPlace

_FILLED_SIZE = QSize(900, 400)
"""A score that fills a screen shows as much as one of this size would at the usual scale."""
_SCROLL_MILLISECONDS = 350
_HAND_SCROLL_HOLD_SECONDS = 4.0


class ScoreView(QAbstractScrollArea):
    """Has the open song engraved, and draws the pages near at hand on a thread.

    It does either only while it is on show. A new engraving replaces the old once the part to be seen is drawn.
    """

    def __init__(self, session: Session, theme: Theme, zoom_percent: NumberPreference, *, fills: bool = False) -> None:
        """One that `fills` a screen grows with it, and has no scroll bar."""
        super().__init__()
        self.lit: list[str] = []
        """The ids of the notes and syllables that are sounding."""
        self.message = ""
        player = self._player = session.player
        self._practice = session.practice
        self._zoom_percent = zoom_percent
        self._theme = theme
        self._fills = fills
        self._my_voice: int | None = None
        """The index of the singer's part."""
        self._sheet = PageColumn([], 0)
        self._coming: PageColumn | None = None
        """Engraved, and not yet drawn enough to be shown."""
        self._cursor: Cursor | None = None
        self._sounding_notes: list[tuple[int, int]] = []
        self._system_in_sight = ""
        self._hand_scroll_until = 0.0

        self._engraving = Engraving(session, self.viewport(), self._scale)
        self._engraving.finished.connect(self._take_pages)
        self._engraving.failed.connect(self._fail)
        self.stand_in = RollInPlace(player, theme, self.viewport())
        self.viewport().setLayout(column(self.stand_in))
        self._worker = Worker("score")
        self._drawer = Background(self, self._worker)
        self._scroller = QPropertyAnimation(self.verticalScrollBar(), b"value", self)
        self._scroller.setDuration(_SCROLL_MILLISECONDS)
        self._scroller.setEasingCurve(QEasingCurve.Type.InOutCubic)

        self.setObjectName("score")
        self.setAccessibleName("Score")
        policy = Qt.ScrollBarPolicy  # Never as needed: its coming would change the width.
        self.setVerticalScrollBarPolicy(policy.ScrollBarAlwaysOff if fills else policy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(30)
        self.verticalScrollBar().actionTriggered.connect(self._hold_scrolling)
        player.song_changed.connect(self._clear)
        player.performance_changed.connect(self._take_performance)
        player.song_revised.connect(self._take_performance)  # Which comes first, so the engraver starts sooner.
        player.moved.connect(self._move)
        player.choices_changed.connect(self._take_part)
        zoom_percent.changed.connect(self._engraving.renew_soon)
        self._take_part()

    @property
    def pages(self) -> list[ScorePage]:
        return self._sheet.pages

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self.stand_in.set_theme(theme)
        self.viewport().update()

    def shut_down(self) -> None:
        self._scroller.stop()
        self._engraving.shut_down()
        self._drawer.cancel()
        self._worker.shut_down()

    def rect_of(self, name: str) -> QRectF:
        """Where a note is in the viewport; empty until its page is drawn."""
        return self._sheet.homes[name].page.bounds(name).translated(0, -self._scrolled)

    def showEvent(self, event: QShowEvent) -> None:
        self._engraving.renew_soon()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_sheet()
        self._engraving.renew_soon()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._zoom_percent.step(round(event.angleDelta().y() / 12))
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        performance = self._player.performance
        place = event.position() + QPointF(0, self._scrolled)
        page = next((page for page in self.pages if page.rect.contains(place)), None)
        if event.button() != Qt.MouseButton.LeftButton or not performance or not page:
            return
        voices = performance.piece.voices
        rows = max((len(line.verses) for voice in voices for line in voice.lyrics), default=0)
        name, row = page.syllable_at(place, rows) or (page.note_near(place), None)
        note = parse_note_id(name)
        voice = (self._sheet.only_voice or note[0]) if note else 0
        if note and voice < len(voices):  # The score may be a moment behind an edit.
            spot = Spot(voices[voice].id, note[1], row)
            now = self._player.position_seconds
            seconds = written_note_seconds(performance.timeline, spot.voice, spot.written_note, now)
            if seconds is not None:
                self._hand_scroll_until = 0.0
                self._player.pick(seconds, spot)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self._theme
        view = self.viewport().rect()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(view, theme.ground)
            if not self.pages and self.stand_in.isHidden():
                centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.setPen(theme.muted)
                painter.drawText(view.adjusted(30, 0, -30, 0), centred, self.message)
            painter.translate(0, -self._scrolled)
            for page in self._pages_near(self._sheet, self._scrolled, screens=0):
                page.paint(painter, theme, self.lit, self._marked_voice(self._sheet))
        self._draw_next_page()

    @property
    def _scrolled(self) -> int:
        return self.verticalScrollBar().value()

    def _scale(self) -> float:
        filling = min(self.width() / _FILLED_SIZE.width(), self.height() / _FILLED_SIZE.height())
        return self._zoom_percent.value / 100 * (max(1.0, filling) if self._fills else 1.0)

    def _marked_voice(self, sheet: PageColumn) -> int | None:
        return self._my_voice if sheet.only_voice is None else None

    # Taking each engraving

    def _clear(self) -> None:
        self._show_message("Engraving…")

    @property
    def _follows_typing(self) -> bool:
        return self._player.is_editing and bool(self.pages)

    def _take_performance(self) -> None:
        self._cursor = None
        if self._follows_typing:
            self._engraving.renew_now()
        else:
            self._engraving.renew_soon()

    def _take_part(self) -> None:
        mine = self._practice.my_part
        voice = self._practice.parts_to_choose.index(mine) if mine else None
        if voice != self._my_voice:
            self._my_voice = voice
            self._hand_scroll_until = 0.0
            self._fit_sheet()

    def _take_pages(self, pages: list[Page], only_voice: int | None) -> None:
        self._coming = PageColumn(pages, self.viewport().width(), only_voice)
        self._move(self._player.position_seconds)
        self._draw_next_page()

    def _fail(self, error: Exception) -> None:
        if self._follows_typing:  # Half-typed music leaves the last score up.
            return
        self._show_message(f"The score could not be engraved: {error}.\nThe song plays all the same.")

    def _show_message(self, message: str) -> None:
        self.message = message
        self._drawer.cancel()
        self._coming = None
        self._sheet = PageColumn([], 0)
        self._fit_sheet()

    def _fit_sheet(self) -> None:
        for sheet in filter(None, (self._sheet, self._coming)):
            sheet.fit(self.viewport().width())
        self.verticalScrollBar().setRange(0, max(0, self._sheet.height - self.viewport().height()))
        self.verticalScrollBar().setPageStep(self.viewport().height())
        self._system_in_sight = ""
        self._move(self._player.position_seconds)
        self.viewport().update()

    # Drawing

    def _pages_near(self, sheet: PageColumn, top: float, screens: int) -> list[ScorePage]:
        """Those in sight when it is scrolled to `top`, or within so many screens of that."""
        height = self.viewport().height()
        return sheet.between(top - screens * height, top + (1 + screens) * height)

    def _style_for(self, page: ScorePage) -> Style:
        style = page.style(self._theme.text, self.devicePixelRatioF())
        sheet = self._coming if self._coming and page in self._coming.pages else self._sheet
        return style._replace(marked_voice=self._marked_voice(sheet), marking_ink=self._theme.accent)

    def _undrawn(self, pages: list[ScorePage]) -> list[ScorePage]:
        return [page for page in pages if not page.drawing or page.drawing.style != self._style_for(page)]

    def _draw_next_page(self) -> None:
        """Draw the page that is most wanted.

        One at a time, the most wanted first. Each that is done calls for the next.
        """
        if self._drawer.busy or not self.isVisible():
            return
        undrawn = self._undrawn(self._first_sight_of(self._coming)) if self._coming else []
        if self._coming and not undrawn:
            self._show_coming(self._coming)
        if undrawn := undrawn or self._undrawn(self._wanted_pages()):
            page = undrawn[0]
            draw = partial(draw_page, page.page, self._style_for(page), self.thread())
            self._drawer.run(draw, done=partial(self._take_drawing, page), failed=self._fail)

    def _take_drawing(self, page: ScorePage, drawing: PageDrawing) -> None:
        page.set_drawing(drawing)
        kept = {*self._wanted_pages(), *self._pages_near(self._sheet, self._scrolled, screens=2)}
        for each in self.pages:
            if each.drawing and each not in kept:
                each.set_drawing(None)
        self._follow()
        self.viewport().update()
        self._draw_next_page()

    def _wanted_pages(self) -> list[ScorePage]:
        """Those in sight, the one that is sounding, and a screen each way."""
        home = self._followed_home(self._sheet)
        sounding = [home.page] if home else []
        in_sight = self._pages_near(self._sheet, self._scrolled, screens=0)
        return in_sight + sounding + self._pages_near(self._sheet, self._scrolled, screens=1)

    def _first_sight_of(self, sheet: PageColumn) -> list[ScorePage]:
        """The pages that will be seen when this sheet is shown."""
        home = self._followed_home(sheet)
        if home and not home.page.drawing:  # Until it is drawn, there is no telling where its lines are.
            return [home.page]
        return self._pages_near(sheet, self._opening_scroll(sheet), screens=0)

    def _opening_scroll(self, sheet: PageColumn) -> int:
        """Return where a new engraving is first shown: at the sounding line, or as far as the user had scrolled."""
        if home := self._followed_home(sheet):
            return self._scroll_for(home, sheet)
        return sheet.scroll_within(self._scrolled * sheet.height / self._sheet.height, self.viewport().height())

    def _show_coming(self, sheet: PageColumn) -> None:
        scroll = self._opening_scroll(sheet)
        self._sheet = sheet
        self._coming = None
        self._scroller.stop()
        self.verticalScrollBar().setRange(scroll, scroll)
        self._fit_sheet()

    # Following the song

    def _move(self, seconds: float) -> None:
        performance = self._player.performance
        if not (performance and (self.pages or self._coming) and self.isVisible()):
            return
        self._cursor = self._cursor or Cursor(performance.timeline)
        notes, syllables = self._cursor.at(seconds)
        lit = self._sheet.sounding_ids(notes, syllables) if self._player.is_under_way else []
        if lit != self.lit:
            self.lit = lit
            self.viewport().update()
        self._sounding_notes = notes
        self._follow()

    def _followed_home(self, sheet: PageColumn) -> Home | None:
        """Return the place of the note that the view follows. None in a rest, and while the user is scrolling."""
        names = sheet.sounding_ids(self._sounding_notes, [])
        return sheet.homes.get(names[-1]) if names and time.monotonic() > self._hand_scroll_until else None

    def _follow(self) -> None:
        home = self._followed_home(self._sheet)
        if home and home.page.drawing and home.system != self._system_in_sight:
            self._system_in_sight = home.system
            self._scroller.stop()
            self._scroller.setEndValue(self._scroll_for(home, self._sheet))
            self._scroller.start()
        elif home and not home.page.drawing:
            self.viewport().update()  # Which has it drawn.

    def _scroll_for(self, home: Home, sheet: PageColumn) -> int:
        return sheet.scroll_for(home, self.viewport().height(), self._marked_voice(sheet))

    def _hold_scrolling(self) -> None:
        self._scroller.stop()
        self._system_in_sight = ""
        self._hand_scroll_until = time.monotonic() + _HAND_SCROLL_HOLD_SECONDS
