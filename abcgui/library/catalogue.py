"""Joins the store to the index: finds what each saved tune has become."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from ..system.places import CATEGORIES, Places
from .index import Index
from .store import SavedTune, Store
from .tune_row import Row, TuneRef, closest


def library_roots(places: Places, store: Store) -> list[Path]:
    """The folders of the three categories, and those that the user added."""
    categories = [folder for category in CATEGORIES for folder in places.category_folders(category)]
    return categories + store.folders()


class Catalogue:
    """The store and the index together."""

    def __init__(self, store: Store, index: Index) -> None:
        self.store = store
        self.index = index

    def row(self, ref: TuneRef) -> Row:
        """A tune outside the library, or on a drive that is unplugged, is shown by its saved title."""
        same = [row for row in self.index.with_fingerprint(ref.fingerprint) if row.path == ref.path]
        if found := closest(ref, same):
            return found
        gone_from_its_file = self.index.has_file(ref.path)
        return Row(*ref, missing=gone_from_its_file or not os.path.isfile(ref.path))

    def follow_changes(self) -> None:
        """Keep saved tunes attached through the edits, renames and moves that the index has seen."""
        self.store.respell_paths()  # Only a drive that is plugged in can say which names are one.
        unplugged = [root for root in self.store.folders() if not os.path.isdir(root)]
        self._follow(self.store.saved_tunes(), lambda ref: self._candidates(ref, unplugged))

    def follow_file(self, path: Path, rows: Sequence[Row]) -> None:
        """Move what is stored for a file's tunes to their new rows. The file need not be in the library."""
        self._follow(self.store.saved_tunes(path), lambda _: rows)

    def follow_edit(self, old: TuneRef, new: Row, file_rows: Sequence[Row]) -> None:
        """Move what is stored for a tune to its new row.

        One tune is known to have become this row, whatever its title, music and file were before.
        """
        self.store.follow({old: SavedTune(new.ref, frozenset())})
        self.follow_file(new.path, file_rows)

    def _candidates(self, ref: TuneRef, unplugged: list[Path]) -> list[Row]:
        """Return tunes like it in its own file or, if that has gone for good, the same music anywhere."""
        same_music = self.index.with_fingerprint(ref.fingerprint)
        if os.path.isfile(ref.path):
            return [row for row in same_music if row.path == ref.path] + self.index.with_title(ref.path, ref.title)
        if any(ref.path.is_relative_to(root) for root in unplugged):
            return []
        return same_music

    def _follow(self, tunes: list[SavedTune], candidates: Callable[[TuneRef], Sequence[Row]]) -> None:
        changes = {}
        for saved in tunes:
            now = _as_now(saved, candidates(saved.ref))
            if now != saved:
                changes[saved.ref] = now
        self.store.follow(changes)


def _as_now(saved: SavedTune, candidates: Sequence[Row]) -> SavedTune:
    found = closest(saved.ref, [row for row in candidates if row.fingerprint not in saved.namesakes])
    if not found:
        return saved
    namesakes = {row.fingerprint for row in candidates if row.title == found.title} - {found.fingerprint}
    return SavedTune(found.ref, frozenset(namesakes))
