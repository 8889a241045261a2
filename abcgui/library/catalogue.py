"""Joins the store to the index: finds what each saved tune has become."""

import os
from collections.abc import Sequence
from pathlib import Path

from ..system.places import CATEGORIES, Places
from .index import Index
from .rows import Row, TuneRef, closest
from .store import Store


def library_roots(places: Places, store: Store) -> list[Path]:
    return [folder for category in CATEGORIES for folder in places.category_folders(category)] + store.folders()


class Catalogue:
    def __init__(self, store: Store, index: Index) -> None:
        self.store, self.index = store, index

    def row(self, ref: TuneRef) -> Row:
        """A tune outside the library, or on a drive that is unplugged, is shown by its saved title."""
        return self._in_its_file(ref) or Row(*ref, missing=not os.path.isfile(ref.path))

    def follow_changes(self) -> None:
        """After a scan: keep saved tunes attached through edits, renames and moves."""
        unplugged = [root for root in self.store.folders() if not os.path.isdir(root)]
        changes = {}
        for ref in self.store.saved_tunes():
            row = self._in_its_file(ref)
            if not row and not os.path.isfile(ref.path) and not any(map(ref.path.is_relative_to, unplugged)):
                row = closest(ref, self.index.with_fingerprint(ref.fingerprint))
            if row and row.ref != ref:
                changes[ref] = row.ref
        self.store.follow(changes)

    def follow_file(self, path: Path, rows: Sequence[Row]) -> None:
        """The same for a file that has just been read, which need not be in the library."""
        found = {ref: closest(ref, rows) for ref in self.store.saved_tunes(path)}
        self.store.follow({ref: row.ref for ref, row in found.items() if row and row.ref != ref})

    def _in_its_file(self, ref: TuneRef) -> Row | None:
        same_music = [row for row in self.index.with_fingerprint(ref.fingerprint) if row.path == ref.path]
        return closest(ref, same_music or self.index.with_title(ref.path, ref.title))
