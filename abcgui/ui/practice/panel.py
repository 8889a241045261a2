"""Tempo, key, loop, verses and the mixer, beside the song."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QBoxLayout, QGridLayout, QScrollArea, QToolButton

from ...music.transpose import transposed_key
from ...playback.choices import ALL_VOICES, FASTEST_PERCENT, SLOWEST_PERCENT, Performance
from ...session import practice
from ...session.player import Player
from ...session.preferences import BOUNDS, Preferences
from ..commands.actions import Commands
from ..common.controls import (
    STRETCH,
    ComboBox,
    Slider,
    action_button,
    check_box,
    chip,
    column,
    empty_out,
    framed,
    label,
    quietly,
    row,
    spin_box,
)
from .mixer import Mixer

_VERSES_IN_A_ROW = 7
_MOST_VERSE_BUTTONS = 70


def _heading(text: str) -> QBoxLayout:
    return column(10, label(text.upper(), "section"), spacing=0)


class PracticePanel(QScrollArea):
    def __init__(self, player: Player, commands: Commands, preferences: Preferences) -> None:
        super().__init__(widgetResizable=True)
        self._player, self._preferences = player, preferences
        self.tempo, self.tempo_text = Slider("Tempo", SLOWEST_PERCENT, FASTEST_PERCENT, 5), label(role="badge")
        self.key_text = label(role="badge")
        self.first_bar, self.last_bar = spin_box("First bar of the loop"), spin_box("Last bar of the loop")
        self.looping = chip("Loop", "Loop these bars", self._take_loop_switch)
        self.verses: list[QToolButton] = []
        self._verse_grid = QGridLayout()
        self._verse_grid.setSpacing(3)
        self._verse_row = framed(row(label("Verses"), STRETCH, self._verse_grid))
        self.followed, self.offset = ComboBox("Whose words to follow"), spin_box("Lyric offset")
        self._followed_row = framed(row(label("Follow"), self.followed, spacing=30))
        self.offset.setRange(*BOUNDS["lyric_offset_ms"])
        self.offset.setSingleStep(20)
        self.offset.setSuffix(" ms")
        self.mixer = Mixer(player)
        self._lay_out(commands)
        self.tempo.valueChanged.connect(lambda percent: player.choose(tempo_percent=percent))
        self.first_bar.valueChanged.connect(
            lambda first: practice.loop_bars(player, first, max(first, self.last_bar.value()))
        )
        self.last_bar.valueChanged.connect(
            lambda last: practice.loop_bars(player, min(last, self.first_bar.value()), last)
        )
        self.followed.currentIndexChanged.connect(lambda: player.choose(followed_voice=self.followed.currentData()))
        self.offset.valueChanged.connect(partial(preferences.__setitem__, "lyric_offset_ms"))
        player.performance_changed.connect(self._show_performance)
        player.choices_changed.connect(self._show_choices)
        preferences.changed.connect(self._show_choices)

    def showEvent(self, event: QShowEvent) -> None:
        self._show_performance()

    def _lay_out(self, commands: Commands) -> None:
        slower, faster, lower, higher = (
            action_button(commands[name]) for name in ("slower", "faster", "lower", "higher")
        )
        marks = {"loop_from": "From here", "loop_to": "To here", "loop_line": "This line"}
        self._body = framed(
            column(
                row(label("Practice", "heading"), STRETCH, action_button(commands["reset"], "Reset", "chip")),
                4,
                row(label("Tempo"), STRETCH, self.tempo_text),
                row(slower, self.tempo, faster, spacing=2),
                row(label("Key"), STRETCH, lower, self.key_text, higher, spacing=2),
                row(check_box(commands["count_in"]), check_box(commands["metronome"]), STRETCH, spacing=16),
                _heading("Loop"),
                row(self.looping, STRETCH, label("bar"), self.first_bar, label("to"), self.last_bar, spacing=5),
                row(*(action_button(commands[name], text, "chip") for name, text in marks.items()), STRETCH, spacing=3),
                check_box(commands["trainer"]),
                _heading("Words"),
                self._verse_row,
                self._followed_row,
                row(label("Light up later by"), STRETCH, self.offset),
                check_box(commands["show_chords"]),
                _heading("Mixer"),
                self.mixer,
                STRETCH,
                margins=(14, 12, 12, 12),
            )
        )
        self.setWidget(self._body)
        self.setObjectName("practice")
        self.setAccessibleName("Practice controls")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(max(290, 44 * self.fontMetrics().averageCharWidth()))

    def _show_performance(self) -> None:
        performance = self._player.performance
        if not self.isVisible():
            return
        self._body.setEnabled(performance is not None)
        verse_count = min(performance.timeline.verse_count, _MOST_VERSE_BUTTONS) if performance else 0
        if verse_count != len(self.verses):
            empty_out(self._verse_grid)
            self.verses = [
                chip(str(verse), f"Sing verse {verse}", partial(self._take_verse, verse))
                for verse in range(1, verse_count + 1)
            ]
            for index, button in enumerate(self.verses):
                self._verse_grid.addWidget(button, *divmod(index, _VERSES_IN_A_ROW))
        self._verse_row.setVisible(verse_count > 1)
        self._followed_row.setVisible(bool(performance and len(performance.lines) > 1))
        if performance:
            self._fill_ranges(performance)
        self._show_choices()

    def _fill_ranges(self, performance: Performance) -> None:
        numbers = [bar.number for bar in performance.timeline.bars]
        with quietly(self.followed, self.first_bar, self.last_bar):
            self.followed.clear()
            for part in performance.timeline.parts:
                if part.id in performance.lines:
                    self.followed.addItem(part.label, part.id)
            self.followed.addItem("All together", ALL_VOICES)
            for box, value in ((self.first_bar, min(numbers)), (self.last_bar, max(numbers))):
                box.setRange(min(numbers), max(numbers))
                box.setValue(value)

    def _show_choices(self) -> None:
        if not self.isVisible():
            return
        player, choices = self._player, self._player.choices
        timeline = player.performance.timeline if player.performance else None
        loop = choices.loop_seconds(timeline) if timeline else None
        with quietly(self.tempo, self.followed, self.offset, self.first_bar, self.last_bar):
            self.tempo.setValue(choices.tempo_percent)
            self.followed.setCurrentIndex(max(0, self.followed.findData(choices.followed_voice)))
            self.offset.setValue(self._preferences["lyric_offset_ms"])
            if timeline and loop:
                self.first_bar.setValue(timeline.bars[timeline.bar_index_at(loop[0])].number)
                self.last_bar.setValue(timeline.bars[timeline.bar_index_at(loop[1] - 0.001)].number)
        self.looping.setChecked(bool(loop))
        self.tempo_text.setText(f"{choices.tempo_percent}%")
        semitones, piece = choices.transpose_semitones, player.song.piece if player.song else None
        key = transposed_key(piece.signature.key, semitones).name if piece else ""
        self.key_text.setText(f"{key} ({semitones:+})" if semitones else key)
        for verse, button in enumerate(self.verses, 1):
            button.setChecked(not choices.verses or verse in choices.verses)
        self.mixer.show_choices()

    def _take_verse(self, verse: int) -> None:
        practice.toggle_verse(self._player, verse)
        self._show_choices()  # The last verse cannot be turned off, and its button must say so.

    def _take_loop_switch(self) -> None:
        if self.looping.isChecked():
            practice.loop_bars(self._player, self.first_bar.value(), self.last_bar.value())
        else:
            self._player.choose(loop_beats=())
