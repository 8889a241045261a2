"""What a singer sees while the microphone is open."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QStackedWidget, QToolButton, QWidget

from ...session import Session
from ..commands.sing import SingCommands
from ..common.controls import ComboBox, chip, quietly
from ..common.labels import ElidedLabel, label, tooltip
from ..common.layouts import column, row
from ..common.theme import Theme, icon
from .lane import Lane
from .meter import LevelMeter
from .results import ResultsPanel

_STAGE_SCALE = 1.8
_SHORTEST_LANE_PIXELS = 130
_WIDEST_PART_PIXELS = 180


class SingingPane(QWidget):
    """A heading that says that the microphone is listening, over the lane or the results. The stage has no controls."""

    def __init__(self, session: Session, commands: SingCommands, theme: Theme, *, on_stage: bool) -> None:
        super().__init__()
        take = self._take = session.sing.take
        listening = self._listening = session.sing.listening
        scale = _STAGE_SCALE if on_stage else 1.0
        self._theme = theme
        self._on_stage = on_stage
        self.meter = LevelMeter(listening, theme, lights=8)
        self.meter.setFixedSize(round(48 * scale), round(12 * scale))
        self.status = ElidedLabel(role="muted")
        self.score = label(role="badge")
        self.parts = ComboBox("The part that I sing")
        self.parts.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self.parts.setMaximumWidth(_WIDEST_PART_PIXELS)
        self.options = _options_button(commands)
        self.lane = Lane(session, theme)
        self.lane.setMinimumHeight(_SHORTEST_LANE_PIXELS)
        self.results = ResultsPanel(take, scale)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.lane)
        self._pages.addWidget(self.results)

        margins = (36, 8, 36, 0) if on_stage else (22, 2, 14, 0)
        heading = row(self.meter, self.status, self.score, self.parts, self.options, spacing=10, margins=margins)
        heading.setStretchFactor(self.parts, 0)
        layout = column(heading, self._pages, spacing=0)
        layout.setStretchFactor(self._pages, 1)
        self.setLayout(layout)
        self.options.setVisible(not on_stage)

        self.parts.currentIndexChanged.connect(lambda: take.choose_part(self.parts.currentData()))
        take.part_changed.connect(self._show_part)
        take.marked.connect(self._show_marks)
        listening.opened.connect(self._show_part)
        self.set_theme(theme)

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self.lane.theme = theme
        self.meter.theme = theme
        self.options.setIcon(icon("sliders", theme.text))
        self._show_marks()
        self.update()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_part()

    def _show_part(self) -> None:
        take = self._take
        status = "Listening" if self._listening.devices else "Opening the microphone…"
        if self._on_stage and len(take.parts) > 1:
            status += "".join(f" · {part.label}" for part in take.parts if part.id == take.voice)
        self.status.setText(status)
        self.status.setToolTip(tooltip(f"{self._listening.device}\nNothing is recorded or sent anywhere.".strip()))
        with quietly(self.parts):
            self.parts.clear()
            for part in take.parts:
                self.parts.addItem(part.label, part.id)
            self.parts.setCurrentIndex(self.parts.findData(take.voice))
        self.parts.setVisible(len(take.parts) > 1 and not self._on_stage)

    def _show_marks(self) -> None:
        take = self._take
        scores = [f"So far {take.card.score}"] if take.card.marks else []
        if take.best is not None:
            scores.append(f"Best {take.best}")
        self.score.setText("" if take.result else " · ".join(scores))
        if take.result:
            self.results.show_result(take.result, self._theme)
        else:
            self.results.clear()
        self._pages.setCurrentWidget(self.results if take.result else self.lane)


def _options_button(commands: SingCommands) -> QToolButton:
    button = chip("", "Set up the microphone, or find my key", lambda: None, checkable=False)
    menu = QMenu(button)
    menu.addActions([commands.set_up, commands.find_key])
    button.setMenu(menu)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return button
