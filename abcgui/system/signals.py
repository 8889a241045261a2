"""Being told to end, in each way that a system has, so that there is time to silence notes and remove scratch files."""

import _thread
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")
_CONSOLE_CLOSED = 2
_CLOSING_SECONDS = 4.0  # Windows allows five.


@contextmanager
def endings_as_interrupts() -> Iterator[None]:
    """Turn signals to end into exceptions.

    Within this, being killed or losing the terminal raises KeyboardInterrupt, as Ctrl-C does.
    """
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        if not interrupted:  # A closing terminal signals twice, and the second must not cut the tidying short.
            interrupted = True
            raise KeyboardInterrupt

    with ExitStack() as undo:
        if threading.current_thread() is threading.main_thread():
            for number in (getattr(signal, name) for name in _ENDING_SIGNALS if hasattr(signal, name)):
                if signal.getsignal(number) == signal.SIG_DFL:  # `nohup` asks for one to be ignored.
                    signal.signal(number, interrupt)
                    undo.callback(signal.signal, number, signal.SIG_DFL)
            if sys.platform == "win32":
                undo.enter_context(_console_closing_as_interrupt())
        yield


if sys.platform == "win32":

    @contextmanager
    def _console_closing_as_interrupt() -> Iterator[None]:
        """Windows ends the process as soon as this handler returns, so it waits for the main thread."""
        import ctypes

        tidied = threading.Event()

        def on_console_event(event: int) -> bool:
            if event != _CONSOLE_CLOSED:
                return False
            _thread.interrupt_main()
            tidied.wait(_CLOSING_SECONDS)
            return True

        handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_ulong)(on_console_event)
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
        try:
            yield
        finally:
            tidied.set()
            ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, False)
