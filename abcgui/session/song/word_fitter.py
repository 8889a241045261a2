"""Fits a song's untimed words to its tune, in a helper process."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject

from ...fitting import fit_as_job, may_have_verses
from ...music import Piece
from ...system import log
from ...system.jobs import Job
from ..background import Background

Done = Callable[[Piece], object]
FITTING_FAILED = "The verses could not be fitted to the tune, and are shown as text"


def _go_on_unfitted(piece: Piece, done: Done, error: Exception) -> None:
    log.report_unexpected(error, FITTING_FAILED)
    done(piece)


class WordFitter:
    """One piece at a time. The answer is the piece as it was if nothing fits, or after a reported failure."""

    def __init__(self, parent: QObject) -> None:
        self._work = Background(parent)

    @property
    def busy(self) -> bool:
        return self._work.busy

    def fit(self, piece: Piece, done: Done) -> None:
        """Fit a piece's words, and hand the result to `done`.

        A thread looks at the text first, so that no process is started for a dance's instructions.
        """
        self._work.run(
            partial(may_have_verses, piece),
            done=lambda has_verses: self._start_helper(piece, done) if has_verses else done(piece),
            failed=partial(_go_on_unfitted, piece, done),
        )

    def cancel(self) -> None:
        self._work.cancel()

    def _start_helper(self, piece: Piece, done: Done) -> None:
        def take(fitted: Piece | None) -> None:
            done(fitted or piece)

        self._work.run_job(Job(fit_as_job, piece), done=take, failed=partial(_go_on_unfitted, piece, done))
