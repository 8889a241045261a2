"""Joins the store to the index: finds what each saved tune has become."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from ..system.places import CATEGORIES, Places
from .index import Index
from .rows import Row, TuneRef, closest
from .store import Saved, Store


def library_roots(places: Places, store: Store) -> list[Path]:
    return [folder for category in CATEGORIES for folder in places.category_folders(category)] + store.folders()


class Catalogue:
    def __init__(self, store: Store, index: Index) -> None:
        self.store, self.index = store, index

    def row(self, ref: TuneRef) -> Row:
        """A tune outside the library, or on a drive that is unplugged, is shown by its saved title."""
        same = [row for row in self.index.with_fingerprint(ref.fingerprint) if row.path == ref.path]
        return closest(ref, same) or Row(*ref, missing=self.index.has_file(ref.path) or not os.path.isfile(ref.path))

    def follow_changes(self) -> None:
        """Keep saved tunes attached through the edits, renames and moves that the index has seen."""
        unplugged = [root for root in self.store.folders() if not os.path.isdir(root)]

        def candidates(ref: TuneRef) -> list[Row]:
            same_music = self.index.with_fingerprint(ref.fingerprint)
            if not os.path.isfile(ref.path):
                return [] if any(map(ref.path.is_relative_to, unplugged)) else same_music
            return [row for row in same_music if row.path == ref.path] + self.index.with_title(ref.path, ref.title)

        self._follow(self.store.saved_tunes(), candidates)

    def follow_file(self, path: Path, rows: Sequence[Row]) -> None:
        """The same for a file that has just been read, which need not be in the library."""
        self._follow(self.store.saved_tunes(path), lambda _: rows)

    def _follow(self, tunes: list[Saved], candidates: Callable[[TuneRef], Sequence[Row]]) -> None:
        changes = {}
        for saved in tunes:
            rows = candidates(saved.ref)
            if found := closest(saved.ref, [row for row in rows if row.fingerprint not in saved.namesakes]):
                namesakes = {row.fingerprint for row in rows if row.title == found.title} - {found.fingerprint}
                if (now := Saved(found.ref, frozenset(namesakes))) != saved:
                    changes[saved.ref] = now
        self.store.follow(changes)
