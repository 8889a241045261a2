"""The song library: an index of folders, which is a cache, and a store of what the user saved.

The index: `scanner` fills the tables of `schema`, and `index` searches them for a `query`, with the SQL of
           `tiers` and the text of `folding`. `narrowing` applies a query to a list that is not in the index.
The store: `store` reads and changes it, and `store_file` opens and migrates it.
Both:      `tune_row` is how a tune is listed and known again, and `catalogue` finds what saved tunes have become.
"""

from .catalogue import Catalogue, library_roots
from .index import Book, Index, SearchResults
from .narrowing import narrowed
from .query import Facet, Query, SortColumn
from .scanner import ScanReport, scan
from .store import Playlist, Store
from .tune_row import Row, TuneIdentity, TuneRef, closest, describe, place_of

__all__ = [
    "Book",
    "Catalogue",
    "Facet",
    "Index",
    "Playlist",
    "Query",
    "Row",
    "ScanReport",
    "SearchResults",
    "SortColumn",
    "Store",
    "TuneIdentity",
    "TuneRef",
    "closest",
    "describe",
    "library_roots",
    "narrowed",
    "place_of",
    "scan",
]
