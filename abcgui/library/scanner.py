"""Brings the index up to date with the folders, reading only the files that changed."""

import gc
import os
import sqlite3
import time
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ..music import SongError
from ..notation import SONG_SUFFIXES, NoTune, Tune, is_other_xml, read_tunes
from ..system.files import one_spelling, remove_abandoned
from ..system.jobs import Progress
from . import schema
from .folding import searchable, sort_key
from .tune_row import describe

_COMMIT_SECONDS = 1.0
_WATCHED_FILES = 2000
_LONGEST_WORDS = 100_000
_INSERT_TUNE = (
    "INSERT INTO tunes (id, file_id, number, title, fingerprint, line, composer, key, meter, rhythm, has_lyrics, "
    "book_number, sort_title, sort_composer, opening) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
)


class ScanReport(NamedTuple):
    """What a scan did, and what it saw."""

    files_read: int
    files_dropped: int
    problems: list[tuple[Path, str]]
    """Files and folders that could not be read, and why."""
    folders: list[str]
    recent_files: list[str]
    """The likeliest to be edited again, for watching."""


class _Listing(NamedTuple):
    files: dict[str, os.stat_result]
    folders: list[str]
    problems: list[tuple[Path, str]]


def scan(index_path: Path, roots: Iterable[Path], progress: Progress = lambda _: None) -> ScanReport:
    """Bring the index up to date. After this the index holds the tunes under `roots`, and no others."""
    gc.set_threshold(100_000)  # A scan makes many objects and few cycles.
    listing = _listed(roots)
    try:
        return _update(index_path, listing, progress)
    except sqlite3.Error as error:
        if not schema.is_damage(error):
            raise
        schema.discard(index_path)
        return _update(index_path, listing, progress)


def _listed(roots: Iterable[Path]) -> _Listing:
    """Every song file and folder under the roots, leaving out hidden ones.

    Scratch files that a kill has left there are cleared away.
    """
    listing = _Listing(files={}, folders=[], problems=[])
    waiting = [str(one_spelling(root)) for root in roots if os.path.isdir(root)][::-1]
    seen: set[tuple[int, int]] = set()
    while waiting:
        folder = waiting.pop()
        try:
            status = os.stat(folder)
            identity = status.st_dev, status.st_ino
            if identity in seen and status.st_ino:  # Reached again, by a link or a nested root.
                continue
            seen.add(identity)
            with os.scandir(folder) as found:
                entries = sorted(found, key=lambda entry: entry.name)
        except OSError as error:
            listing.problems.append((Path(folder), error.strerror or str(error)))
            continue
        listing.folders.append(folder)
        remove_abandoned(Path(folder), (entry.name for entry in entries))
        for entry in (entry for entry in entries if not entry.name.startswith(".")):
            is_song = entry.name.lower().endswith(SONG_SUFFIXES)
            path = entry.path if entry.name.isascii() else str(one_spelling(Path(entry.path)))
            try:
                if entry.is_dir():  # Links wait till last, so that a folder is listed under its own name.
                    waiting.insert(0 if entry.is_symlink() else len(waiting), path)
                elif is_song:
                    listing.files[path] = entry.stat()
            except OSError as error:
                if is_song:
                    listing.problems.append((Path(path), error.strerror or str(error)))
    return listing


def _stamp(status: os.stat_result) -> str:
    """Return a text that differs when a file has changed."""
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def _update(index_path: Path, listing: _Listing, progress: Progress) -> ScanReport:
    with closing(schema.connect(index_path)) as index:
        known = {os.fsdecode(path): stamp for path, stamp in index.execute("SELECT path, stamp FROM files")}
        gone = known.keys() - listing.files.keys()
        changed = [name for name, status in listing.files.items() if known.get(name) != _stamp(status)]
        if gone or changed:
            index.execute("BEGIN IMMEDIATE")
            for name in gone:
                _forget(index, name)
            _read_files(index, {name: listing.files[name] for name in changed}, progress)
            index.execute("COMMIT")
        unreadable = index.execute("SELECT path, problem FROM files WHERE problem != ''").fetchall()
    problems = listing.problems + [(Path(os.fsdecode(path)), problem) for path, problem in unreadable]
    recent = sorted(listing.files, key=lambda name: -listing.files[name].st_mtime_ns)[:_WATCHED_FILES]
    return ScanReport(
        files_read=len(changed),
        files_dropped=len(gone),
        problems=problems,
        folders=listing.folders,
        recent_files=recent,
    )


def _read_files(index: sqlite3.Connection, files: dict[str, os.stat_result], progress: Progress) -> None:
    total_bytes = sum(status.st_size for status in files.values()) or 1
    done_bytes = 0
    next_commit = time.monotonic() + _COMMIT_SECONDS / 4
    for name, status in files.items():
        _forget(index, name)
        _add(index, Path(name), _stamp(status))
        done_bytes += status.st_size
        if time.monotonic() > next_commit:  # So that tunes show up, and a cut-off scan is not wasted.
            index.execute("COMMIT")
            progress(done_bytes / total_bytes)
            index.execute("BEGIN IMMEDIATE")
            next_commit = time.monotonic() + _COMMIT_SECONDS


def _forget(index: sqlite3.Connection, name: str) -> None:
    for (file_id,) in index.execute("SELECT id FROM files WHERE path = ?", (os.fsencode(name),)).fetchall():
        index.execute("DELETE FROM texts WHERE rowid IN (SELECT id FROM tunes WHERE file_id = ?)", (file_id,))
        index.execute("DELETE FROM tunes WHERE file_id = ?", (file_id,))
        index.execute("DELETE FROM files WHERE id = ?", (file_id,))


def _tunes_and_problem(path: Path) -> tuple[list[Tune], str]:
    """Read a file's tunes, and say why if it cannot be read.

    A song file with no tune in it is still listed, so that opening it can say what is wrong.
    """
    if is_other_xml(path):
        return [], ""
    try:
        return read_tunes(path), ""
    except SongError as error:
        return [NoTune("", 1, path)], error.diagnostic.message


def _add(index: sqlite3.Connection, path: Path, stamp: str) -> None:
    tunes, problem = _tunes_and_problem(path)
    file_id = index.execute("INSERT INTO files VALUES (NULL, ?, ?, ?)", (os.fsencode(path), stamp, problem)).lastrowid
    last_id = index.execute("SELECT coalesce(max(id), 0) FROM tunes").fetchone()[0]
    rows = []
    texts = []
    for number, tune in enumerate(tunes, 1):
        summary = tune.summary()
        row = describe(tune, number, summary)
        tune_id = last_id + number
        identity = (tune_id, file_id, row.number, row.title, row.fingerprint, row.line)
        columns = (row.composer, row.key, row.meter, row.rhythm, row.has_lyrics, row.book_number)
        for_searching = (sort_key(row.title), sort_key(row.composer), summary.opening)
        rows.append((*identity, *columns, *for_searching))
        titles = " ".join(summary.titles) or row.title
        book_number = row.book_number if len(tunes) > 1 else ""
        rest = " ".join((book_number, summary.composer, summary.origin, summary.rhythm, summary.words[:_LONGEST_WORDS]))
        texts.append((tune_id, searchable(titles), searchable(rest)))
    index.executemany(_INSERT_TUNE, rows)
    index.executemany("INSERT INTO texts (rowid, titles, rest) VALUES (?, ?, ?)", texts)
