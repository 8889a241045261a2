"""Buttons, boxes and sliders that have names for screen readers, and leave the player its keys."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractButton, QCheckBox, QComboBox, QSlider, QSpinBox, QStyle, QToolButton, QWidget

from .labels import menu_text, tooltip

SLIDER_INSET_PIXELS = 6
"""From each end of a slider to the middle of its handle there."""


@contextmanager
def quietly(*widgets: QObject) -> Iterator[None]:
    """Block the signals of controls, so that showing state in them is not taken for the user's intent."""
    for widget in widgets:
        widget.blockSignals(True)
    yield
    for widget in widgets:
        widget.blockSignals(False)


def action_name(action: QAction) -> str:
    """Return an action's text, without what only a menu wants."""
    return action.text().replace("&", "").rstrip("…")


def action_keys(action: QAction) -> str:
    """Return an action's first shortcut, as this system writes it."""
    return action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)


def action_button(action: QAction) -> QToolButton:
    """Shows the action's icon."""
    button = QToolButton()
    button.setDefaultAction(action)
    button.setIconSize(QSize(20, 20))
    name_control(button, action_name(action), action_keys(action))
    action.setToolTip(button.toolTip())
    return button


def action_chip(action: QAction, text: str) -> QToolButton:
    """Shows a short text for the action."""
    action.setIconText(text)
    button = action_button(action)
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    button.setProperty("role", "chip")
    return button


def chip(text: str, name: str, on_click: Callable[[], object], *, checkable: bool = True) -> QToolButton:
    """A small button with no action behind it. With no `text`, give it an icon."""
    button = QToolButton()
    button.setText(menu_text(text))
    button.setCheckable(checkable)
    button.setProperty("role", "chip" if text else "")
    button.setIconSize(QSize(18, 18))
    button.clicked.connect(lambda: on_click())
    name_control(button, name)
    return button


def check_box(action: QAction) -> QCheckBox:
    box = QCheckBox(action_name(action))
    box.setChecked(action.isChecked())
    box.clicked.connect(action.trigger)
    action.toggled.connect(box.setChecked)
    name_control(box, box.text(), action_keys(action))
    return box


class SpinBox(QSpinBox):
    """Takes a number once it is typed in full, and then gives the player back its keys."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setKeyboardTracking(False)
        self.setAcceptDrops(False)
        name_control(self, name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.editingFinished.connect(self.clearFocus)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class ComboBox(QComboBox):
    """Takes whatever width it is given, however long its entries are."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(4)
        self.setMaxVisibleItems(18)
        name_control(self, name)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # Scrolling a panel must not change what the pointer passes over.


class Slider(QSlider):
    """Goes straight to where it is clicked."""

    def __init__(self, name: str, *, lowest: int, highest: int, step: int) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setRange(lowest, highest)
        self.setSingleStep(step)
        name_control(self, name)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(True)
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            place = round(event.position().x()) - SLIDER_INSET_PIXELS
            span = self.width() - 2 * SLIDER_INSET_PIXELS
            self.setSliderPosition(QStyle.sliderValueFromPosition(self.minimum(), self.maximum(), place, span))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(False)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class _OwnKeys(QObject):
    """Lets a control that was reached with Tab keep Space and the arrows, which otherwise work the player."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and not event.modifiers():
            own = (Qt.Key.Key_Space,) if isinstance(watched, QAbstractButton) else (Qt.Key.Key_Left, Qt.Key.Key_Right)
            event.setAccepted(event.key() in own)
        return False


def name_control(widget: QWidget, name: str, keys: str = "") -> None:
    """Give it a name for screen readers and a tooltip, and leave the player its keys."""
    widget.setAccessibleName(name)
    widget.setToolTip(tooltip(f"{name} ({keys})" if keys else name))
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.installEventFilter(_OwnKeys(widget))
