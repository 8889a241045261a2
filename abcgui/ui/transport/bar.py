"""The bar along the bottom: play, position, time and volume."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QLabel, QMenu, QToolButton

from ...session import Session
from ..commands import Commands
from ..common.controls import SLIDER_INSET_PIXELS, Slider, action_button, action_name, chip, quietly
from ..common.labels import clock_text, label
from ..common.layouts import Gap, row
from ..common.look import Look
from ..common.theme import colour

_POSITION_STEPS = 2000


def play_button(commands: Commands) -> QToolButton:
    """The large round one, which is Pause while the song plays."""
    action = commands.play.toggle
    button = action_button(action)
    button.setObjectName("play")
    button.setFixedSize(42, 42)
    action.changed.connect(lambda: button.setAccessibleName(action_name(action)))
    return button


class PositionSlider(Slider):
    """The place in the song, over a band that marks the loop."""

    def __init__(self, look: Look) -> None:
        super().__init__("Position", lowest=0, highest=_POSITION_STEPS, step=_POSITION_STEPS // 50)
        self.loop_shares: tuple[float, ...] = ()
        """The loop's start and end as shares of the song, or nothing."""
        self._look = look
        self.setTracking(False)
        self.setPageStep(_POSITION_STEPS // 10)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.loop_shares:
            span = self.width() - 2 * SLIDER_INSET_PIXELS
            start, end = (SLIDER_INSET_PIXELS + share * span for share in self.loop_shares)
            band = QRectF(start, self.height() / 2 - 8, max(2.0, end - start), 16)
            with QPainter(self) as painter:
                painter.fillRect(band, colour(self._look.theme.current, 0.3))
        super().paintEvent(event)


class Transport(QFrame):
    """The bar along the bottom. Its times are those of the clock, at the chosen tempo."""

    def __init__(self, session: Session, commands: Commands, look: Look, sound_menu: QMenu) -> None:
        super().__init__()
        player = self._player = session.player
        self._volume_percent = session.preferences.volume_percent
        self._duration_seconds = 0.0
        self.position = PositionSlider(look)
        self.volume = Slider("Volume", lowest=0, highest=100, step=5)
        self.volume.setFixedWidth(96)
        self.elapsed = self._time_label("Time played")
        self.elapsed.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.total = self._time_label("Length")
        self._lay_out(commands, _output_button(sound_menu, look))

        self.position.valueChanged.connect(lambda step: player.scheduler.seek(self._seconds_at(step)))
        self.position.sliderMoved.connect(lambda step: self._show_elapsed(self._seconds_at(step)))
        self.volume.valueChanged.connect(self._volume_percent.set)
        player.performance_changed.connect(self._show_song)
        player.choices_changed.connect(self._show_song)
        player.moved.connect(self._move)
        self._volume_percent.changed.connect(self._show_volume)
        self._show_volume()
        self._show_song()

    def _time_label(self, description: str) -> QLabel:
        made = label("0:00", "muted")
        made.setFixedWidth(self.fontMetrics().horizontalAdvance("000:00"))
        made.setAccessibleDescription(description)
        return made

    def _lay_out(self, commands: Commands, output_button: QToolButton) -> None:
        layout = row(
            action_button(commands.window.library),
            Gap(10),
            action_button(commands.play.previous),
            play_button(commands),
            action_button(commands.play.next),
            action_button(commands.play.stop),
            self.elapsed,
            self.position,
            self.total,
            action_button(commands.play.play_through),
            output_button,
            self.volume,
            Gap(8),
            action_button(commands.view.show_practice),
            action_button(commands.stage.open),
            margins=(10, 9, 12, 9),
        )
        self.setLayout(layout)
        self.setObjectName("transport")

    def _seconds_at(self, step: int) -> float:
        return self._duration_seconds * step / _POSITION_STEPS

    def _clock_text(self, song_seconds: float) -> str:
        return clock_text(max(0.0, song_seconds) * 100 / self._player.choices.tempo_percent)

    def _show_volume(self) -> None:
        self.volume.setValue(self._volume_percent.value)

    def _show_song(self) -> None:
        performance = self._player.performance
        self._duration_seconds = performance.timeline.duration_seconds if performance else 0.0
        loop = self._player.choices.loop_seconds(performance.timeline) if performance else None
        self.position.loop_shares = tuple(seconds / self._duration_seconds for seconds in loop or ())
        self.position.setEnabled(performance is not None)
        self.position.update()
        self.total.setText(self._clock_text(self._duration_seconds))
        self._move(self._player.position_seconds)

    def _show_elapsed(self, seconds: float) -> None:
        self.elapsed.setText(self._clock_text(seconds))

    def _move(self, seconds: float) -> None:
        if self.position.isSliderDown():
            return
        share = min(1.0, seconds / self._duration_seconds) if self._duration_seconds else 0.0
        with quietly(self.position):
            self.position.setValue(round(_POSITION_STEPS * share))
        self._show_elapsed(seconds)


def _output_button(sound_menu: QMenu, look: Look) -> QToolButton:
    button = chip("", "Choose the sound output", lambda: None, checkable=False)
    button.setMenu(sound_menu)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    look.give_icon(button, "volume")
    return button
