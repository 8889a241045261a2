"""Says which verse is being sung."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from ...session.player import Player
from ...timeline import verse_at


class VerseLabel(QLabel):
    """`Verse 2 of 4`; empty for a song that has only one."""

    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", "badge")
        player.moved.connect(self._show_verse_at)
        player.performance_changed.connect(self._show_verse)
        player.choices_changed.connect(self._show_verse)
        self._show_verse()

    def _show_verse(self) -> None:
        self._show_verse_at(self._player.position_seconds)

    def _show_verse_at(self, seconds: float) -> None:
        performance = self._player.performance
        lines = self._player.lines
        if performance and performance.timeline.verse_count > 1 and lines:
            self.setText(f"Verse {verse_at(lines, seconds)} of {performance.timeline.verse_count}")
        else:
            self.clear()
