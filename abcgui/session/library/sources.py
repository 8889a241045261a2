"""The places that a list of songs can come from."""

from pathlib import Path
from typing import Literal, NamedTuple

from ...library import Playlist
from ...system.places import CATEGORIES

_CATEGORY_NAMES = dict(zip(CATEGORIES, ("Songs", "ABC examples", "Instrumentals"), strict=True))
SourceKind = Literal["category", "all", "favourites", "recent", "opened", "folder", "playlist"]


class ListSource(NamedTuple):
    """An entry of the sidebar."""

    kind: SourceKind
    name: str
    folder: Path | None = None
    playlist_id: int | None = None
    category: str = ""
    """The name of a category's folders."""

    @staticmethod
    def of_category(category: str) -> "ListSource":
        return ListSource("category", _CATEGORY_NAMES[category], category=category)

    @staticmethod
    def of_folder(folder: Path) -> "ListSource":
        return ListSource("folder", folder.name or str(folder), folder=folder)

    @staticmethod
    def of_playlist(playlist: Playlist) -> "ListSource":
        return ListSource("playlist", playlist.name, playlist_id=playlist.id)

    @property
    def has_own_order(self) -> bool:
        return self.kind in ("playlist", "opened", "recent")

    @property
    def is_hand_picked(self) -> bool:
        """Whether the user chose its tunes. More can be dropped on it, and it is always first shown whole."""
        return self.kind in ("playlist", "favourites")


ALL = ListSource("all", "All songs")
FAVOURITES = ListSource("favourites", "Favourites")
RECENT = ListSource("recent", "Recently played")
OPENED = ListSource("opened", "Opened files")
