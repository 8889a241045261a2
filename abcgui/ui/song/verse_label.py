"""Says which section is being sung, where there is no order strip to show it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from ...painting.captions import section_text
from ...session.song.player import Player


class VerseLabel(QLabel):
    """The section being sung: `Verse 2 of 4` or `Refrain`; empty for a song that has only one section.

    The count is left out until all verses are fitted, and where a leader's own order would make it misleading.
    """

    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", "badge")
        player.moved.connect(self._show_section_at)
        player.performance_changed.connect(self._show_section)
        player.fitting_ended.connect(self._show_section)
        self._show_section()

    def _show_section(self) -> None:
        self._show_section_at(self._player.position_seconds)

    def _show_section_at(self, seconds: float) -> None:
        performance = self._player.performance
        is_counted = not (self._player.is_fitting or self._player.choices.order)
        self.setText(section_text(performance.timeline, seconds, is_counted=is_counted) if performance else "")
