"""Add words: the dialog in which a singer pastes verses for the open song, and the chip that offers it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QDialog, QPlainTextEdit, QPushButton, QToolButton, QWidget

from ...music import AddedWords, Timing
from ...session.song.player import Player
from ..common.controls import action_chip
from ..common.labels import label, sentence
from ..common.layouts import STRETCH, column, row

_MOST_CHARACTERS = 40_000
_HINT = "Paste the verses, with a blank line between them. Put “Chorus:” above a refrain."
_KEPT = "abcgui keeps the words for this song. Its file is not changed."


class AddedWordsDialog(QDialog):
    """Closes once the words are sung, and stays open to say so if they do not fit."""

    def __init__(self, player: Player, window: QWidget) -> None:
        super().__init__(window)
        assert player.song and player.performance
        self._player = player
        self._row = player.song.row
        self._is_waiting = False
        added = player.song.added
        has_own = added.replaces_own if added else False
        has_own |= any(each.timing is Timing.WRITTEN for each in player.performance.timeline.syllables)
        has_own |= not added and bool(player.performance.lines or player.performance.piece.words)
        self.text = QPlainTextEdit(added.text if added else "", placeholderText=_HINT, tabChangesFocus=True)
        self.text.setProperty("role", "boxed")
        self.text.setAccessibleName("Words")
        self.replaces = QCheckBox("Sing these &in place of the song’s own words")
        self.replaces.setChecked(bool(added and added.replaces_own))
        self.result_label = label(_KEPT, "muted", wrap=True)
        self.remove = QPushButton("&Remove", autoDefault=False)
        self.close_button = QPushButton("Cancel", autoDefault=False)
        self.sing = QPushButton("&Fit to the tune", default=True)
        buttons = row(self.remove, STRETCH, self.close_button, self.sing)
        self.setLayout(
            column(self.text, self.replaces, self.result_label, buttons, spacing=10, margins=(18, 16, 18, 14))
        )
        self.replaces.setVisible(has_own)
        self.remove.setVisible(added is not None)
        self.setWindowTitle(f"Words for {player.song.title}".replace("[*]", "[*][*]"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(76 * self.fontMetrics().averageCharWidth(), 26 * self.fontMetrics().height())

        self.text.textChanged.connect(self._enable)
        self.sing.clicked.connect(self._fit)
        self.remove.clicked.connect(self._remove)
        self.close_button.clicked.connect(self.reject)
        for signal in (player.performance_changed, player.fitting_ended):
            signal.connect(self._take_result)
        self._show_misfit()
        self._enable()

    def _enable(self) -> None:
        self.sing.setEnabled(bool(self.text.toPlainText().strip()) and not self._is_waiting)

    def _fit(self) -> None:
        text = self.text.toPlainText().strip()
        if len(text) > _MOST_CHARACTERS:
            self.result_label.setText(f"That is more than the {_MOST_CHARACTERS:,} characters that can be fitted.")
            return
        self._is_waiting = True
        self.result_label.setText("Fitting…")
        self._enable()
        self._player.set_added_words(self._row, AddedWords(text, self.replaces.isChecked()))
        self._take_result()

    def _remove(self) -> None:
        self._player.set_added_words(self._row, None)
        self.accept()

    def _take_result(self) -> None:
        if self._is_waiting and not (self._player.is_opening or self._player.is_fitting):
            self._is_waiting = False
            self._enable()
            if not self._show_misfit():
                self.accept()

    def _show_misfit(self) -> bool:
        performance = self._player.performance
        misfit = performance.piece.misfit if performance else ""
        if misfit:
            self.result_label.setText(sentence(misfit).rstrip(".") + ".")
            self.close_button.setText("Close")
            self.remove.show()
        return bool(misfit)


def add_words_chip(player: Player, command: QAction, window: QWidget) -> QToolButton:
    """Make the command open the dialog, and make its chip. That shows only for a tune that may want words."""
    button = action_chip(command, "Add words…")
    button.setProperty("role", "quiet")

    def show() -> None:
        performance = player.performance
        is_wordless = performance is not None and not (performance.lines or performance.piece.words)
        is_dance = player.song is not None and bool(player.song.row.rhythm)
        button.setVisible(is_wordless and not (is_dance or player.is_editing))
        command.setText("Change the added &words…" if player.song and player.song.added else "Add &words…")

    command.triggered.connect(lambda: AddedWordsDialog(player, window.window()).open() if player.performance else None)
    player.performance_changed.connect(show)
    player.editing_changed.connect(show)
    button.hide()
    return button
