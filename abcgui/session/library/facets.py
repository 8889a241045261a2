"""The keys, meters and rhythms that the library can be filtered by."""

from typing import get_args

from PySide6.QtCore import QObject, Signal

from ...library import Facet
from ..background import Background
from .library import Library

FACETS: tuple[Facet, ...] = get_args(Facet)


class Facets(QObject):
    """The keys, meters and rhythms in the library.

    Counting them reads the whole index, so it is done only when asked, on the library's worker.
    """

    listed = Signal()

    def __init__(self, library: Library, parent: QObject) -> None:
        super().__init__(parent)
        self.values: dict[Facet, list[str]] = {facet: [] for facet in FACETS}
        self._index = library.index
        self._listing = Background(self, library.worker)

    def list_afresh(self) -> None:
        self._listing.run(self._read, done=self._take)

    def _read(self) -> dict[Facet, list[str]]:
        return {facet: self._index.values_of(facet) for facet in FACETS}

    def _take(self, values: dict[Facet, list[str]]) -> None:
        self.values = values
        self.listed.emit()
