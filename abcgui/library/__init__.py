"""The song library: an `index` of folders that `scanner` fills, and a `store` of what the user saved."""

from .catalogue import Catalogue, library_roots
from .index import Index, Query, Results
from .narrowing import narrowed
from .rows import Row, TuneRef, closest, describe, place_of
from .scanner import ScanReport, scan
from .store import Playlist, Store

__all__ = [
    "Catalogue",
    "Index",
    "Playlist",
    "Query",
    "Results",
    "Row",
    "ScanReport",
    "Store",
    "TuneRef",
    "closest",
    "describe",
    "library_roots",
    "narrowed",
    "place_of",
    "scan",
]
