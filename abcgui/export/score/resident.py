"""An engraver that stays running. Starting one takes longer than engraving a hymn, which is too long while typing."""

import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress

from ...music import Piece
from ...system.processes import Job, JobCancelled, JobError, Progress, close_helper, helper_output, start_helper
from .engraver import engrave
from .flatten import Page
from .layout import Layout

_WORTH_WAITING_SECONDS = 1.5
"""An engraving that is no longer wanted is left to finish, unless it has already taken this long."""


class ResidentEngraver:
    """Engraves one score at a time, in a helper process that is started again if it crashes."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._turn = threading.Lock()
        self._busy_since: float | None = None
        self._is_closed = False

    def job(self, piece: Piece, layout: Layout) -> Job:
        return _ResidentJob(self, piece, layout)

    def close(self) -> None:
        """Returns at once. Safe from any thread."""
        self._is_closed = True
        self._kill()
        threading.Thread(target=self._clear_up, daemon=True).start()

    def _engrave(self, job: "_ResidentJob") -> list[Page]:
        if (since := self._busy_since) and time.monotonic() - since > _WORTH_WAITING_SECONDS:
            self._kill()
        with self._turn:
            if job.is_cancelled or self._is_closed:
                raise JobCancelled
            self._busy_since = time.monotonic()
            try:
                pages, problem = self._ask(job.piece, job.layout)
            except (EOFError, OSError, pickle.UnpicklingError):
                self._end_process()
                raise JobError("the helper process stopped unexpectedly") from None
            finally:
                self._busy_since = None
        if problem:
            raise JobError(problem)
        return pages

    def _ask(self, piece: Piece, layout: Layout) -> tuple[list[Page], str]:
        if self._process is None or self._process.poll() is not None:
            self._end_process()
            self._process = start_helper(__name__, "_serve")
        assert self._process.stdin and self._process.stdout
        pickle.dump((piece, layout), self._process.stdin)
        self._process.stdin.flush()
        answer: tuple[list[Page], str] = pickle.load(self._process.stdout)
        return answer

    def _kill(self) -> None:
        if process := self._process:
            process.kill()

    def _clear_up(self) -> None:
        with self._turn:
            self._end_process()

    def _end_process(self) -> None:
        if self._process:
            close_helper(self._process)
            self._process = None


class _ResidentJob(Job):
    def __init__(self, engraver: ResidentEngraver, piece: Piece, layout: Layout) -> None:
        super().__init__(engrave, piece, layout)
        self.piece = piece
        self.layout = layout
        self.is_cancelled = False
        self._engraver = engraver

    def run(self, progress: Progress = lambda _: None) -> list[Page]:
        return self._engraver._engrave(self)

    def cancel(self) -> None:
        self.is_cancelled = True


def _serve() -> None:
    """The helper's side. It ends when its parent does, even in the middle of a score."""
    pipe = helper_output()
    requests: queue.SimpleQueue[tuple[Piece, Layout]] = queue.SimpleQueue()

    def listen() -> None:
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                requests.put(pickle.load(sys.stdin.buffer))
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        try:
            answer = engrave(*requests.get()), ""
        except Exception as error:  # Whatever went wrong, the user should hear the cause.
            answer = [], str(error) or type(error).__name__
        pipe.write(pickle.dumps(answer))
        pipe.flush()
