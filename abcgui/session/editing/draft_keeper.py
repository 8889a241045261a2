"""Keeps unsaved text on disk, a moment behind the typing and never on the window's thread."""

from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from ...editing.saving.drafts import Draft, Drafts
from ...library import Row

_WRITE_EVERY_MILLISECONDS = 200


class Unwritten(NamedTuple):
    """Drafts that would be lost with the window, and why."""

    drafts: list[Draft]
    cause: str


class DraftKeeper(QObject):
    """The drafts of all tunes. They are also held in memory, so a full disk loses none while the window is open.

    Those that this window has worked on are written whenever they are not on disk: after a change, after a failure,
    and after another window has saved or discarded its copy. So two windows can leave a tune with two drafts.
    """

    changed = Signal()
    """A tune has gained or lost its draft."""
    failed = Signal(str)

    def __init__(self, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._files = Drafts(folder)
        self._drafts = self._files.all()
        self._worked_on: set[Draft] = set()
        self._set_aside: set[Draft] = set()
        self._failure = ""
        self._writer = ThreadPoolExecutor(max_workers=1, thread_name_prefix="drafts")
        self._writing: Future[None] | None = None
        self._timer = QTimer(self, interval=_WRITE_EVERY_MILLISECONDS)
        self._timer.timeout.connect(self._write_soon)

    def all(self) -> list[Draft]:
        """List the drafts, the newest first."""
        return list(self._drafts)

    def of_file(self, path: Path) -> list[Draft]:
        """List the drafts of a file's tunes, but not those that are set aside."""
        return [draft for draft in self._drafts if draft.source.path == path and draft not in self._set_aside]

    def has_one_for(self, row: Row) -> bool:
        """Whether a tune has a draft.

        A quick answer, with no look at the file: the tune has its music, or its title and place, from then.
        """
        refs = (draft.source.ref for draft in self.of_file(row.path))
        return any(
            ref.fingerprint == row.fingerprint or (ref.title, ref.number) == (row.title, row.number) for ref in refs
        )

    def replace(self, old: Draft | None, new: Draft | None) -> None:
        """Put one draft in another's place. With no `old` it is added, and with no `new` it is removed."""
        count_before = len(self._drafts)
        self._drafts = [draft for draft in self._drafts if draft not in (old, new)]
        if new:
            self._drafts.insert(0, new)
            self._worked_on.add(new)
            self._set_aside.discard(new)
        self._worked_on.intersection_update(self._drafts)
        if not self._timer.isActive():  # Starting it anew would put the writing off for as long as the typing lasts.
            self._timer.start()
        if len(self._drafts) != count_before:
            self.changed.emit()

    def set_aside(self, drafts: Iterable[Draft]) -> None:
        """Keep a tune's other drafts from opening with it. They stay listed, for the user to choose."""
        self._set_aside.update(drafts)

    def write_now(self) -> Unwritten | None:
        """Write what is not yet on disk, and wait. Gives what could still not be written."""
        self._submit().result()
        drafts = [draft for draft in self._drafts if draft in self._worked_on and not self._files.holds(draft)]
        return Unwritten(drafts, self._failure) if self._failure else None

    def shut_down(self) -> None:
        self._timer.stop()
        self._submit()
        self._writer.shutdown()

    def _write_soon(self) -> None:
        if self._writing is None or self._writing.done():
            self._submit()
            if not self._worked_on:
                self._timer.stop()

    def _submit(self) -> Future[None]:
        self._writing = self._writer.submit(self._write, set(self._worked_on), self.all())
        return self._writing

    def _write(self, worked_on: set[Draft], wanted: list[Draft]) -> None:
        """Write and remove drafts.

        Removing comes last, so that a tune's unsaved text is on disk at every moment.
        """
        failure = ""
        for draft in worked_on:
            try:
                self._files.write(draft)
            except OSError as error:
                failure = error.strerror or str(error)
        if not failure:
            self._files.remove_all_but(wanted)
        elif not self._failure:
            self.failed.emit(f"Unsaved changes could not be kept ({failure}). Save them before you quit.")
        self._failure = failure
