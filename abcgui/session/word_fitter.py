"""Fits a song's untimed words to its tune, in a helper process."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject

from ..fitting import fit_as_job, may_have_verses
from ..music import Piece
from ..system.processes import Job
from .background import Background

Done = Callable[[Piece], object]


class WordFitter:
    """One piece at a time. Where nothing is fitted, or fitting fails, the answer is the piece as it was."""

    def __init__(self, parent: QObject) -> None:
        self._work = Background(parent)

    @property
    def busy(self) -> bool:
        return self._work.busy

    def fit(self, piece: Piece, done: Done) -> None:
        """A thread looks at the text first, so that no process is started for a dance's instructions."""
        self._work.run(
            partial(may_have_verses, piece),
            done=lambda has_verses: self._start_helper(piece, done) if has_verses else done(piece),
            failed=lambda _: done(piece),
        )

    def cancel(self) -> None:
        self._work.cancel()

    def _start_helper(self, piece: Piece, done: Done) -> None:
        def take(fitted: Piece | None) -> None:
            done(fitted or piece)

        self._work.run_job(Job(fit_as_job, piece), done=take, failed=lambda _: done(piece))
