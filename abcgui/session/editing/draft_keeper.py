"""Keeps unsaved text on disk, a moment behind the typing and never on the window's thread."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from ...editing.saving.drafts import Draft, Drafts
from ...library import Row, TuneRef

_WRITE_EVERY_MILLISECONDS = 200


class DraftKeeper(QObject):
    """The drafts of all tunes. They are also held in memory, so a full disk loses none while the window is open."""

    changed = Signal()
    """A tune has gained or lost its draft."""
    failed = Signal(str)

    def __init__(self, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._files = Drafts(folder)
        self._drafts = {draft.source.ref: draft for draft in self._files.all()}
        self._unwritten: dict[TuneRef, Draft | None] = {}
        self._is_failing = False
        self._writer = ThreadPoolExecutor(max_workers=1, thread_name_prefix="drafts")
        self._timer = QTimer(self, singleShot=True, interval=_WRITE_EVERY_MILLISECONDS)
        self._timer.timeout.connect(self._write_soon)

    def all(self) -> list[Draft]:
        return list(self._drafts.values())

    def of_file(self, path: Path) -> list[Draft]:
        return [draft for ref, draft in self._drafts.items() if ref.path == path]

    def has_one_for(self, row: Row) -> bool:
        """Whether a tune has a draft.

        A quick answer, with no look at the file: the tune has its music, or its title and place, from then.
        """
        refs = (ref for ref in self._drafts if ref.path == row.path)
        return any(
            ref.fingerprint == row.fingerprint or (ref.title, ref.number) == (row.title, row.number) for ref in refs
        )

    def put(self, draft: Draft) -> None:
        ref = draft.source.ref
        is_new = ref not in self._drafts
        self._drafts[ref] = draft
        self._note_change(ref, draft)
        if is_new:
            self.changed.emit()

    def remove(self, ref: TuneRef) -> None:
        if self._drafts.pop(ref, None):
            self._note_change(ref, None)
            self.changed.emit()

    def shut_down(self) -> None:
        self._timer.stop()
        self._write_soon()
        self._writer.shutdown()

    def _note_change(self, ref: TuneRef, draft: Draft | None) -> None:
        self._unwritten[ref] = draft
        if not self._timer.isActive():  # Starting it anew would put the writing off for as long as the typing lasts.
            self._timer.start()

    def _write_soon(self) -> None:
        if self._unwritten:
            self._writer.submit(self._write, self._unwritten)
            self._unwritten = {}

    def _write(self, changes: dict[TuneRef, Draft | None]) -> None:
        """Write and remove drafts.

        Removing comes last, so that a draft that has changed its name is on disk at every moment.
        """
        try:
            for draft in filter(None, changes.values()):
                self._files.write(draft)
        except OSError as error:
            if not self._is_failing:
                cause = error.strerror or error
                self.failed.emit(f"Unsaved changes could not be kept ({cause}). Save them before you quit.")
            self._is_failing = True
            return
        self._is_failing = False
        for ref, draft_now in changes.items():
            if draft_now is None:
                self._files.remove(ref)
