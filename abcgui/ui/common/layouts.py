"""Rows and columns, written as lists of what they hold."""

from typing import NamedTuple

from PySide6.QtWidgets import QBoxLayout, QComboBox, QFrame, QHBoxLayout, QLayout, QVBoxLayout, QWidget

from .labels import ElidedLabel

Margins = tuple[int, int, int, int]
"""Left, top, right and bottom, in pixels."""


class Gap(NamedTuple):
    """Fixed room between two things."""

    pixels: int


class _Stretch:
    pass


STRETCH = _Stretch()
"""Room that grows."""
_Content = QWidget | QLayout | Gap | _Stretch


def row(*contents: _Content, spacing: int = 6, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    return _filled(QHBoxLayout(), contents, spacing, margins)


def column(*contents: _Content, spacing: int = 6, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    return _filled(QVBoxLayout(), contents, spacing, margins)


def framed(layout: QLayout, name: str = "") -> QFrame:
    """A layout as a widget. The style sheet knows it by `name`."""
    frame = QFrame()
    frame.setObjectName(name)
    frame.setLayout(layout)
    return frame


def empty_out(layout: QLayout) -> None:
    """Delete every widget in a layout."""
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def _filled(layout: QBoxLayout, contents: tuple[_Content, ...], spacing: int, margins: Margins) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(*margins)
    for content in contents:
        if isinstance(content, ElidedLabel | QComboBox):  # These cut their text short, so they get the spare room.
            layout.addWidget(content, stretch=1)
        elif isinstance(content, QWidget):
            layout.addWidget(content)
        elif isinstance(content, QLayout):
            layout.addLayout(content)
        elif isinstance(content, Gap):
            layout.addSpacing(content.pixels)
        else:
            layout.addStretch(1)
    return layout
