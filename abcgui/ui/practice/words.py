"""Which words are sung and shown, and when they light up."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QToolButton, QWidget

from ...playback.choices import ALL_VOICES, Performance
from ...session import Session
from ..commands.practice import OFFSET_STEP_MILLISECONDS, PracticeCommands
from ..common.controls import ComboBox, action_chip, check_box, chip, quietly, spin_box
from ..common.labels import label
from ..common.layouts import STRETCH, column, empty_out, framed, row

_VERSES_IN_A_ROW = 7
_MOST_VERSE_BUTTONS = 70


class WordsSection(QWidget):
    """The verses and the followed voice, each offered only where the song has more than one."""

    def __init__(self, session: Session, commands: PracticeCommands) -> None:
        super().__init__()
        self._player = session.player
        self._practice = session.practice
        self._order = session.order
        self._offset_ms = session.preferences.lyric_offset_ms
        self.verses: list[QToolButton] = []
        self.followed = ComboBox("Whose words to follow")
        self.offset = spin_box("Lyric offset")
        self.offset.setRange(self._offset_ms.lowest, self._offset_ms.highest)
        self.offset.setSingleStep(OFFSET_STEP_MILLISECONDS)
        self.offset.setSuffix(" ms")

        self._verse_grid = QGridLayout()
        self._verse_grid.setSpacing(3)
        self._verse_row = framed(row(label("Verses"), STRETCH, self._verse_grid))
        self._followed_row = framed(row(label("Follow"), self.followed, spacing=30))
        offset_row = row(label("Light up later by"), STRETCH, self.offset)
        self.fit_words = check_box(commands.fit_words)
        chords = check_box(commands.show_chords)
        order = row(label("Order"), STRETCH, action_chip(commands.order, "Change…"))
        self.setLayout(column(order, self._verse_row, self.fit_words, self._followed_row, offset_row, chords))

        self.followed.currentIndexChanged.connect(lambda: self._practice.follow(self.followed.currentData()))
        self.offset.valueChanged.connect(self._offset_ms.set)
        self._offset_ms.changed.connect(self._show_offset)
        self._show_offset()

    def show_performance(self) -> None:
        performance = self._player.performance
        verse_count = min(performance.timeline.verse_count, _MOST_VERSE_BUTTONS) if performance else 0
        if verse_count != len(self.verses):
            self._make_verse_buttons(verse_count)
        self._verse_row.setVisible(verse_count > 1)
        self.fit_words.setVisible(self._player.has_fitted_words)
        self._followed_row.setVisible(performance is not None and len(performance.lines) > 1)
        if performance:
            self._list_voices(performance)

    def show_choices(self) -> None:
        choices = self._player.choices
        with quietly(self.followed):
            self.followed.setCurrentIndex(max(0, self.followed.findData(choices.followed_voice)))
        sung = self._order.sung_verses
        for verse, button in enumerate(self.verses, 1):
            button.setChecked(verse in sung)

    def _make_verse_buttons(self, count: int) -> None:
        empty_out(self._verse_grid)
        self.verses = [
            chip(str(verse), f"Sing verse {verse}", partial(self._take_verse, verse)) for verse in range(1, count + 1)
        ]
        for index, button in enumerate(self.verses):
            self._verse_grid.addWidget(button, *divmod(index, _VERSES_IN_A_ROW))

    def _list_voices(self, performance: Performance) -> None:
        with quietly(self.followed):
            self.followed.clear()
            for part in performance.timeline.parts:
                if part.id in performance.lines:
                    self.followed.addItem(part.label, part.id)
            self.followed.addItem("All together", ALL_VOICES)

    def _show_offset(self) -> None:
        with quietly(self.offset):
            self.offset.setValue(self._offset_ms.value)

    def _take_verse(self, verse: int) -> None:
        self._order.toggle_verse(verse)
        self.show_choices()  # The last verse cannot be turned off, and its button must say so.
