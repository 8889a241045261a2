"""Small widgets that keep a user's text plain, and have names for screen readers."""

import html
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QSizePolicy,
    QSlider,
    QSpinBox,
    QStyle,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

Margins = tuple[int, int, int, int]
STRETCH = None
_Content = QWidget | QLayout | int | None
"""A number is a gap in pixels."""


def _filled(layout: QBoxLayout, contents: tuple[_Content, ...], spacing: int, margins: Margins) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(*margins)
    for content in contents:
        if isinstance(content, QWidget):
            layout.addWidget(content, stretch=int(isinstance(content, ElidedLabel | ComboBox)))
        elif isinstance(content, QLayout):
            layout.addLayout(content)
        elif content is STRETCH:
            layout.addStretch(1)
        else:
            layout.addSpacing(content)
    return layout


def row(*contents: _Content, spacing: int = 6, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    return _filled(QHBoxLayout(), contents, spacing, margins)


def column(*contents: _Content, spacing: int = 6, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    return _filled(QVBoxLayout(), contents, spacing, margins)


def framed(layout: QLayout, name: str = "") -> QFrame:
    frame = QFrame()
    frame.setObjectName(name)
    frame.setLayout(layout)
    return frame


def empty_out(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setProperty("role", role)
    made.setWordWrap(wrap)
    return made


def tooltip(text: str) -> str:
    """Tooltips guess at markup, so they are always given some, with the text escaped."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text[:600])}</p>"


def menu_text(text: str) -> str:
    return text.replace("&", "&&").replace("\t", " ")


def clock_text(seconds: float) -> str:
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes}:{rest:02}"


@contextmanager
def quietly(*widgets: QObject) -> Iterator[None]:
    """For showing state in controls without their taking it for the user's intent."""
    for widget in widgets:
        widget.blockSignals(True)
    yield
    for widget in widgets:
        widget.blockSignals(False)


class ElidedLabel(QLabel):
    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(" ".join(self.text().split()), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft, text)


class _OwnKeys(QObject):
    """A control reached with Tab keeps Space and the arrows, which otherwise work the player."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and not event.modifiers():
            own = (Qt.Key.Key_Space,) if isinstance(watched, QAbstractButton) else (Qt.Key.Key_Left, Qt.Key.Key_Right)
            event.setAccepted(event.key() in own)
        return False


def _name_control(widget: QWidget, name: str, action: QAction | None = None) -> None:
    widget.setAccessibleName(name)
    keys = action.shortcut().toString(action.shortcut().SequenceFormat.NativeText) if action else ""
    widget.setToolTip(tooltip(f"{name} ({keys})" if keys else name))
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.installEventFilter(_OwnKeys(widget))


def action_name(action: QAction) -> str:
    return action.text().replace("&", "").rstrip("…")


def action_button(action: QAction, text: str = "", role: str = "") -> QToolButton:
    """With `text` it shows that, and otherwise the action's icon."""
    button = QToolButton()
    if text:
        action.setIconText(text)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    button.setDefaultAction(action)
    button.setIconSize(QSize(20, 20))
    button.setProperty("role", role)
    _name_control(button, action_name(action), action)
    action.setToolTip(button.toolTip())
    return button


def chip(text: str, name: str, on_click: Callable[[], object], *, checkable: bool = True) -> QToolButton:
    button = QToolButton()
    button.setText(menu_text(text))
    button.setCheckable(checkable)
    button.setProperty("role", "chip" if text else "")
    button.setIconSize(QSize(18, 18))
    button.clicked.connect(lambda: on_click())
    _name_control(button, name)
    return button


def check_box(action: QAction) -> QCheckBox:
    box = QCheckBox(action_name(action))
    box.setChecked(action.isChecked())
    box.clicked.connect(action.trigger)
    action.toggled.connect(box.setChecked)
    _name_control(box, box.text(), action)
    return box


class ComboBox(QComboBox):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(4)
        self.setMaxVisibleItems(18)
        _name_control(self, name)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # Scrolling a panel must not change what the pointer passes over.


def spin_box(name: str) -> QSpinBox:
    box = QSpinBox()
    box.setKeyboardTracking(False)
    box.setAcceptDrops(False)
    _name_control(box, name)
    box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    box.editingFinished.connect(box.clearFocus)
    return box


class Slider(QSlider):
    """Goes straight to where it is clicked."""

    def __init__(self, name: str, lowest: int, highest: int, step: int = 1) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setRange(lowest, highest)
        self.setSingleStep(step)
        _name_control(self, name)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(True)
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            place = round(event.position().x()) - 6
            self.setSliderPosition(
                QStyle.sliderValueFromPosition(self.minimum(), self.maximum(), place, self.width() - 12)
            )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(False)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
