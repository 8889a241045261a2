"""Where things are kept on this computer."""

import os
from dataclasses import dataclass
from pathlib import Path

import platformdirs

from .files import one_spelling

CATEGORIES = ("songs", "sample_abc", "other_abc")
_PACKAGE = one_spelling(Path(__file__).resolve().parent.parent)
_INSTALLED = (_PACKAGE / "shipped").is_dir()
SHIPPED = _PACKAGE / "shipped" if _INSTALLED else _PACKAGE.parent
RESOURCES = SHIPPED / "resources"
DOCS = SHIPPED / "docs"


@dataclass(frozen=True)
class Places:
    """The folders that one user's abcgui reads and writes."""

    data: Path
    """What the user made: settings, favourites and playlists."""
    cache: Path
    """What can be made again, or lost: the index and the log."""
    own_songs: Path
    """Holds the user's folder for each category."""
    shipped_songs: Path = SHIPPED

    @staticmethod
    def usual() -> "Places":
        """The system's folders, unless `ABCGUI_HOME` names one for everything."""
        if home := os.environ.get("ABCGUI_HOME"):
            return Places.within(Path(home).absolute())
        own_songs = one_spelling(platformdirs.user_music_path()) / "abcgui" if _INSTALLED else SHIPPED
        return Places(
            data=one_spelling(platformdirs.user_data_path("abcgui", appauthor=False)),
            cache=platformdirs.user_cache_path("abcgui", appauthor=False),
            own_songs=own_songs,
        )

    @staticmethod
    def within(home: Path) -> "Places":
        """Return places with everything in one folder."""
        home = one_spelling(home)
        return Places(data=home / "data", cache=home / "cache", own_songs=home / "music")

    @property
    def store_file(self) -> Path:
        return self.data / "user.sqlite"

    @property
    def index_file(self) -> Path:
        return self.cache / "index.sqlite"

    @property
    def log_file(self) -> Path:
        return self.cache / "abcgui.log"

    def category_folders(self, category: str) -> list[Path]:
        """The user's folder first, then the shipped one where that is another."""
        return list(dict.fromkeys((self.own_songs / category, self.shipped_songs / category)))
