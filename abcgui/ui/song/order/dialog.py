"""Order of the song: leave out, repeat, move and add sections, or take another form."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QDropEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QDialog, QListWidget, QListWidgetItem, QPushButton, QWidget

from ....music import FormOption
from ....session import Session
from ....timeline import SectionKind, SongSection
from ...common.controls import ComboBox, SpinBox, quietly
from ...common.labels import label, tooltip
from ...common.layouts import STRETCH, column, framed, row
from .section_texts import form_details, form_text, with_first_words

_MOST_TIMES = 99


class _SectionList(QListWidget):
    """A list of sections.

    Rows can be dragged from either list into the order. The session makes the change, and the list follows it.
    """

    def __init__(self, name: str, on_drop: Callable[["_SectionList", int], None] | None = None) -> None:
        super().__init__()
        self.sections: list[SongSection] = []
        self._on_drop = on_drop
        self.setAccessibleName(name)
        self.setProperty("role", "boxed")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        mode = QAbstractItemView.DragDropMode
        self.setDragDropMode(mode.DragDrop if on_drop else mode.DragOnly)

    def show_sections(self, sections: list[SongSection], current: int) -> None:
        if sections != self.sections:
            self.sections = sections
            scrolled = self.verticalScrollBar().value()
            self.clear()
            for section in sections:
                QListWidgetItem(with_first_words(section), self)
            self.doItemsLayout()
            self.verticalScrollBar().setValue(scrolled)
        self.setCurrentRow(max(0, min(current, len(sections) - 1)))

    def dropEvent(self, event: QDropEvent) -> None:
        source = event.source()
        place = event.position().toPoint()
        index = self.indexAt(place)
        before = index.row() + (place.y() > self.visualRect(index).center().y()) if index.isValid() else self.count()
        if self._on_drop and isinstance(source, _SectionList):
            self._on_drop(source, before)
        event.setDropAction(Qt.DropAction.IgnoreAction)
        self.setState(QAbstractItemView.State.NoState)
        self.viewport().update()


class OrderDialog(QDialog):
    """Lets the user change the order of the song.

    Each change is heard at once, and kept for the song. The window stays usable meanwhile.
    """

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self._player = session.player
        self._order = session.order
        self._options: list[FormOption] = []
        self.steps = _SectionList("Sung in this order", self._take_drop)
        self.sections = _SectionList("Sections of the song")
        self.earlier = self._button("&Earlier", "Ctrl+Up", lambda: self._move(-1))
        self.later = self._button("La&ter", "Ctrl+Down", lambda: self._move(1))
        self.again = self._button("A&gain", "+ =", self._repeat)
        self.leave_out = self._button("&Leave out", "Del Backspace", self._leave_out)
        self.add = self._button("&Add to the order", "Ins", self._add)
        self.reset = self._button("&Usual order", "", self._order.reset)
        self.times = SpinBox("Times through")
        self.times.setRange(1, _MOST_TIMES)
        self.forms = ComboBox("Other ways to sing it")
        self._times_row = framed(row(label("Times through"), self.times, STRETCH))
        self._forms_row = framed(row(label("Way to sing it"), self.forms, spacing=10))
        self._hint = label("", "muted", wrap=True)
        self._lay_out()

        self.steps.currentRowChanged.connect(self._enable)
        self.steps.itemActivated.connect(lambda item: self._order.go_to(self.steps.row(item)))
        self.sections.itemActivated.connect(self._add)
        self.times.valueChanged.connect(self._order.set_times)
        self.forms.activated.connect(lambda index: self._order.take_form(self._options[index]))
        for signal in (self._player.performance_changed, self._player.choices_changed, self._player.fitting_ended):
            signal.connect(self._show_if_open)

    def showEvent(self, event: QShowEvent) -> None:
        performance = self._player.performance
        self._show(performance.timeline.step_index_at(self._player.position_seconds) if performance else 0)
        (self.steps if self._times_row.isHidden() else self.times).setFocus()

    def _button(self, text: str, keys: str, run: Callable[[], object]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(lambda: run())
        for key in keys.split():
            QShortcut(QKeySequence(key), self).activated.connect(button.click)
        if keys:
            button.setToolTip(QKeySequence(keys.split()[0]).toString(QKeySequence.SequenceFormat.NativeText))
        return button

    def _lay_out(self) -> None:
        close = self._button("Close", "", self.accept)
        changes = row(self.earlier, self.later, self.again, self.leave_out, STRETCH, spacing=4)
        lists = row(
            column(label("SUNG IN THIS ORDER", "section"), self.steps, changes),
            column(label("SECTIONS", "section"), self.sections, row(self.add, STRETCH)),
            spacing=16,
        )
        lists.setStretch(0, 1)
        lists.setStretch(1, 1)
        bottom = row(self.reset, STRETCH, close)
        layout = column(
            self._times_row, lists, self._hint, self._forms_row, bottom, spacing=10, margins=(18, 14, 18, 14)
        )
        layout.setStretchFactor(lists, 1)
        self.setLayout(layout)
        self.resize(104 * self.fontMetrics().averageCharWidth(), 27 * self.fontMetrics().height())

    def _show_if_open(self) -> None:
        if self.isVisible():
            self._show(self.steps.currentRow())

    def _show(self, current: int) -> None:
        form = self._order.form
        song = self._player.song
        self.setWindowTitle(f"Order of {song.title}".replace("[*]", "[*][*]") if song else "Order of the song")
        steps = self._order.steps
        sections = list(form.sections) if form else []
        if not self._player.choices.fit_words:
            sections = [section for section in sections if section.kind is not SectionKind.TEXT]
        self.steps.show_sections(steps, current)
        self.sections.show_sections(sections, self.sections.currentRow())
        self._times_row.setVisible(form is not None and len(form.chosen.order) == len(set(steps)) == 1)
        with quietly(self.times):
            self.times.setValue(len(steps))
        self._show_forms([form.chosen, *form.others] if form else [])
        self._show_hint(has_texts=any(section.kind is SectionKind.TEXT for section in sections))
        self._enable()

    def _show_forms(self, options: list[FormOption]) -> None:
        """List the song's forms.

        The one being sung comes first in `options`, and they are listed by how likely they are.
        """
        self._options = sorted(options, key=lambda option: option.cost)
        self.forms.clear()
        for index, option in enumerate(self._options):
            self.forms.addItem(form_text(option))
            self.forms.setItemData(index, tooltip(form_details(option)), Qt.ItemDataRole.ToolTipRole)
        self.forms.setCurrentIndex(self._options.index(options[0]) if options else -1)
        self._forms_row.setVisible(len(options) > 1)

    def _show_hint(self, has_texts: bool) -> None:
        form = self._order.form
        hint = ""
        if self._player.is_fitting:
            hint = "The verses are still being fitted to the tune…"
        elif form and form.passed_over and not self._player.busy:
            hint = "Some of the text could not be fitted to the tune, and is passed over."
        elif has_texts:
            hint = "“Text” is in the file but was not taken for a verse. Add it, and it is fitted to the tune."
        self._hint.setText(hint)
        self._hint.setVisible(bool(hint))

    def _enable(self) -> None:
        can_change = self._order.can_change
        step = self.steps.currentRow()
        self.earlier.setEnabled(can_change and step > 0)
        self.later.setEnabled(can_change and step < self.steps.count() - 1)
        self.leave_out.setEnabled(can_change and self.steps.count() > 1)
        self.reset.setEnabled(not self._order.is_usual)
        for control in (self.again, self.add, self.times, self.forms):
            control.setEnabled(can_change)

    def _move(self, by: int) -> None:
        step = self.steps.currentRow()
        self._order.move(step, step + by)
        self._show(step + by)

    def _repeat(self) -> None:
        self._order.repeat(self.steps.currentRow())

    def _leave_out(self) -> None:
        self._order.leave_out(self.steps.currentRow())

    def _add(self) -> None:
        self._take_drop(self.sections, self.steps.currentRow() + 1)

    def _take_drop(self, source: _SectionList, before: int) -> None:
        taken = source.currentRow()
        if source is self.steps:
            before -= before > taken
            self._order.move(taken, before)
        elif taken >= 0:
            self._order.add(source.sections[taken], before)
        self._show(before)
