"""The practice controls, beside the song."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QBoxLayout, QScrollArea

from ...session import Session
from ..commands import Commands
from ..common.controls import action_chip
from ..common.labels import label
from ..common.layouts import STRETCH, Gap, column, framed, row
from .loop import LoopSection
from .mixer import Mixer
from .pace import PaceSection
from .words import WordsSection

_NARROWEST_PIXELS = 290


class PracticePanel(QScrollArea):
    """Stacks the sections, and keeps them up to date only while it is on show."""

    def __init__(self, session: Session, commands: Commands) -> None:
        super().__init__(widgetResizable=True)
        self._player = session.player
        self.pace = PaceSection(session, commands.practice)
        self.loop = LoopSection(session, commands.practice)
        self.words = WordsSection(session, commands.practice)
        self.mixer = Mixer(session)
        sections = column(
            row(label("Practice", "heading"), STRETCH, action_chip(commands.practice.reset, "Reset")),
            Gap(4),
            self.pace,
            _heading("Loop"),
            self.loop,
            _heading("Words"),
            self.words,
            _heading("Mixer"),
            self.mixer,
            STRETCH,
            margins=(14, 12, 12, 12),
        )
        self._body = framed(sections)
        self.setWidget(self._body)
        self.setObjectName("practice")
        self.setAccessibleName("Practice controls")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(_NARROWEST_PIXELS)
        self._player.performance_changed.connect(self._show_performance)
        self._player.choices_changed.connect(self._show_choices)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Widen to what the controls need. It never narrows again, which would move them from song to song."""
        if event.type() == QEvent.Type.LayoutRequest and (body := self.widget()):
            needed = body.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width() + 1
            self.setFixedWidth(max(self.width(), needed))
        return super().eventFilter(watched, event)

    def showEvent(self, event: QShowEvent) -> None:
        self._show_performance()

    def _show_performance(self) -> None:
        if self.isVisible():
            self._body.setEnabled(self._player.performance is not None)
            self.loop.show_performance()
            self.words.show_performance()
            self._show_choices()

    def _show_choices(self) -> None:
        if self.isVisible():
            self.pace.show_choices()
            self.loop.show_choices()
            self.words.show_choices()
            self.mixer.show_choices()


def _heading(text: str) -> QBoxLayout:
    return column(Gap(10), label(text.upper(), "section"), spacing=0)
