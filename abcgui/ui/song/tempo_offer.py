"""The chip by the title that offers the likely tempo of a tune that crawls."""

from PySide6.QtWidgets import QToolButton

from ...session import Session
from ..common.controls import chip
from ..common.labels import tooltip


def tempo_offer_chip(session: Session) -> QToolButton:
    """Hidden unless the open song has a bare `Q:` that makes it crawl."""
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
