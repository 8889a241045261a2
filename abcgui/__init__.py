"""A song browser and karaoke player for ABC, MusicXML and MIDI.

The names below, the command line and the `events` format are the public API, and keep working
in later releases. Everything in the subpackages may change.

    for tune in abcgui.read_tunes("book.abc"):
        timeline = abcgui.build_timeline(tune.read())
"""

from collections.abc import Sequence

from . import fitting, timeline
from .music import Diagnostic, Piece, SongError
from .notation import Tune, parse_tunes, read_tunes
from .timeline import Timeline

__version__ = "0.1.0"
__all__ = ["Diagnostic", "Piece", "SongError", "Timeline", "Tune", "build_timeline", "parse_tunes", "read_tunes"]


def build_timeline(
    piece: Piece, *, plain: bool = False, verses: Sequence[int] | None = None, order: Sequence[str] | None = None
) -> Timeline:
    """One performance of a piece, with its `W:` verses fitted to the tune. Raises SongError past the limit on notes.

    `plain` is the bare text: repeats, endings and part order, but no jumps, further rounds for verses, fitted words,
    ornaments, fermatas, swing or accompaniment. `verses` are those to sing, from 1; all by default.
    `order` has the names of the sections to sing instead, such as `["R", "V3", "R"]`, and raises ValueError for one
    that the song lacks. A plain performance has no other order.
    """
    sung = piece if plain else fitting.fitted(piece, order=order or ())
    return timeline.timeline_of(sung, plain=plain, verses=verses, order=order or ())
