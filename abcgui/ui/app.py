"""Starts Qt and the window."""

import gc
import signal
import socket
import sys
import threading
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

from PySide6.QtCore import QEvent, QSocketNotifier, Qt, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from ..editing.folders import pasted_folder
from ..system import log
from ..system.handover import Inbox
from ..system.places import Places
from .main_window import MainWindow

_SWITCH_INTERVAL_SECONDS = 0.0005
_SMALLEST_POINT_SIZE = 10


class _Application(QApplication):
    files_handed_over = Signal(list)
    window: MainWindow | None = None

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and self.window:  # How macOS hands over a file.
            self.window.session.open_files([Path(event.file())])
        return super().event(event)


@cache
def application() -> _Application:
    """The one QApplication, made when first asked for."""
    sys.setswitchinterval(_SWITCH_INTERVAL_SECONDS)  # A MIDI note waits this long for the GIL while the window paints.
    made = _Application(sys.argv[:1])
    made.setApplicationName("abcgui")
    made.setDesktopFileName("abcgui")
    made.setStyle("Fusion")
    if made.font().pointSizeF() < _SMALLEST_POINT_SIZE and sys.platform == "linux":
        font = made.font()
        font.setPointSize(_SMALLEST_POINT_SIZE)
        made.setFont(font)
    return made


def run_window(paths: Sequence[Path], inbox: Inbox | None = None) -> int:
    """Open the window with these files and any that come to the inbox, and give the exit status once it has closed."""
    qt = application()
    window = qt.window = MainWindow(Places.usual())
    window.show()
    window.session.open_files(paths)
    qt.aboutToQuit.connect(window.close)
    if inbox:
        qt.files_handed_over.connect(partial(_open_in_front, window), Qt.ConnectionType.QueuedConnection)
        inbox.deliver_to(qt.files_handed_over.emit)
    if not paths:  # Someone who starts with a file has a way to open them already.
        offer_desktop_entry_when_wanted(window)

    sys.excepthook = lambda _kind, error, _trace: log.report_unexpected(error)
    threading.excepthook = lambda raised: log.report_unexpected(raised.exc_value or raised.exc_type())
    waker = _close_on_signals(window)
    gc.freeze()  # What exists now lasts, and sweeping it again and again would hold up the MIDI thread.
    gc.enable()
    status = qt.exec()
    for end in waker:
        end.close()
    return status


def offer_desktop_entry_when_wanted(window: MainWindow) -> None:
    """Offer to set up the desktop once, when the user has first brought a file of their own."""
    desktop = window.session.desktop

    def offer() -> None:
        library = window.session.library
        is_pasted = library.opened[0].path.parent == pasted_folder(library.places)
        if not is_pasted and window.notice.isHidden() and desktop.take_offer():
            buttons = {"Set that up": partial(desktop.set_installed, True)}
            window.notice.show_message("abcgui can open .abc files straight from your file manager.", buttons)

    window.session.files_opened.connect(offer)


def _open_in_front(window: MainWindow, paths: list[Path]) -> None:
    window.session.open_files(paths)
    window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
    window.raise_()
    window.activateWindow()


def _close_on_signals(window: MainWindow) -> tuple[socket.socket, socket.socket]:
    """Close the window when the process is told to end.

    Python handles a signal only when it next runs, so a socket wakes it from Qt's idle loop.
    """
    reader, writer = socket.socketpair()
    writer.setblocking(False)
    signal.set_wakeup_fd(writer.fileno())
    for number in (signal.SIGINT, signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
        signal.signal(number, lambda *_: None)
    notifier = QSocketNotifier(reader.fileno(), QSocketNotifier.Type.Read, window)
    notifier.activated.connect(lambda: window.close())
    return reader, writer
