"""The song library: an `index` of folders that `scanner` fills, and a `store` of what the user saved."""

from .catalogue import Catalogue, library_roots
from .index import Index, Query, Results
from .rows import Row, TuneRef, closest, describe
from .scanner import ScanReport, scan
from .store import Playlist, Store

__all__ = [
    "Catalogue", "Index", "Query", "Results", "Row", "ScanReport", "Store", "Playlist", "TuneRef", "closest", "describe", "library_roots", "scan",
]
