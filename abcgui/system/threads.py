"""Several tasks at once, with one progress and one failure for them all."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from statistics import fmean

from .jobs import JobCancelled, Progress

_MOST_THREADS = 4
_REPORT_SECONDS = 0.1


def run_side_by_side(tasks: Sequence[Callable[[Progress], object]], progress: Progress) -> None:
    """Run tasks on threads, and wait for them all.

    `progress` is called on this thread. After a failure or Ctrl-C, each task stops when it next reports.
    """
    shares = [0.0] * len(tasks)
    is_over = threading.Event()

    def report(index: int, share: float) -> None:
        if is_over.is_set():
            raise JobCancelled
        shares[index] = share

    def run(index: int) -> None:
        report(index, 0.0)
        tasks[index](partial(report, index))
        report(index, 1.0)

    with ThreadPoolExecutor(min(_MOST_THREADS, os.cpu_count() or 1)) as pool:
        try:
            unfinished = {pool.submit(run, index) for index in range(len(tasks))}
            while unfinished:
                finished, unfinished = wait(unfinished, timeout=_REPORT_SECONDS)
                for task in finished:
                    task.result()
                progress(fmean(shares))
        finally:
            is_over.set()
