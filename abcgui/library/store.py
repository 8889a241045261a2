"""What the user made: settings, folders, favourites, playlists, and each song's choices, words and best scores.

Every change is one small transaction and nothing is held in memory, so a kill loses at most that
change, and two running copies do not undo each other's.
"""

import json
import os
import sqlite3
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ..music import AddedWords
from ..system.files import one_spelling
from .store_file import open_store
from .tune_row import TuneRef

_RECENT_TUNES = 100
_REF = "path, number, title, fingerprint"
_SAME_TUNE = "path = ? AND title = ? AND fingerprint = ?"
_IF_BETTER = (
    "ON CONFLICT (tune_id, part) DO "
    "UPDATE SET score = excluded.score, sung_at = excluded.sung_at WHERE excluded.score > score"
)
_Value = TypeVar("_Value")


class Playlist(NamedTuple):
    """A list that the user made. `Store.entries` gives its tunes."""

    id: int
    name: str


class SavedTune(NamedTuple):
    """A tune that the store knows: as a favourite, in a playlist, as played, or by its choices or scores."""

    ref: TuneRef
    namesakes: frozenset[str]
    """The fingerprints of the other tunes with its title in its file, so that none is taken for it, edited."""


def _ref(path: bytes, number: int, title: str, fingerprint: str) -> TuneRef:
    return TuneRef(Path(os.fsdecode(path)), number, title, fingerprint)


def _ref_values(ref: TuneRef) -> tuple[bytes, int, str, str]:
    """Return the values for the columns of `_REF`."""
    return os.fsencode(ref.path), ref.number, ref.title, ref.fingerprint


def _identity(ref: TuneRef) -> tuple[bytes, str, str]:
    """Return the values for the question marks of `_SAME_TUNE`."""
    return os.fsencode(ref.path), ref.title, ref.fingerprint


def _decoded(rows: list[Any], default: _Value) -> _Value:
    """The JSON in the first row, if there is any and it is of the default's kind."""
    try:
        value = json.loads(rows[0][0]) if rows else default
    except (TypeError, ValueError):
        return default
    return value if type(value) is type(default) else default


class Store:
    """Reads and changes `user.sqlite`. It never raises: a failure goes to `on_failure`."""

    def __init__(self, path: Path) -> None:
        self._connection, notice = open_store(path)
        self.notice = notice
        """What the user must be told about opening it, if anything."""
        self._connection.isolation_level = "IMMEDIATE"  # A transaction begins with its first write.
        self.on_failure: Callable[[str], object] = lambda _: None
        """Told when a change could not be saved, or what was saved could not be read."""
        self.respell_paths()

    def close(self) -> None:
        self._connection.close()

    def setting(self, name: str, default: _Value) -> _Value:
        return _decoded(self._read("SELECT json FROM settings WHERE name = ?", name), default)

    def set_setting(self, name: str, value: object) -> None:
        self._write("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, json.dumps(value))

    def folders(self) -> list[Path]:
        return [Path(os.fsdecode(path)) for (path,) in self._read("SELECT path FROM folders ORDER BY rowid")]

    def add_folder(self, folder: Path) -> None:
        self._write("INSERT OR IGNORE INTO folders VALUES (?)", os.fsencode(one_spelling(folder)))

    def remove_folder(self, folder: Path) -> None:
        self._write("DELETE FROM folders WHERE path = ?", os.fsencode(folder))

    def choices(self, ref: TuneRef) -> dict[str, object]:
        sql = f"SELECT choices_json FROM tunes WHERE {_SAME_TUNE} AND choices_json NOT NULL"
        return _decoded(self._read(sql, *_identity(ref)), {})

    def set_choices(self, ref: TuneRef, choices: dict[str, object]) -> None:
        self._set(ref, "choices_json", json.dumps(choices) if choices else None)

    def added_words(self, ref: TuneRef) -> AddedWords | None:
        sql = f"SELECT added_words, replaces_own_words FROM tunes WHERE {_SAME_TUNE} AND added_words NOT NULL"
        return next(
            (AddedWords(str(text), bool(replaces)) for text, replaces in self._read(sql, *_identity(ref))), None
        )

    def set_added_words(self, ref: TuneRef, added: AddedWords | None) -> None:
        sql = "UPDATE tunes SET added_words = ?, replaces_own_words = ? WHERE id = ?"
        with self._transaction():
            self._connection.execute(sql, (*(added or (None, False)), self._id(ref)))

    def all_added_words(self) -> dict[TuneRef, str]:
        found = self._read(f"SELECT added_words, {_REF} FROM tunes WHERE added_words NOT NULL")
        return {_ref(*ref): str(text) for text, *ref in found}

    def best_score(self, ref: TuneRef, part: str) -> int | None:
        """Return a tune's best score for singing this part of it, named by its voice's id."""
        sql = f"SELECT max(score) FROM best_scores JOIN tunes ON id = tune_id WHERE {_SAME_TUNE} AND part = ?"
        return next((score for (score,) in self._read(sql, *_identity(ref), part) if type(score) is int), None)

    def note_score(self, ref: TuneRef, part: str, score: int) -> None:
        """Keep a score, if it is the best so far."""
        insert = f"INSERT INTO best_scores VALUES (?, ?, ?, ?) {_IF_BETTER}"
        with self._transaction():
            self._connection.execute(insert, (self._id(ref), part, score, time.time()))

    def favourites(self) -> list[TuneRef]:
        return self._refs("favourite_since NOT NULL ORDER BY favourite_since")

    def set_favourite(self, ref: TuneRef, favourite: bool) -> None:
        self._set(ref, "favourite_since", time.time() if favourite else None)

    def is_favourite(self, ref: TuneRef) -> bool:
        return bool(self._read(f"SELECT 1 FROM tunes WHERE {_SAME_TUNE} AND favourite_since NOT NULL", *_identity(ref)))

    def recent(self) -> list[TuneRef]:
        return self._refs(f"played_at NOT NULL ORDER BY played_at DESC LIMIT {_RECENT_TUNES}")

    def note_played(self, ref: TuneRef) -> None:
        self._set(ref, "played_at", time.time())

    def playlists(self) -> list[Playlist]:
        return [Playlist(*row) for row in self._read("SELECT id, name FROM playlists ORDER BY id")]

    def create_playlist(self, name: str) -> int:
        return self._write("INSERT INTO playlists (name) VALUES (?)", name)

    def rename_playlist(self, playlist_id: int, name: str) -> None:
        self._write("UPDATE playlists SET name = ? WHERE id = ?", name, playlist_id)

    def delete_playlist(self, playlist_id: int) -> None:
        self._write("DELETE FROM playlists WHERE id = ?", playlist_id)

    def entries(self, playlist_id: int) -> dict[int, TuneRef]:
        """A playlist's tunes in order, by the id of each entry."""
        joined = "entries e JOIN tunes t ON t.id = e.tune_id"
        found = self._read(f"SELECT e.id, {_REF} FROM {joined} WHERE playlist_id = ? ORDER BY place, e.id", playlist_id)
        return {entry_id: _ref(*ref) for entry_id, *ref in found}

    def append(self, playlist_id: int, refs: Sequence[TuneRef]) -> None:
        """Add tunes to the end of a playlist."""
        next_place = "SELECT coalesce(max(place), 0) + 1 FROM entries WHERE playlist_id = ?1"
        insert = f"INSERT INTO entries VALUES (NULL, ?1, ?2, ({next_place}))"
        with self._transaction():
            for ref in refs:
                self._connection.execute(insert, (playlist_id, self._id(ref)))

    def remove_entries(self, entry_ids: Sequence[int]) -> None:
        with self._transaction():
            self._connection.executemany("DELETE FROM entries WHERE id = ?", [(entry,) for entry in entry_ids])

    def reorder(self, entry_ids: Sequence[int]) -> None:
        with self._transaction():
            self._connection.executemany("UPDATE entries SET place = ? WHERE id = ?", list(enumerate(entry_ids)))

    def saved_tunes(self, path: Path | None = None) -> list[SavedTune]:
        """Those of one file, or all."""
        every = f"SELECT namesakes, {_REF} FROM tunes"
        found = self._read(f"{every} WHERE path = ?", os.fsencode(path)) if path else self._read(every)
        return [SavedTune(_ref(*ref), frozenset(namesakes.split())) for namesakes, *ref in found]

    def follow(self, changes: dict[TuneRef, SavedTune]) -> None:
        """Record what saved tunes have become since their files were edited or moved."""
        with self._transaction():
            for old, (new, namesakes) in changes.items():
                self._connection.execute(
                    f"UPDATE tunes SET ({_REF}, namesakes) = (?, ?, ?, ?, ?) WHERE {_SAME_TUNE}",
                    (*_ref_values(new), " ".join(namesakes), *_identity(old)),
                )
            if changes:
                self._merge_doubles()

    def respell_paths(self) -> None:
        """Give each path its `one_spelling`, and so join what was saved under two."""
        for table in ("folders", "tunes"):
            not_ascii = f"SELECT DISTINCT path FROM {table} WHERE length(path) != length(CAST(path AS TEXT))"
            for (old,) in self._read(not_ascii):
                new = os.fsencode(one_spelling(Path(os.fsdecode(old))))
                if new != old:
                    with self._transaction():
                        self._connection.execute(f"UPDATE OR REPLACE {table} SET path = ? WHERE path = ?", (new, old))
                        self._merge_doubles()

    def _merge_doubles(self) -> None:
        """Make one of saved tunes that have turned out to be the same. Where choices differ, the last played win."""
        execute = self._connection.execute
        doubles = execute("SELECT path, title, fingerprint FROM tunes GROUP BY 1, 2, 3 HAVING count(*) > 1")
        for identity in doubles.fetchall():
            same = f"FROM tunes WHERE {_SAME_TUNE}"
            rows = execute(f"SELECT choices_json, id {same} ORDER BY played_at, id", identity).fetchall()
            choices: dict[str, object] = {}
            for row in rows:
                choices |= _decoded([row], {})
            *others, kept = (tune_id for _, tune_id in rows)
            since = execute(f"SELECT min(favourite_since) {same}", identity).fetchone()[0]
            merged = (since, json.dumps(choices) if choices else None, kept)
            execute("UPDATE tunes SET favourite_since = ?, choices_json = ? WHERE id = ?", merged)
            texts = execute(
                f"SELECT added_words, replaces_own_words {same} AND added_words NOT NULL", identity
            ).fetchall()
            if texts:  # Neither is thrown away.
                words = ("\n\n".join(dict.fromkeys(text for text, _ in texts)), texts[-1][1], kept)
                execute("UPDATE tunes SET added_words = ?, replaces_own_words = ? WHERE id = ?", words)
            for other in others:
                scores = "SELECT ?, part, score, sung_at FROM best_scores WHERE tune_id = ?"
                execute(f"INSERT INTO best_scores {scores} {_IF_BETTER}", (kept, other))
                execute("DELETE FROM best_scores WHERE tune_id = ?", (other,))
                execute("UPDATE entries SET tune_id = ? WHERE tune_id = ?", (kept, other))
                execute("DELETE FROM tunes WHERE id = ?", (other,))

    def _refs(self, condition: str, *values: object) -> list[TuneRef]:
        return [_ref(*row) for row in self._read(f"SELECT {_REF} FROM tunes WHERE {condition}", *values)]

    def _id(self, ref: TuneRef) -> int:
        """Return a tune's id in the store. A tune that is not yet known is added."""
        known = f"SELECT id FROM tunes WHERE {_SAME_TUNE}"
        self._connection.execute(
            f"INSERT INTO tunes ({_REF}) SELECT ?, ?, ?, ? WHERE NOT EXISTS ({known})",
            (*_ref_values(ref), *_identity(ref)),
        )
        return int(self._connection.execute(known, _identity(ref)).fetchone()[0])

    def _set(self, ref: TuneRef, column: str, value: object) -> None:
        with self._transaction():
            self._id(ref)
            self._connection.execute(f"UPDATE tunes SET {column} = ? WHERE {_SAME_TUNE}", (value, *_identity(ref)))

    def _read(self, sql: str, *values: object) -> list[Any]:
        try:
            return self._connection.execute(sql, values).fetchall()
        except sqlite3.Error as error:
            self.on_failure(f"Your saved favourites, playlists and settings could not be read: {error}.")
            return []

    def _write(self, sql: str, *values: object) -> int:
        """The id of the row that it inserts; 0 if it fails."""
        with self._transaction():
            return self._connection.execute(sql, values).lastrowid or 0
        return 0

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        try:
            with self._connection:
                yield
        except sqlite3.Error as error:
            self.on_failure(f"That change could not be saved: {error}.")
