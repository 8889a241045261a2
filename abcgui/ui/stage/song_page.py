"""The stage while a song is sung: its heading, its words or score, and at first its credits."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from ...painting.words.painter import LEAST_SHARE_FOR_A_ROOM
from ...session import Session
from ...session.preferences import View
from ...timeline import line_index_at
from ..commands.sing import SingCommands
from ..common.labels import ElidedLabel, label
from ..common.layouts import column, row
from ..common.theme import DARK, Theme
from ..singing.entry import SingingSlot
from ..song.score.view import ScoreView
from ..song.title_chips import FittedLabel
from ..song.verse_label import VerseLabel
from ..song.words.pane import WordsPane
from .title_card import open_songs_credits

_CREDITS_SECONDS = 8.0


class SongPage(QWidget):
    """The credits float over its foot, so that nothing moves when they go."""

    def __init__(self, session: Session, commands: SingCommands) -> None:
        super().__init__()
        player = self._player = session.player
        self._view = session.preferences.stage_view
        size_percent = session.preferences.stage_text_percent
        self.title = ElidedLabel(role="muted")
        self.verse = VerseLabel(player)
        self.fitted = FittedLabel(player)
        self.singing = SingingSlot(session, commands, DARK, on_stage=True)
        self.score = ScoreView(session, DARK, size_percent, fills=True)
        self.words = WordsPane(session, DARK, size_percent, least_share=LEAST_SHARE_FOR_A_ROOM)
        heading = row(self.title, self.fitted, self.verse, spacing=24, margins=(36, 20, 36, 0))
        layout = column(heading, self.singing, self.score, self.words)
        for pane, share in ((self.singing, 5), (self.score, 6), (self.words, 4)):
            layout.setStretchFactor(pane, share)
        self.setLayout(layout)
        self.credits = label(role="muted", wrap=True)
        self.credits.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.credits.setObjectName("credits")
        self.credits.setParent(self)

        player.song_changed.connect(self._show_song)
        player.song_revised.connect(self._show_song)
        player.moved.connect(self._show_credits)
        self._view.changed.connect(self._arrange)
        self._show_song()
        self._arrange()

    def set_theme(self, theme: Theme) -> None:
        for pane in (self.singing, self.score, self.words):
            pane.set_theme(theme)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.credits.setStyleSheet(f"font-size: {max(12, self.height() // 48)}px; padding: 12px;")
        self._place_credits()

    def _arrange(self) -> None:
        self.score.setVisible(self._view.value is not View.WORDS)
        self.words.setVisible(self._view.value is not View.SCORE)

    def _show_song(self) -> None:
        self.title.setText(self._player.song.title if self._player.song else "")
        self.credits.setText(open_songs_credits(self._player))
        self._place_credits()
        self._show_credits(self._player.position_seconds)

    def _place_credits(self) -> None:
        height = min(self.credits.heightForWidth(self.width()), self.height() // 4)
        self.credits.setGeometry(0, self.height() - height, self.width(), height)

    def _show_credits(self, seconds: float) -> None:
        """Show the credits until the first line is over, or for a few seconds of a tune."""
        lines = self._player.lines
        is_start = line_index_at(lines, seconds) == 0 if len(lines) > 1 else seconds < _CREDITS_SECONDS
        self.credits.setVisible(is_start and bool(self.credits.text()))
