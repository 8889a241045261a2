"""Starts Qt and the window."""

import gc
import signal
import socket
import sys
import threading
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSocketNotifier, Qt, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from ..editing.folders import pasted_folder
from ..system import log
from ..system.handover import Inbox
from ..system.places import Places
from .main_window import MainWindow

# Windows waits in whole milliseconds, so less would be none: a thread that wanted the GIL would spin.
_SWITCH_INTERVAL_SECONDS = 0.001 if sys.platform == "win32" else 0.0005
_SMALLEST_POINT_SIZE = 10
_GATHERING_MILLISECONDS = 50


class FileArrivals(QObject):
    """Gathers the files that the desktop sends. Several that were chosen together come one at a time."""

    came = Signal(list)
    """Emit this on any thread."""
    gathered = Signal(list)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._paths: list[Path] = []
        self._timer = QTimer(self, singleShot=True, interval=_GATHERING_MILLISECONDS)
        self._timer.timeout.connect(self._pass_on)
        self.came.connect(self._take, Qt.ConnectionType.QueuedConnection)

    def _take(self, paths: list[Path]) -> None:
        self._paths += paths
        self._timer.start()

    def _pass_on(self) -> None:
        paths, self._paths = self._paths, []
        self.gathered.emit(paths)


class _Application(QApplication):
    window: MainWindow | None = None

    def __init__(self) -> None:
        super().__init__(_arguments_for_qt())
        self.arrivals = FileArrivals(self)
        self.arrivals.gathered.connect(self._open_in_front)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():  # How macOS hands over a file.
            self.arrivals.came.emit([Path(event.file())])
        return super().event(event)

    def _open_in_front(self, paths: list[Path]) -> None:
        if window := self.window:
            window.session.open_files(paths)
            window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
            window.raise_()
            window.activateWindow()


def _arguments_for_qt() -> list[str]:
    """Return the process's arguments, Python's own among them, less those that Qt might take for its options.

    Cocoa sends arguments as files to open, even the `abcgui` of `python -m abcgui`. Qt drops only those that it has.
    """
    words = dict.fromkeys([*sys.orig_argv[1:], *sys.argv[1:]])
    return [*sys.argv[:1], *(word.encode(errors="replace").decode() for word in words if not word.startswith("-"))]


@cache
def application() -> _Application:
    """The one QApplication, made when first asked for."""
    sys.setswitchinterval(_SWITCH_INTERVAL_SECONDS)  # A MIDI note waits this long for the GIL while the window paints.
    made = _Application()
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
    qt.aboutToQuit.connect(window.close_without_asking)
    if inbox:
        inbox.deliver_to(qt.arrivals.came.emit)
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
    notifier.activated.connect(lambda: window.close_without_asking())
    return reader, writer
