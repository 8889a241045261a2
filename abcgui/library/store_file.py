"""Opening the user's store: creating, upgrading, and setting aside one that is damaged."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

from ..system.files import free_names, scratch_beside
from .schema import is_damage

# Each script takes a store from the version of its index to the next. Released scripts never change.
MIGRATIONS = [
    """
    CREATE TABLE settings (name TEXT PRIMARY KEY, json TEXT NOT NULL);
    CREATE TABLE folders (path BLOB PRIMARY KEY);
    CREATE TABLE tunes (
        id INTEGER PRIMARY KEY, path BLOB NOT NULL, number INTEGER NOT NULL, title TEXT NOT NULL,
        fingerprint TEXT NOT NULL, favourite_since REAL, played_at REAL, choices_json TEXT,
        namesakes TEXT NOT NULL DEFAULT ''
    );
    CREATE INDEX tunes_by_fingerprint ON tunes (fingerprint);
    CREATE TABLE playlists (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL);
    CREATE TABLE entries (
        id INTEGER PRIMARY KEY AUTOINCREMENT, playlist_id INTEGER NOT NULL REFERENCES playlists ON DELETE CASCADE,
        tune_id INTEGER NOT NULL REFERENCES tunes, place INTEGER NOT NULL
    );
    """,
    """
    CREATE TABLE best_scores (
        tune_id INTEGER NOT NULL REFERENCES tunes, part TEXT NOT NULL, score INTEGER NOT NULL, sung_at REAL NOT NULL,
        PRIMARY KEY (tune_id, part)
    );
    """,
    """
    ALTER TABLE tunes ADD COLUMN added_words TEXT;
    ALTER TABLE tunes ADD COLUMN replaces_own_words INTEGER NOT NULL DEFAULT 0;
    """,
]
_BUSY_SECONDS = 10
_UNSAVED = "Changes to favourites, playlists and settings will not be saved."


class _TooNew(Exception):
    pass


def open_store(path: Path) -> tuple[sqlite3.Connection, str]:
    """A connection that always works, and what the user must be told about it, if anything."""
    try:
        try:
            return _opened(path), ""
        except sqlite3.Error as error:
            if not is_damage(error):
                raise
        kept = _set_aside(path)
        notice = f"Your saved favourites, playlists and settings were damaged, and are set aside as {kept}."
        return _opened(path), notice
    except _TooNew:
        notice = f"{path} was saved by a newer abcgui, and is left as it is. {_UNSAVED}"
    except (OSError, sqlite3.Error) as error:
        notice = f"{path} cannot be opened: {getattr(error, 'strerror', None) or error}. {_UNSAVED}"
    connection = sqlite3.connect(":memory:", isolation_level=None)
    _migrate(connection)
    return connection, notice


def _opened(path: Path) -> sqlite3.Connection:
    if not path.exists():
        _create(path)
    connection = sqlite3.connect(path, timeout=_BUSY_SECONDS, isolation_level=None)
    try:
        version = _version(connection)
        if version > len(MIGRATIONS):
            raise _TooNew
        if version < 1 or connection.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("damaged")
        if version < len(MIGRATIONS):
            _back_up(connection, path, version)
        _migrate(connection)
        connection.execute("SELECT 1 FROM settings, folders, tunes, playlists, entries, best_scores LIMIT 0")
    except (sqlite3.Error, _TooNew):
        connection.close()
        raise
    return connection


def _set_aside(path: Path) -> Path:
    kept = next(free_names(path.with_stem(f"{path.stem}-damaged")))
    path.rename(kept)
    journal = Path(f"{path}-journal")
    if journal.exists():
        journal.rename(f"{kept}-journal")
    return kept


def _back_up(connection: sqlite3.Connection, path: Path, version: int) -> None:
    name = next(free_names(path.with_stem(f"{path.stem}-version-{version}")))
    with closing(sqlite3.connect(name)) as backup:
        connection.backup(backup)


def _create(path: Path) -> None:
    """Create the store's file. The file appears whole, so one that is empty can only be damaged."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with scratch_beside(path) as scratch:
        with closing(sqlite3.connect(scratch, isolation_level=None)) as connection:
            _migrate(connection)
        try:
            os.link(scratch, path)  # Unlike a rename, this cannot replace what another copy has just made.
        except OSError:
            if not path.exists():
                scratch.rename(path)


def _version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def _migrate(connection: sqlite3.Connection) -> None:
    while _version(connection) < len(MIGRATIONS):
        with connection:
            connection.execute("BEGIN IMMEDIATE")
            version = _version(connection)  # Another copy may have got here first.
            if version < len(MIGRATIONS):
                for statement in MIGRATIONS[version].split(";"):
                    connection.execute(statement)
                connection.execute(f"PRAGMA user_version = {version + 1}")
    connection.execute("PRAGMA foreign_keys = ON")
