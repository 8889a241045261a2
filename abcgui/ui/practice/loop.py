"""The loop and the trainer."""

from PySide6.QtWidgets import QWidget

from ...session import Session
from ..commands.practice import PracticeCommands
from ..common.controls import SpinBox, action_chip, check_box, chip, quietly
from ..common.labels import label
from ..common.layouts import STRETCH, column, row

_JUST_BEFORE_SECONDS = 0.001


class LoopSection(QWidget):
    """The bars that go round, by their printed numbers."""

    def __init__(self, session: Session, commands: PracticeCommands) -> None:
        super().__init__()
        self._player = session.player
        self._practice = session.practice
        self.looping = chip("Loop", "Loop these bars", self._take_switch)
        self.first_bar = SpinBox("First bar of the loop")
        self.last_bar = SpinBox("Last bar of the loop")
        for box in (self.first_bar, self.last_bar):
            box.setMinimum(1)
            box.setPrefix("bar ")
        bars = row(self.looping, STRETCH, self.first_bar, label("to"), self.last_bar, spacing=5)
        marks = row(
            action_chip(commands.loop_from, "From here"),
            action_chip(commands.loop_to, "To here"),
            action_chip(commands.loop_line, "This line"),
            STRETCH,
            spacing=3,
        )
        self.setLayout(column(bars, marks, check_box(commands.trainer)))
        self.first_bar.valueChanged.connect(self._take_first_bar)
        self.last_bar.valueChanged.connect(self._take_last_bar)

    def show_performance(self) -> None:
        if not self._player.performance:
            return
        numbers = [bar.number for bar in self._player.performance.timeline.bars]
        with quietly(self.first_bar, self.last_bar):
            for box in (self.first_bar, self.last_bar):
                box.setRange(min(numbers), max(numbers))
                box.setSpecialValueText("" if min(numbers) else "pickup")
            self.first_bar.setValue(min(numbers))
            self.last_bar.setValue(max(numbers))

    def show_choices(self) -> None:
        timeline = self._player.performance.timeline if self._player.performance else None
        loop = self._player.choices.loop_seconds(timeline) if timeline else None
        self.looping.setChecked(bool(loop))
        if timeline and loop:
            start, end = loop
            with quietly(self.first_bar, self.last_bar):
                self.first_bar.setValue(timeline.bars[timeline.bar_index_at(start)].number)
                self.last_bar.setValue(timeline.bars[timeline.bar_index_at(end - _JUST_BEFORE_SECONDS)].number)

    def _take_first_bar(self, first: int) -> None:
        self._practice.loop_bars(first, max(first, self.last_bar.value()))

    def _take_last_bar(self, last: int) -> None:
        self._practice.loop_bars(min(last, self.first_bar.value()), last)

    def _take_switch(self) -> None:
        if self.looping.isChecked():
            self._practice.loop_bars(self.first_bar.value(), self.last_bar.value())
        else:
            self._practice.clear_loop()
