"""The bar along the bottom: play, position, time and volume."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QMenu, QToolButton

from ...session.player import Player
from ...session.preferences import Preferences
from ..commands.actions import Commands
from ..common.controls import Slider, action_button, action_name, chip, clock_text, label, quietly, row
from ..common.theme import Look, colour

_POSITION_STEPS = 2000


def play_button(commands: Commands) -> QToolButton:
    button = action_button(commands["play"])
    button.setObjectName("play")
    button.setFixedSize(42, 42)
    commands["play"].changed.connect(lambda: button.setAccessibleName(action_name(commands["play"])))
    return button


class PositionSlider(Slider):
    def __init__(self, look: Look) -> None:
        super().__init__("Position", 0, _POSITION_STEPS, _POSITION_STEPS // 50)
        self.loop_shares: tuple[float, ...] = ()
        self._look = look
        self.setTracking(False)
        self.setPageStep(_POSITION_STEPS // 10)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.loop_shares:
            start, end = (6 + share * (self.width() - 12) for share in self.loop_shares)
            with QPainter(self) as painter:
                painter.fillRect(
                    QRectF(start, self.height() / 2 - 8, max(2.0, end - start), 16),
                    colour(self._look.theme.current, 0.3),
                )
        super().paintEvent(event)


class Transport(QFrame):
    def __init__(
        self, player: Player, commands: Commands, preferences: Preferences, look: Look, outputs: QMenu
    ) -> None:
        super().__init__()
        self._player, self._preferences = player, preferences
        self._duration_seconds = 0.0
        self.position, self.volume = PositionSlider(look), Slider("Volume", 0, 100, 5)
        self.elapsed, self.total = label("0:00", "muted"), label("0:00", "muted")
        self.volume.setFixedWidth(96)
        for time_label, name in ((self.elapsed, "Time played"), (self.total, "Length")):
            time_label.setFixedWidth(self.fontMetrics().horizontalAdvance("000:00"))
            time_label.setAccessibleDescription(name)
        self.elapsed.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        output = chip("", "Choose the sound output", lambda: None, checkable=False)
        output.setMenu(outputs)
        output.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        look.give_icon(output, "volume")
        previous, stop, following, through, library, practice, stage = (
            action_button(commands[name])
            for name in ("previous", "stop", "next", "play_through", "library", "show_practice", "stage")
        )
        self.setLayout(
            row(
                library,
                10,
                previous,
                play_button(commands),
                following,
                stop,
                self.elapsed,
                self.position,
                self.total,
                through,
                output,
                self.volume,
                8,
                practice,
                stage,
                margins=(10, 9, 12, 9),
            )
        )
        self.setObjectName("transport")
        self.position.valueChanged.connect(lambda step: player.scheduler.seek(self._seconds_at(step)))
        self.position.sliderMoved.connect(lambda step: self._show_elapsed(self._seconds_at(step)))
        self.volume.valueChanged.connect(lambda percent: preferences.__setitem__("volume_percent", percent))
        player.performance_changed.connect(self._show_song)
        player.choices_changed.connect(self._show_song)
        player.moved.connect(self._move)
        preferences.changed.connect(self._show_volume)
        self._show_volume()
        self._show_song()

    def _seconds_at(self, step: int) -> float:
        return self._duration_seconds * step / _POSITION_STEPS

    def _show_volume(self) -> None:
        self.volume.setValue(self._preferences["volume_percent"])

    def _show_song(self) -> None:
        performance, choices = self._player.performance, self._player.choices
        self._duration_seconds = performance.timeline.duration_seconds if performance else 0.0
        loop = choices.loop_seconds(performance.timeline) if performance else None
        self.position.loop_shares = tuple(seconds / self._duration_seconds for seconds in loop or ())
        self.position.setEnabled(performance is not None)
        self.position.update()
        self.total.setText(clock_text(self._duration_seconds * 100 / choices.tempo_percent))
        self._move(self._player.position_seconds)

    def _show_elapsed(self, seconds: float) -> None:
        self.elapsed.setText(clock_text(max(0.0, seconds) * 100 / self._player.choices.tempo_percent))

    def _move(self, seconds: float) -> None:
        if not self.position.isSliderDown():
            with quietly(self.position):
                self.position.setValue(
                    round(_POSITION_STEPS * min(1.0, seconds / self._duration_seconds)) if self._duration_seconds else 0
                )
            self._show_elapsed(seconds)
