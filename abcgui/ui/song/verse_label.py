"""Says which section is being sung, where there is no order strip to show it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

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
        if not (performance and performance.lines and len(performance.timeline.form.sections) > 1):
            self.clear()
            return
        timeline = performance.timeline
        section = timeline.form.steps[timeline.step_index_at(seconds)].section
        is_counted = section.verse and not (self._player.is_fitting or self._player.choices.order)
        if is_counted and timeline.verse_count > 1:
            self.setText(f"Verse {section.verse} of {timeline.verse_count}")
        else:
            self.setText(section.title if len(timeline.steps) > 1 else "")
