"""`abc-include`, which never reaches outside the song's folder."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ...decoding import decode
from ...report import Report, shown
from .line_sorting import TuneLine, sorted_lines

_MAX_INCLUDED_BYTES = 100_000
_MAX_INCLUDES = 16


def with_includes(lines: Iterable[TuneLine], folder: Path | None, report: Report) -> Iterator[TuneLine]:
    """The lines with each `abc-include` replaced by the fields of the file that it names."""
    includes = 0
    for line in lines:
        if line.letter != "I" or not line.value.lstrip().startswith("abc-include"):
            yield line
            continue
        includes += 1
        name = line.value.lstrip().removeprefix("abc-include").strip().strip('"')
        try:
            text = _included_text(name, folder if includes <= _MAX_INCLUDES else None)
        except (OSError, ValueError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or error
            report.warn(line.position, f"did not include {shown(name)}: {reason}")
            continue
        included = sorted_lines((line.position.line, row) for row in text.split("\n"))
        yield from (entry._replace(position=line.position) for entry in included if entry.letter not in "XTK")


def _included_text(name: str, folder: Path | None) -> str:
    if folder is None:
        raise ValueError(f"only a song in a folder can include files, and at most {_MAX_INCLUDES}")
    path = (folder / name).resolve()
    if not path.is_relative_to(folder.resolve()):
        raise ValueError("it is outside the song's folder")
    if path.stat().st_size > _MAX_INCLUDED_BYTES or not path.is_file():
        raise ValueError("it is not a small text file")
    return decode(path.read_bytes()).text
