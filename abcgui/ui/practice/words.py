"""Which words are sung."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QSizePolicy, QToolButton, QWidget

from ...session import Session
from ..commands.practice import PracticeCommands
from ..common.controls import action_chip, check_box, chip
from ..common.labels import label
from ..common.layouts import STRETCH, column, empty_out, framed, row

_VERSES_IN_A_ROW = 6
_MOST_VERSE_BUTTONS = 72


class WordsSection(QWidget):
    """The order, and a button for each verse where the song has more than one."""

    def __init__(self, session: Session, commands: PracticeCommands) -> None:
        super().__init__()
        self._player = session.player
        self._order = session.order
        self.verses: list[QToolButton] = []
        self._verse_grid = QGridLayout()
        self._verse_grid.setSpacing(3)
        self._verse_grid.setContentsMargins(0, 0, 0, 0)
        for place in range(_VERSES_IN_A_ROW):
            self._verse_grid.setColumnStretch(place, 1)
        self._verse_rows = framed(self._verse_grid)
        self.fit_words = check_box(commands.fit_words)
        order = row(label("Verses and order"), STRETCH, action_chip(commands.order, "Change…"))
        self.setLayout(column(order, self._verse_rows, self.fit_words))

    def show_performance(self) -> None:
        performance = self._player.performance
        verse_count = min(performance.timeline.verse_count, _MOST_VERSE_BUTTONS) if performance else 0
        if verse_count != len(self.verses):
            self._make_verse_buttons(verse_count)
        self._verse_rows.setVisible(verse_count > 1)
        self.fit_words.setVisible(self._player.has_fitted_words)

    def show_choices(self) -> None:
        sung = self._order.sung_verses
        for verse, button in enumerate(self.verses, 1):
            button.setChecked(verse in sung)

    def _make_verse_buttons(self, count: int) -> None:
        empty_out(self._verse_grid)
        self.verses = [
            chip(str(verse), f"Sing verse {verse}", partial(self._take_verse, verse)) for verse in range(1, count + 1)
        ]
        for index, button in enumerate(self.verses):
            button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
            self._verse_grid.addWidget(button, *divmod(index, _VERSES_IN_A_ROW))

    def _take_verse(self, verse: int) -> None:
        self._order.toggle_verse(verse)
        self.show_choices()  # The last verse cannot be turned off, and its button must say so.
