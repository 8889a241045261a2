"""Whether abcgui is in the applications menu and opens `.abc` files, and changing that."""

from PySide6.QtCore import QObject, Signal

from ..system.desktop import desktop_entry
from .background import Background
from .preferences import Preferences


class Desktop(QObject):
    """Adds abcgui to the desktop, or removes it.

    The change is made in the background, since the system's tools can take seconds.
    """

    changed = Signal()
    """An attempt has ended, well or not."""
    succeeded = Signal(str)
    failed = Signal(str)

    def __init__(self, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self._entry = desktop_entry()
        self._offered = preferences.desktop_offered
        self._work = Background(self)

    @property
    def is_possible(self) -> bool:
        return self._entry is not None

    @property
    def is_installed(self) -> bool:
        return self._entry is not None and self._entry.is_installed()

    def take_offer(self) -> bool:
        """Whether to offer it now. This is true at most once for a user."""
        can_work = self._entry is not None and not self._entry.obstacle
        due = can_work and not self._offered.value and not self.is_installed
        self._offered.set(True)
        return due

    def set_installed(self, installed: bool) -> None:
        entry = self._entry
        if entry is None or self._work.busy:
            return
        if installed:
            change = entry.install
            outcome = f"abcgui is now in {entry.menu_name}, and in Open With for .abc files. The File menu undoes this."
        else:
            change = entry.remove
            outcome = f"abcgui is no longer in {entry.menu_name}, or in Open With."
        self._work.run(change, done=lambda _: self._succeed(outcome), failed=self._fail)

    def _succeed(self, outcome: str) -> None:
        self.changed.emit()
        self.succeeded.emit(outcome)

    def _fail(self, error: Exception) -> None:
        self.changed.emit()
        self.failed.emit(f"The desktop's settings were not all changed: {error}.")
