"""What stands in for a score that could not be read: the piano roll, and why."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from ....painting.moment import Moment
from ....session.song.player import Player
from ...common.labels import label
from ...common.layouts import column, empty_out
from ...common.theme import Theme
from ..words.piano_roll import PianoRoll


class RollInPlace(QFrame):
    """Covers the score while the open song has no readable one, and is out of sight otherwise."""

    def __init__(self, player: Player, theme: Theme, parent: QWidget) -> None:
        super().__init__(parent)
        self.roll: PianoRoll | None = None
        self.reason = label("", "muted", wrap=True)
        self.reason.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._player = player
        self._theme = theme
        self._slot = column()
        layout = column(self.reason, spacing=4, margins=(0, 6, 0, 0))
        layout.addLayout(self._slot, stretch=1)
        self.setLayout(layout)
        player.performance_changed.connect(self._renew)
        player.moved.connect(self._move)
        self._renew()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self._renew()

    def _renew(self) -> None:
        performance = self._player.performance
        why = performance.piece.why_unreadable if performance else ""
        empty_out(self._slot)
        self.roll = None
        self.setVisible(bool(why))
        if performance and why:
            self.reason.setText(f"There is no readable score of this song: {why}.")
            self.roll = PianoRoll(self._theme, performance.timeline, show_chords=False)
            self.roll.time_clicked.connect(lambda seconds, _: self._player.pick(seconds, None))
            self._slot.addWidget(self.roll)
            self._move(self._player.position_seconds)

    def _move(self, seconds: float) -> None:
        if self.roll:
            self.roll.show_moment(Moment(seconds, self._player.is_under_way))
