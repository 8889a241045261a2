"""The title and credits of the song that is about to be sung."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ...painting.captions import CardTexts, credits_text, paint_title_card
from ...session.song.player import Player
from ..common.theme import DARK, Theme


def open_songs_credits(player: Player) -> str:
    return credits_text(player.song.piece) if player.song and player.song.piece else ""


class TitleCard(QWidget):
    """Its type grows with the screen."""

    def __init__(self, player: Player) -> None:
        super().__init__()
        self.texts = CardTexts()
        self._player = player
        self._theme = DARK
        player.song_changed.connect(self._show)
        player.song_revised.connect(self._show)
        self._show()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_title_card(painter, self.rect(), self.texts, self._theme)

    def _show(self) -> None:
        song = self._player.song
        credits = "This song cannot be played" if song and song.error else open_songs_credits(self._player)
        self.texts = CardTexts(song.title if song else "", credits=credits)
        self.setAccessibleName(self.texts.title)
        self.setAccessibleDescription(credits)
        self.update()
