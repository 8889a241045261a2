"""The row under the title that shows the song's order, and where in it we are."""

from functools import partial

from PySide6.QtCore import QEvent, QItemSelectionModel, QPoint, QSize, Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractItemView, QFrame, QListView, QListWidget, QListWidgetItem, QMenu

from ....music import FormOption
from ....session import Session
from ....timeline import SongSection
from ...commands.practice import PracticeCommands
from ...common.controls import action_chip, chip, name_control
from ...common.labels import label, tooltip
from ...common.layouts import framed, row
from .dialog import OrderDialog
from .section_texts import form_details, with_first_words

_STEP_PADDING = QSize(16, 6)
_ROOM_FOR_DOUBT_PIXELS = 560


class StepList(QListWidget):
    """The steps in a row. The one being sung is selected; the keyboard's place is apart from that."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._order = session.order
        self._shown: list[SongSection] = []
        self.here = -1
        self.setObjectName("steps")
        self.setFlow(QListView.Flow.LeftToRight)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setMinimumWidth(60)
        name_control(self, "Order of the song")
        self.setToolTip("")
        self.itemClicked.connect(lambda item: self._order.go_to(self.row(item)))
        self.customContextMenuRequested.connect(self._show_menu)

    def show_steps(self, steps: list[SongSection]) -> None:
        if steps == self._shown:
            return
        self._shown = steps
        focused = self.currentRow()
        self.clear()
        self.here = -1
        metrics = self.fontMetrics()
        for section in steps:
            item = QListWidgetItem(section.short_title, self)
            item.setSizeHint(QSize(metrics.horizontalAdvance(item.text()), metrics.height()) + _STEP_PADDING)
            item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
            item.setToolTip(tooltip(with_first_words(section)))
            item.setData(Qt.ItemDataRole.AccessibleTextRole, with_first_words(section))
        self.setFixedHeight(metrics.height() + _STEP_PADDING.height())
        if self.hasFocus():
            self.setCurrentRow(min(focused, len(steps) - 1))

    def show_place(self, step: int) -> None:
        if step != self.here and 0 <= step < self.count():
            self.here = step
            self.selectionModel().select(self.model().index(step, 0), QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self.scrollToItem(self.item(step), QAbstractItemView.ScrollHint.PositionAtCenter)

    def event(self, event: QEvent) -> bool:
        """Take the focus. The keyboard starts from the step being sung."""
        if event.type() == QEvent.Type.FocusIn and self.here >= 0:
            self.setCurrentRow(self.here)
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._order.go_to(self.currentRow())
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.here >= 0:
            self.scrollToItem(self.item(self.here), QAbstractItemView.ScrollHint.PositionAtCenter)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() - (turn.x() or turn.y()) // 2)

    def _show_menu(self, place: QPoint) -> None:
        step = self.indexAt(place).row()
        if step < 0 or not self._order.can_change:
            return
        order = self._order
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for text, change, is_possible in (
            ("&Leave out", partial(order.leave_out, step), self.count() > 1),
            ("Sing &again", partial(order.repeat, step), True),
            ("Move &earlier", partial(order.move, step, step - 1), step > 0),
            ("Move la&ter", partial(order.move, step, step + 1), step < self.count() - 1),
        ):
            menu.addAction(text, change).setEnabled(is_possible)
        menu.popup(self.viewport().mapToGlobal(place))


class OrderStrip(QFrame):
    """The row that shows the song's order.

    Out of sight for a song that is all one section, unless there is another way to sing it.
    """

    def __init__(self, session: Session, commands: PracticeCommands) -> None:
        super().__init__()
        self._session = session
        self._player = session.player
        self._order = session.order
        self._other: FormOption | None = None
        """The form on offer: the near rival or, once that has been tried, the one before."""
        self._is_trying = False
        self.dialog: OrderDialog | None = None
        self.steps = StepList(session)
        self.doubt_label = label("", "muted")
        self.try_other = chip("Try the other", "Try the other order", self._try_other, checkable=False)
        self.keep = chip("Keep", "Keep this order", self._keep, checkable=False)
        self.doubt = framed(row(self.doubt_label, self.try_other, self.keep, margins=(8, 1, 1, 1), spacing=4), "doubt")
        self.language = chip(
            "Translation", "Sing the words in another language", self._change_language, checkable=False
        )
        self.language.setObjectName("language")
        self.change = action_chip(commands.order, "Change…")
        self.change.setProperty("role", "quiet")
        layout = row(self.steps, self.doubt, self.language, self.change)
        layout.setStretchFactor(self.steps, 1)
        self.setLayout(layout)
        self.hide()

        commands.order.triggered.connect(self._open_dialog)
        self._player.song_changed.connect(self._forget_trial)
        self._player.performance_changed.connect(self._show)
        self._player.fitting_ended.connect(self._show)
        self._player.moved.connect(self._show_place)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._word_doubt()

    def _show(self) -> None:
        form = self._order.form
        if not self._is_trying:
            self._other = form.near_rival if form and self._order.can_change else None
        self.steps.show_steps([step.section for step in form.steps] if form else [])
        self.doubt.setVisible(self._other is not None)
        if self._other:
            self.try_other.setToolTip(tooltip(form_details(self._other)))
        self._word_doubt()
        translation = form.translation if form and not self._other else None
        self.language.setVisible(translation is not None)
        self.language.setText(translation.language if translation else "")
        has_choice = bool(self._other or translation) or not self._order.is_usual
        self.setVisible(form is not None and (len(form.steps) > 1 or has_choice))
        self._show_place(self._player.position_seconds)

    def _word_doubt(self) -> None:
        has_room = self.width() >= _ROOM_FOR_DOUBT_PIXELS
        if self._is_trying:
            self.doubt_label.setText("Is this better?" if has_room else "Better?")
            self.try_other.setText("Go back")
        else:
            self.doubt_label.setText("Unsure of the order" if has_room else "Unsure")
            self.try_other.setText("Try another" if has_room else "Other")

    def _show_place(self, seconds: float) -> None:
        if self._player.performance:
            self.steps.show_place(self._player.performance.timeline.step_index_at(seconds))

    def _try_other(self) -> None:
        form = self._order.form
        if self._is_trying:
            self._is_trying = False
            self._order.reset()
        elif form and self._other:
            self._is_trying = True
            other, self._other = self._other, form.chosen
            self._order.take_form(other)

    def _change_language(self) -> None:
        if self._order.form and self._order.form.translation:
            self._order.take_form(self._order.form.translation)

    def _keep(self) -> None:
        self._is_trying = False
        if form := self._order.form:
            self._order.take_form(form.chosen)
        self._show()

    def _forget_trial(self) -> None:
        self._is_trying = False

    def _open_dialog(self) -> None:
        self._is_trying = False
        self._show()
        self.dialog = self.dialog or OrderDialog(self._session, self.window())
        self.dialog.show()
        self.dialog.activateWindow()
