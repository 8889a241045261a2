"""The chips by the title: that the words are timed by abcgui, and the offer of a likelier tempo."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QToolButton

from ...music import Timing
from ...session import Session
from ...session.song.player import Player
from ...timeline import verse_at
from ..common.controls import chip
from ..common.labels import tooltip


class FittedLabel(QLabel):
    """Says that the timing of the words is ours. Empty but during a verse that was fitted to the tune."""

    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self._fitted_verses: set[int] = set()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", "muted")
        self.setToolTip(
            "The file gives these words no timing, so abcgui fitted them to the tune.\n"
            "To show them as text instead, turn off Practice ▸ Sing untimed verses."
        )
        player.moved.connect(self._show_at)
        player.performance_changed.connect(self._take_performance)
        self._take_performance()

    def _take_performance(self) -> None:
        performance = self._player.performance
        syllables = performance.timeline.syllables if performance and performance.piece.fittings else ()
        self._fitted_verses = {syllable.verse for syllable in syllables if syllable.timing is not Timing.WRITTEN}
        self._show_at(self._player.position_seconds)

    def _show_at(self, seconds: float) -> None:
        is_fitted = bool(self._fitted_verses) and verse_at(self._player.lines, seconds) in self._fitted_verses
        self.setText("timed by abcgui" if is_fitted else "")


def tempo_offer_chip(session: Session) -> QToolButton:
    """Make the chip that offers the likely tempo. Hidden unless the open song has a bare `Q:` that makes it crawl."""
    button = chip("Too slow?", "Play at the tempo that was probably meant", session.practice.toggle_likely_tempo)

    def show_offer() -> None:
        tempo = session.practice.tempo_on_offer
        button.setVisible(tempo is not None)
        if tempo:
            is_taken = session.player.choices.likely_tempo
            button.setChecked(is_taken)
            button.setText(f"{tempo.per_minute} beats a minute" if is_taken else "Too slow?")
            meaning = f"The file says {tempo.per_minute} short notes a minute. Its typist probably meant beats."
            button.setToolTip(tooltip(meaning))

    session.player.choices_changed.connect(show_offer)
    button.hide()
    return button
