"""The nine lists that describe a font's presets, instruments and samples, checked so that every index holds."""

import hashlib
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from .chunks import Chunk, damaged, read_bytes
from .generators import Generator

Table = NDArray[Any]
"""Records with named fields. The last one only closes the list."""

_BAG = [("first_generator", "<u2"), ("first_modulator", "<u2")]
_GENERATOR = [("number", "<u2"), ("amount", "<i2")]
_MODULATOR = [("source", "<u2"), ("target", "<u2"), ("amount", "<i2"), ("scaler", "<u2"), ("transform", "<u2")]
_LAYOUTS = {
    "phdr": [("name", "S20"), ("program", "<u2"), ("bank", "<u2"), ("first_bag", "<u2"), ("reserved", "V12")],
    "pbag": _BAG,
    "pmod": _MODULATOR,
    "pgen": _GENERATOR,
    "inst": [("name", "S20"), ("first_bag", "<u2")],
    "ibag": _BAG,
    "imod": _MODULATOR,
    "igen": _GENERATOR,
    "shdr": [
        ("name", "S20"),
        ("start", "<u4"),
        ("end", "<u4"),
        ("loop_start", "<u4"),
        ("loop_end", "<u4"),
        ("rate", "<u4"),
        ("root_key", "u1"),
        ("correction_cents", "i1"),
        ("link", "<u2"),
        ("kind", "<u2"),
    ],
}
_MOST_RECORDS = 65_537  # Indexes have 16 bits.

_INDEXES = (
    ("phdr", "first_bag", "pbag"),
    ("pbag", "first_generator", "pgen"),
    ("pbag", "first_modulator", "pmod"),
    ("inst", "first_bag", "ibag"),
    ("ibag", "first_generator", "igen"),
    ("ibag", "first_modulator", "imod"),
)
_REFERENCES = (
    ("pgen", Generator.INSTRUMENT, "inst", "an instrument"),
    ("igen", Generator.SAMPLE, "shdr", "a sample"),
)


def read_tables(file: BinaryIO, chunks: dict[str, Chunk]) -> dict[str, Table]:
    """Read a font's lists, by their names in the specification. Raises FontError."""
    tables = {name: _read_table(file, name, chunks) for name in _LAYOUTS}
    for name, field, target in _INDEXES:
        indexes = tables[name][field].astype(np.int64)
        if len(indexes) == 0 or (np.diff(indexes) < 0).any():
            raise damaged(f"its “{name}” list is out of order")
        if indexes[-1] > len(tables[target]) - ("bag" in target):
            raise damaged(f"its “{name}” list points past the end of its “{target}” list")
    for name, generator, target, what in _REFERENCES:
        used = tables[name]["amount"][tables[name]["number"] == generator].astype(np.uint16)
        if len(used) and int(used.max()) >= len(tables[target]) - 1:
            raise damaged(f"it uses {what} that it does not have")
    return tables


def fingerprint(tables: dict[str, Table]) -> str:
    """Return a text that tells one edition of a font from another, whatever its file is called."""
    digest = hashlib.sha256()
    for table in tables.values():
        digest.update(table.tobytes())
    return digest.hexdigest()[:16]


def name_of(record: Any) -> str:
    name: bytes = record["name"]
    return name.partition(b"\0")[0].decode("latin-1").strip()


def _read_table(file: BinaryIO, name: str, chunks: dict[str, Chunk]) -> Table:
    if name not in chunks:
        raise damaged(f"its “{name}” list is missing")
    layout = np.dtype(_LAYOUTS[name])
    records, spare_bytes = divmod(chunks[name].size, layout.itemsize)
    if spare_bytes or records > _MOST_RECORDS:
        raise damaged(f"its “{name}” list has the wrong size")
    return np.frombuffer(read_bytes(file, chunks[name]), layout)
