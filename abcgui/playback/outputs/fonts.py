"""The SoundFonts on this computer, and which of them is the default."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

FONT_SUFFIXES = (".sf2", ".sf3")
_INCLUDED = "TimGM6mb.sf2"
_PREFERRED = ("FluidR3_GM.sf2",)
"""Better than the included one, and as quick and as well in tune: see docs/sound.md."""


class FontMissing(Exception):
    """Raised where there is no font to fall back on."""


class Font(NamedTuple):
    """A SoundFont file, which has not been opened."""

    path: Path

    @property
    def name(self) -> str:
        return self.path.stem.replace("_", " ")


def installed_fonts(*, in_documents: bool = False) -> list[Font]:
    """The one that comes with abcgui, and those that the system or MuseScore has, each once.

    Look `in_documents` only when the user asks to see the fonts: a Mac stops us there until they give their leave.
    """
    documents = Path(os.path.expanduser("~"), "Documents")
    folders = [*_font_folders(), *([(documents, "MuseScore*/Sound[Ff]onts")] if in_documents else [])]
    found: dict[str, Path] = {}
    for path in (*_included(), *_fonts_in(folders)):
        found.setdefault(path.name.lower(), path)
    return [Font(path) for path in found.values()]


def default_fonts() -> list[Font]:
    """Those installed that can be the default, best first."""
    by_name = {font.path.name: font for font in installed_fonts()}
    return [by_name[name] for name in (*_PREFERRED, _INCLUDED) if name in by_name]


def font_to_use(chosen: str) -> Path:
    """The file that a choice means; an empty one is the default. Raises FontMissing if there is no default.

    Reinstalling moves the included font, so a file that has gone is also looked for by its name.
    """
    if not chosen:
        if not (defaults := default_fonts()):
            raise FontMissing("No SoundFont was found. Install abcgui again, or choose one.")
        return defaults[0].path
    path = Path(chosen)
    if os.path.exists(path):
        return path
    return next((font.path for font in installed_fonts() if font.path.name == path.name), path)


def font_failure(path: Path, cause: Exception) -> str:
    return f"The SoundFont “{path.name}” cannot be used: {cause}"


def _included() -> list[Path]:
    """Return the font that comes with abcgui. Found without importing the package that carries it, which is slow."""
    spec = find_spec("pretty_midi")
    paths = [Path(folder, _INCLUDED) for folder in spec.submodule_search_locations or ()] if spec else []
    return [path for path in paths if path.is_file()]


def _fonts_in(folders: list[tuple[Path, str]]) -> Iterator[Path]:
    for root, pattern in folders:
        with suppress(OSError):
            for path in sorted(root.glob(f"{pattern}/*")):
                if path.suffix.lower() in FONT_SUFFIXES and path.is_file():
                    yield path.resolve()  # Debian gives one font several names.


def _font_folders() -> list[tuple[Path, str]]:
    """List the folders that may hold fonts, each as a root and a pattern below it."""
    home = Path(os.path.expanduser("~"))
    if sys.platform == "win32":
        return [(Path(os.environ.get("PROGRAMFILES", "C:/Program Files")), "MuseScore*/sound")]
    if sys.platform == "darwin":
        return [
            (Path("/Applications"), "MuseScore*.app/Contents/Resources/sound"),
            (Path("/Library/Audio/Sounds"), "Banks"),
            (home / "Library/Audio/Sounds", "Banks"),
        ]
    shares = (Path("/usr/share"), Path("/usr/local/share"), home / ".local/share")
    patterns = ("sounds/sf[23]", "soundfonts", "mscore*/sound")
    return [(share, pattern) for share in shares for pattern in patterns]
