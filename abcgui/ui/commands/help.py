"""The commands of the Help menu, and their dialogs."""

from math import ceil

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QGridLayout, QMessageBox, QWidget

from ... import __version__
from ..common.labels import label
from .actions import ActionMaker, KeyHelp

_ABOUT = f"abcgui {__version__}\nA song browser and karaoke player for ABC music notation."


class HelpCommands:
    """The list of keys, and the version."""

    def __init__(self, make: ActionMaker, window: QWidget) -> None:
        self.keys = make.action("&Keyboard shortcuts", lambda: _show_keys(window, make.key_help()), keys="F1")
        self.about = make.action("&About abcgui", lambda: QMessageBox.about(window, "About abcgui", _ABOUT))


def _show_keys(window: QWidget, lines: list[KeyHelp]) -> None:
    dialog = QDialog(window)
    dialog.setWindowTitle("Keyboard shortcuts")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    grid = QGridLayout(dialog)
    grid.setContentsMargins(22, 18, 22, 18)
    grid.setHorizontalSpacing(16)
    grid.setVerticalSpacing(3)
    lines_a_side = ceil(len(lines) / 2)
    for number, line in enumerate(lines):
        side, place = divmod(number, lines_a_side)
        grid.addWidget(label(line.keys, "badge"), place, 2 * side, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(label(line.meaning), place, 2 * side + 1)
    dialog.show()
