"""The title and credits of the song that is about to be sung."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from ...session.song.player import Player
from ..common.labels import LabelRole, label
from ..common.layouts import STRETCH, column

_MOST_CREDITS = 5
_LONGEST_CREDIT = 200
_LONGEST_TITLE = 120


def credits_text(player: Player) -> str:
    lines = player.song.piece.signature.attributions if player.song and player.song.piece else ()
    return "\n".join(line[:_LONGEST_CREDIT] for line in lines[:_MOST_CREDITS])


def centred_label(role: LabelRole = "") -> QLabel:
    """Make a label that wraps, and never widens the stage."""
    made = label(role=role, wrap=True)
    made.setAlignment(Qt.AlignmentFlag.AlignCenter)
    made.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    return made


class TitleCard(QWidget):
    """Its type grows with the screen."""

    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self.title = centred_label()
        self.credits = centred_label("muted")
        self.setLayout(column(STRETCH, self.title, self.credits, STRETCH, spacing=24, margins=(60, 20, 60, 60)))
        player.song_changed.connect(self._show)
        player.song_revised.connect(self._show)
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        pixels = min(self.width() // 20, self.height() // 11)
        self.title.setStyleSheet(f"font-size: {max(20, pixels)}px; font-weight: 700;")
        self.credits.setStyleSheet(f"font-size: {max(12, round(0.36 * pixels))}px;")

    def _show(self) -> None:
        song = self._player.song
        self.title.setText(song.title[:_LONGEST_TITLE] if song else "")
        self.credits.setText("This song cannot be played" if song and song.error else credits_text(self._player))
