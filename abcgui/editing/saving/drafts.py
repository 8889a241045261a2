"""Unsaved text, a small file for each tune, so that it outlives the window however that ends."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from ...library import TuneRef
from ...notation.abc.book.file_header import FileHeader
from ...system.files import write_atomically
from ..source import SourceLanguage, TuneSource

VERSION = 1


class Draft(NamedTuple):
    """The unsaved text of one tune. It has the source as well, so that it can be opened even when its file has gone."""

    source: TuneSource
    text: str


class Drafts:
    """A folder of drafts. One that is damaged, or from a later version, is passed over and never removed."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def all(self) -> list[Draft]:
        return [draft for file in sorted(self._folder.glob("*.json")) if (draft := _read(file))]

    def write(self, draft: Draft) -> None:
        """Write a draft to its file. Raises OSError."""
        files = self._files_for(draft.source.ref)
        file = next(file for file in files if not file.exists() or _read(file))
        write_atomically(file, json.dumps(_as_stored(draft), indent=1).encode())

    def remove(self, ref: TuneRef) -> None:
        for file in self._folder.glob(f"{_stem(ref)}*.json"):
            if _read(file):
                with suppress(OSError):  # It is then only offered again.
                    file.unlink()

    def _files_for(self, ref: TuneRef) -> Iterator[Path]:
        stem = _stem(ref)
        while True:
            yield self._folder / f"{stem}.json"
            stem += "+"


def _stem(ref: TuneRef) -> str:
    name = json.dumps([str(ref.path), ref.number, ref.title, ref.fingerprint])
    return hashlib.blake2b(name.encode(), digest_size=12).hexdigest()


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
    source = TuneSource(
        ref=TuneRef(Path(stored["path"]), int(stored["number"]), str(stored["title"]), str(stored["fingerprint"])),
        language=SourceLanguage(stored["language"]),
        text=str(stored["saved_text"]),
        first_line=int(stored["first_line"]),
        book_header=header,
    )
    return Draft(source, str(stored["text"]))
