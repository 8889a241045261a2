"""`abcgui search`: a line for each matching tune."""

import hashlib
import os
import sqlite3
from argparse import Namespace
from contextlib import closing
from pathlib import Path

from ...library import Index, Query, Store, library_roots, scan
from ...system.places import Places
from ..terminal import CommandError, complain, say


def run(arguments: Namespace) -> int:
    places = Places.usual()
    query = Query(arguments.query, by_notes=arguments.notes)
    if arguments.folder:
        roots = [Path(os.path.abspath(name)) for name in arguments.folder]
        if missing := [name for name in arguments.folder if not os.path.isdir(name)]:
            raise CommandError(f"{missing[0]}: no such folder")
        # An index of their own, so that these folders do not join the library.
        digest = hashlib.blake2b(b"\0".join(map(os.fsencode, roots)), digest_size=8).hexdigest()
        index_path = places.cache / f"folder-{digest}.sqlite"
    else:
        with closing(Store(places.store_file)) as store:
            if store.notice:
                complain(f"abcgui: {store.notice}")
            roots = library_roots(places, store)
            query = query.also_in(store.all_added_words())
        index_path = places.index_file
    damage: list[bool] = []
    for _ in range(2):  # Once more if searching finds the index damaged.
        try:
            report = scan(index_path, roots)
        except (OSError, sqlite3.Error) as error:
            raise CommandError(f"abcgui: cannot write the index at {index_path}: {error}") from error
        damage.clear()
        with closing(Index(index_path, lambda: damage.append(True))) as index:
            rows = index.search(query).all()
        if not damage:
            break
    for path, problem in report.problems:
        complain(f"{path}: skipped: {problem}")
    for row in rows:
        say(f"{row.path}:{row.line}: {row.title}")
    return 0
