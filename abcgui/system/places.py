"""Where things are kept on this computer."""

import os
from dataclasses import dataclass
from pathlib import Path

import platformdirs

CATEGORIES = ("songs", "sample_abc", "other_abc")
_PACKAGE = Path(__file__).resolve().parent.parent
_INSTALLED = (_PACKAGE / "shipped").is_dir()
SHIPPED = _PACKAGE / "shipped" if _INSTALLED else _PACKAGE.parent
RESOURCES = SHIPPED / "resources"


@dataclass(frozen=True)
class Places:
    data: Path
    """What the user made: settings, favourites and playlists."""
    cache: Path
    own_songs: Path
    """Holds the user's folder for each category."""
    shipped_songs: Path = SHIPPED

    @staticmethod
    def usual() -> "Places":
        """The system's folders, unless `ABCGUI_HOME` names one for everything."""
        if home := os.environ.get("ABCGUI_HOME"):
            return Places.within(Path(home).absolute())
        own_songs = platformdirs.user_music_path() / "abcgui" if _INSTALLED else SHIPPED
        return Places(
            platformdirs.user_data_path("abcgui", appauthor=False),
            platformdirs.user_cache_path("abcgui", appauthor=False),
            own_songs,
        )

    @staticmethod
    def within(home: Path) -> "Places":
        return Places(home / "data", home / "cache", home / "music")

    @property
    def store_file(self) -> Path:
        return self.data / "user.sqlite"

    @property
    def index_file(self) -> Path:
        return self.cache / "index.sqlite"

    def category_folders(self, category: str) -> list[Path]:
        """The user's folder first, then the shipped one where that is another."""
        return list(dict.fromkeys((self.own_songs / category, self.shipped_songs / category)))
