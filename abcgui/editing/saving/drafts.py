"""Unsaved text, in small files, so that it outlives the window however that ends."""

import hashlib
import json
import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from ...library import TuneRef
from ...notation.abc.book.file_header import FileHeader
from ...system.files import free_names, one_spelling, write_atomically
from ..source import SourceLanguage, TuneSource

VERSION = 1


class Draft(NamedTuple):
    """The unsaved text of one tune. It has the source as well, so that it can be opened even when its file has gone."""

    source: TuneSource
    text: str


class Drafts:
    """A folder of drafts, which other windows use too.

    A file is named after what it holds and is never rewritten, so no window can write over another's text.
    One that is damaged, or from a later version, is passed over and never removed.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._known: dict[Path, Draft] = {}
        """The files that have been read or written here."""

    def all(self) -> list[Draft]:
        """Read every draft, the newest first."""
        files = sorted(self._folder.glob("*.json"), key=_written_at, reverse=True)
        self._known = {file: draft for file in files if (draft := _read(file))}
        return list(dict.fromkeys(self._known.values()))

    def holds(self, draft: Draft) -> bool:
        return any(known == draft and os.path.exists(file) for file, known in self._known.items())

    def write(self, draft: Draft) -> None:
        """Write a draft, unless it is there. Raises OSError."""
        if self.holds(draft):
            return
        content = json.dumps(_as_stored(draft), indent=1).encode()
        file = self._folder / f"{hashlib.blake2b(content, digest_size=12).hexdigest()}.json"
        if _read(file) != draft:
            file = next(free_names(file))
            write_atomically(file, content)
        self._known[file] = draft

    def remove_all_but(self, wanted: Collection[Draft]) -> None:
        """Remove the other drafts that are known here. What another window has written since is left alone."""
        for file in [file for file, draft in self._known.items() if draft not in wanted]:
            with suppress(OSError):  # It is then tried again, or at worst offered again.
                file.unlink(missing_ok=True)
                del self._known[file]


def _written_at(file: Path) -> int:
    try:
        return file.stat().st_mtime_ns
    except OSError:
        return 0


def _as_stored(draft: Draft) -> dict[str, object]:
    source = draft.source
    header = source.book_header
    return {
        "version": VERSION,
        "path": str(source.path),
        "number": source.ref.number,
        "title": source.ref.title,
        "fingerprint": source.ref.fingerprint,
        "language": source.language.value,
        "first_line": source.first_line,
        "book_header": None if header is None else {"lines": header.lines, "is_2_1": header.is_2_1},
        "saved_text": source.text,
        "text": draft.text,
    }


def _read(file: Path) -> Draft | None:
    try:
        stored = json.loads(file.read_bytes())
        return _from_stored(stored) if stored["version"] == VERSION else None
    except (OSError, ValueError, TypeError, KeyError):
        return None


def _from_stored(stored: Any) -> Draft:
    header = None
    if stored["book_header"] is not None:
        lines = tuple((int(number), str(line)) for number, line in stored["book_header"]["lines"])
        header = FileHeader(lines, is_2_1=bool(stored["book_header"]["is_2_1"]))
    path = one_spelling(Path(stored["path"]))
    source = TuneSource(
        ref=TuneRef(path, int(stored["number"]), str(stored["title"]), str(stored["fingerprint"])),
        language=SourceLanguage(stored["language"]),
        text=str(stored["saved_text"]),
        first_line=int(stored["first_line"]),
        book_header=header,
    )
    return Draft(source, str(stored["text"]))
