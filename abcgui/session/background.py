"""Work off the GUI thread, with its result or its error handed back on it."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from ..system.processes import Job


class Background(QObject):
    """One line of work. Starting a task drops the one before: its result would be out of date."""

    _finished = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._ticket: object | None = None
        self._job: Job | None = None
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._ticket is not None

    def run(self, work: Callable[[], Any], done: Callable[[Any], None], failed: Callable[[Exception], None]) -> None:
        """On a thread. That shares the GIL with the window, so it is for short work, or work that mostly waits."""
        self._start(lambda _: work(), done, failed, lambda _: None)

    def run_job(
        self,
        job: Job,
        done: Callable[[Any], None],
        failed: Callable[[Exception], None],
        progress: Callable[[float], None] = lambda _: None,
    ) -> None:
        self._start(job.run, done, failed, progress)
        self._job = job

    def cancel(self) -> None:
        if self._job:
            self._job.cancel()
        self._ticket = self._job = None

    def _start(
        self,
        work: Callable[[Callable[[float], None]], Any],
        done: Callable[[Any], None],
        failed: Callable[[Exception], None],
        progress: Callable[[float], None],
    ) -> None:
        self.cancel()
        ticket = self._ticket = object()

        def post(callback: Callable[[Any], None], value: object, last: bool = True) -> None:
            with suppress(RuntimeError):  # The window has closed.
                self._finished.emit(ticket, (callback, value, last))

        def task() -> None:
            try:
                post(done, work(lambda share: post(progress, share, last=False)))
            except Exception as error:  # Handed on, to be shown.
                post(failed, error)

        threading.Thread(target=task, name="background", daemon=True).start()

    def _deliver(self, ticket: object, outcome: tuple[Callable[[Any], None], object, bool]) -> None:
        callback, value, last = outcome
        if ticket is self._ticket:
            if last:
                self._ticket = self._job = None
            callback(value)
