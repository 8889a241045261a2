"""Where text is kept that is not yet in a file of the user's own. The window asks this as it starts."""

from pathlib import Path

from ..system.places import Places


def drafts_folder(places: Places) -> Path:
    return places.data / "drafts"


def pasted_folder(places: Places) -> Path:
    """Return the folder of pasted tunes.

    Pasted and new tunes are ordinary song files here, so that they play, export and are listed like any other.
    """
    return places.data / "pasted"
