"""Keep this timing: moves the open song's fitted verses into its source."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from ...editing.source import TuneSource
from ...editing.timing import CannotKeep, NeedsWritingOut, with_timing_kept
from ...notation.abc.tunebook import AbcTune
from ..background import Background
from ..song.player import Player
from .editor import Editor

_DONE = "The verses are now w: lines, which you can correct. Save to keep them."


class TimingKeeper(QObject):
    """Moves the open song's fitted verses into its text.

    It changes the editor's text in one step, which can be undone and is not yet saved.
    """

    succeeded = Signal(str)
    failed = Signal(str)
    needs_writing_out = Signal(str, object)
    """The reason, and what to call if the user agrees."""

    def __init__(self, editor: Editor, player: Player, parent: QObject) -> None:
        super().__init__(parent)
        self._editor = editor
        self._player = player
        self._work = Background(self)

    @property
    def busy(self) -> bool:
        return self._work.busy

    def keep(self) -> None:
        self._editor.with_source(self._start)

    def shut_down(self) -> None:
        self._work.cancel()

    def _start(self) -> None:
        editor = self._editor
        song = self._player.song
        assert editor.source and song
        editor.open()
        work = partial(_kept, editor.source, editor.text, song.tune.line if song.tune else 1)
        self._work.run(work, done=partial(self._replace, editor.text), failed=partial(self._fail, editor.text))

    def _replace(self, before: str, after: str) -> None:
        if self._editor.text != before:
            self.failed.emit("The text has changed since. Choose Keep this timing again.")
            return
        self._editor.replace_text(after)
        self.succeeded.emit(_DONE)

    def _fail(self, before: str, error: Exception) -> None:
        if isinstance(error, NeedsWritingOut):
            self.needs_writing_out.emit(str(error), partial(self._replace, before, error.text))
        elif isinstance(error, CannotKeep):
            self.failed.emit(str(error))
        else:
            self.failed.emit(f"The timing cannot be kept until the tune is mended: {error}.")


def _kept(source: TuneSource, text: str, playing_line: int) -> str:
    """Return a text with its playing tune's timing kept.

    The text may hold more than the tune. Raises as `with_timing_kept` does, with the whole text.
    """
    tune = min(source.tunes(text), key=lambda tune: abs(tune.line - playing_line))
    if not isinstance(tune, AbcTune):
        raise CannotKeep("This tune has no fitted verses.")
    start = sum(len(line) + 1 for line in text.split("\n")[: tune.line - source.first_line])
    above = text[:start]
    below = text[start + len(tune.text.rstrip("\n")) :]
    try:
        return above + with_timing_kept(tune).rstrip("\n") + below
    except NeedsWritingOut as needs:
        raise NeedsWritingOut(above + needs.text + below) from None
