"""The index's tables. It is only a cache: one that is damaged, or of another version, is made afresh."""

import sqlite3
import time
from contextlib import closing
from pathlib import Path

_VERSION = 4
_BUSY_SECONDS = 30
_TABLES = f"""
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS files (
    id INTEGER PRIMARY KEY, path BLOB UNIQUE NOT NULL, stamp TEXT NOT NULL, problem TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS tunes (
    id INTEGER PRIMARY KEY, file_id INTEGER NOT NULL, number INTEGER, title TEXT, fingerprint TEXT, line INTEGER,
    composer TEXT, key TEXT, meter TEXT, rhythm TEXT, has_lyrics INTEGER, book_number TEXT,
    sort_title TEXT, sort_composer TEXT, opening TEXT
);
CREATE INDEX IF NOT EXISTS by_file ON tunes (file_id, key, meter, rhythm, has_lyrics);
CREATE INDEX IF NOT EXISTS by_fingerprint ON tunes (fingerprint);
CREATE INDEX IF NOT EXISTS by_title ON tunes (sort_title, file_id, key, meter, rhythm, has_lyrics);
CREATE INDEX IF NOT EXISTS by_composer ON tunes (sort_composer, sort_title);
CREATE INDEX IF NOT EXISTS by_key ON tunes (key, sort_title);
CREATE INDEX IF NOT EXISTS by_meter ON tunes (meter, sort_title);
CREATE INDEX IF NOT EXISTS by_rhythm ON tunes (rhythm, sort_title);
CREATE INDEX IF NOT EXISTS by_lyrics ON tunes (has_lyrics, sort_title);
CREATE INDEX IF NOT EXISTS by_opening ON tunes (opening);
CREATE VIRTUAL TABLE IF NOT EXISTS texts USING fts5 (
    titles, rest, tokenize = ascii, detail = column, columnsize = 0, prefix = '1 2'
);
PRAGMA user_version = {_VERSION};
COMMIT;
"""


def is_damage(error: sqlite3.Error) -> bool:
    """Whether an error means that the index is damaged, and not that the disk is full, locked or read-only."""
    name = getattr(error, "sqlite_errorname", "SQLITE_CORRUPT")
    return name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERROR"))


def discard(path: Path) -> None:
    """Delete the index, with the files that SQLite keeps beside it; or else empty it."""
    try:
        for ending in ("", "-wal", "-shm"):
            Path(f"{path}{ending}").unlink(missing_ok=True)
    except PermissionError:  # Windows deletes no file that is open, and the window keeps this one open.
        with closing(empty()) as blank, closing(sqlite3.connect(path, timeout=_BUSY_SECONDS)) as damaged:
            blank.backup(damaged)


def connect(path: Path) -> sqlite3.Connection:
    """Connect to the index at this path, which is made if need be."""
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        return _opened(path)
    except sqlite3.Error as error:
        if is_damage(error):
            discard(path)
        else:  # SQLite does not wait when two programs turn on the write-ahead log together.
            time.sleep(0.2)
        return _opened(path)


def empty() -> sqlite3.Connection:
    """Connect to an index in memory, which stands in for one that cannot be opened."""
    connection = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
    connection.executescript(_TABLES)
    return connection


def _opened(path: Path) -> sqlite3.Connection:
    connection = sqlite3.connect(path, timeout=_BUSY_SECONDS, isolation_level=None, check_same_thread=False)
    try:
        version = connection.execute("PRAGMA user_version").fetchone()[0]
        if version == 0:
            connection.execute("PRAGMA journal_mode = WAL")  # The window reads while the scanner writes.
            connection.executescript(_TABLES)
        elif version != _VERSION:
            raise sqlite3.DatabaseError("made by another version")
        connection.execute("PRAGMA synchronous = NORMAL")
        connection.execute("PRAGMA cache_size = -24000")
    except sqlite3.Error:
        connection.close()
        raise
    return connection
