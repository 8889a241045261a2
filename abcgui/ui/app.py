"""Starts Qt and the window."""

import gc
import signal
import socket
import sys
import traceback
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QSocketNotifier
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from ..system.places import Places
from .main_window import MainWindow

_SWITCH_INTERVAL_SECONDS = 0.0005
_SMALLEST_POINT_SIZE = 10


class _Application(QApplication):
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


def run_window(paths: Sequence[Path]) -> int:
    """Open the window with these files, and give the exit status once it has closed."""
    qt = application()
    window = qt.window = MainWindow(Places.usual())
    window.show()
    window.session.open_files(paths)
    qt.aboutToQuit.connect(window.close)

    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        place = traceback.extract_tb(trace)[-1:]
        where = f" at {Path(place[0].filename).name}:{place[0].lineno}" if place else ""
        # Through a signal, since this may be called on any thread.
        window.session.warned.emit(f"Something went wrong inside abcgui ({kind.__name__}{where}: {error}).")

    sys.excepthook = report
    waker = _close_on_signals(window)
    gc.freeze()  # What exists now lasts, and sweeping it again and again would hold up the MIDI thread.
    status = qt.exec()
    for end in waker:
        end.close()
    return status


def _close_on_signals(window: MainWindow) -> tuple[socket.socket, socket.socket]:
    """Python handles a signal only when it next runs, so a socket wakes it from Qt's idle loop."""
    reader, writer = socket.socketpair()
    writer.setblocking(False)
    signal.set_wakeup_fd(writer.fileno())
    for number in (signal.SIGINT, signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
        signal.signal(number, lambda *_: None)
    notifier = QSocketNotifier(reader.fileno(), QSocketNotifier.Type.Read, window)
    notifier.activated.connect(lambda: window.close())
    return reader, writer
