"""Work off the window's thread, with its result or its error handed back on it."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import NamedTuple, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from ..system import log
from ..system.jobs import Job, Progress

_Result = TypeVar("_Result")
Failed = Callable[[Exception], object]


def ignore(_: object) -> None:
    """Take progress or a result that nobody needs."""


class Worker:
    """A lasting thread that does tasks in turn, for work that keeps a connection or a cache on its thread."""

    def __init__(self, name: str) -> None:
        self._executor = ThreadPoolExecutor(max_workers=1, thread_name_prefix=name)

    def submit(self, task: Callable[[], None]) -> None:
        with suppress(RuntimeError):  # It has been shut down.
            self._executor.submit(task)

    def shut_down(self) -> None:
        """Drop the tasks that are waiting, and wait for the one in hand."""
        self._executor.shutdown(cancel_futures=True)


class _Report(NamedTuple):
    ticket: object
    deliver: Callable[[], object]
    is_last: bool


class Background(QObject):
    """One line of work. Starting a task drops the one before: its result would be out of date."""

    _reported = Signal(object)

    def __init__(self, parent: QObject, worker: Worker | None = None) -> None:
        """With no `worker`, each task has a thread of its own."""
        super().__init__(parent)
        self._worker = worker
        self._ticket: object | None = None
        """Stands for the task whose result is still wanted."""
        self._job: Job | None = None
        self._reported.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._ticket is not None

    def run(self, work: Callable[[], _Result], done: Callable[[_Result], object], failed: Failed | None = None) -> None:
        """Do some work on a thread. With no `failed`, an error is reported as unexpected.

        The thread shares the GIL with the window, so this is for short work, or work that lets go of it.
        """
        self._start(lambda _: work(), done, failed or log.report_unexpected, ignore)

    def run_job(self, job: Job, done: Callable[[_Result], object], failed: Failed, progress: Progress = ignore) -> None:
        """Run a job in a helper process, which cancelling kills."""
        self._start(job.run, done, failed, progress)
        self._job = job

    def cancel(self) -> None:
        if self._job:
            self._job.cancel()
        self._forget_task()

    def _forget_task(self) -> None:
        self._ticket = None
        self._job = None

    def _start(
        self, work: Callable[[Progress], _Result], done: Callable[[_Result], object], failed: Failed, progress: Progress
    ) -> None:
        self.cancel()
        ticket = self._ticket = object()

        def report(deliver: Callable[[], object], *, is_last: bool) -> None:
            with suppress(RuntimeError):  # The window has closed.
                self._reported.emit(_Report(ticket, deliver, is_last))

        def task() -> None:
            if ticket is not self._ticket:  # Dropped while it waited its turn.
                return
            try:
                result = work(lambda share: report(partial(progress, share), is_last=False))
            except Exception as error:  # Handed on, to be shown.
                if ticket is self._ticket and failed is not log.report_unexpected:
                    log.write_error(error)
                report(partial(failed, error), is_last=True)
            else:
                report(partial(done, result), is_last=True)

        if self._worker:
            self._worker.submit(task)
        else:
            threading.Thread(target=task, name="background", daemon=True).start()

    def _deliver(self, report: _Report) -> None:
        if report.ticket is not self._ticket:
            return
        if report.is_last:
            self._forget_task()
        report.deliver()
