"""The commands of the Help menu, and their dialogs."""

import sys
from math import ceil

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog, QFrame, QGridLayout, QMessageBox, QScrollArea, QWidget

from ... import __version__
from ...system import log
from ..common.labels import label
from ..common.layouts import column, framed
from .actions import ActionMaker, KeyHelp

_ABOUT = f"abcgui {__version__}\nA song browser and karaoke player for ABC, MusicXML and MIDI."
_ABOUT_LETTERS = "In the list of songs, letters and digits search. Press Esc or click the song, and they work as below."


class HelpCommands:
    """The guide, the list of keys, the log, and the version."""

    def __init__(self, make: ActionMaker, window: QWidget) -> None:
        self.guide = make.action("A singer’s &guide", lambda: _show_guide(window))
        self.keys = make.action("&Keyboard shortcuts", lambda: _show_keys(window, make.key_help()), keys="F1")
        self.log = make.action("Open the &log", _open_log)
        self.about = make.action("&About abcgui", lambda: QMessageBox.about(window, "About abcgui", _ABOUT))


def _show_guide(window: QWidget) -> None:
    from .guide import GuideWindow

    (window.findChild(GuideWindow) or GuideWindow(window)).show()


def _open_log() -> None:
    """Open the log in the system's viewer.

    The entry makes sure that there is a file, and tells whoever is sent it which abcgui this is.
    """
    path = log.write(f"Log opened in abcgui {__version__}, on {sys.platform} with Python {sys.version.split()[0]}")
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))


def _show_keys(window: QWidget, lines: list[KeyHelp]) -> None:
    dialog = QDialog(window)
    dialog.setWindowTitle("Keyboard shortcuts")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    grid = QGridLayout()
    grid.setContentsMargins(22, 18, 22, 18)
    grid.setHorizontalSpacing(16)
    grid.setVerticalSpacing(3)
    lines_a_side = ceil(len(lines) / 2)
    for number, line in enumerate(lines):
        side, place = divmod(number, lines_a_side)
        grid.addWidget(label(line.keys, "badge"), place, 2 * side, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(label(line.meaning), place, 2 * side + 1)
    keys = framed(grid)
    scroller = QScrollArea(widgetResizable=True)
    scroller.setFrameShape(QFrame.Shape.NoFrame)
    scroller.setWidget(keys)
    scroller.setMinimumWidth(keys.sizeHint().width() + scroller.verticalScrollBar().sizeHint().width())
    dialog.setLayout(column(column(label(_ABOUT_LETTERS, "muted", wrap=True), margins=(22, 14, 22, 0)), scroller))
    dialog.resize(scroller.minimumWidth(), min(keys.sizeHint().height() + 60, window.height() - 40))
    dialog.show()
