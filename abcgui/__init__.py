"""A song browser and karaoke player for ABC music notation.

The names below, the command line and the `events` format are the public API, and keep working
in later releases. Everything in the subpackages may change.

    for tune in abcgui.read_tunes("book.abc"):
        timeline = abcgui.build_timeline(tune.read())
"""

from .music import Diagnostic, Piece, SongError
from .notation import Tune, parse_tunes, read_tunes
from .timeline import Timeline, build_timeline

__version__ = "0.1.0"
__all__ = ["Diagnostic", "Piece", "SongError", "Timeline", "Tune", "build_timeline", "parse_tunes", "read_tunes"]
