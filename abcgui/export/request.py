"""What is to be exported, with what the listener has set."""

from dataclasses import dataclass, field

from ..music import Piece
from ..timeline import Mix, Timeline


class ExportError(Exception):
    """The message says why this song cannot be written in this format."""


@dataclass(frozen=True)
class ExportRequest:
    """The `piece` and its `timeline` are already in the chosen key, and the timeline has the chosen verses."""

    piece: Piece
    timeline: Timeline
    title: str
    speed: float = 1.0
    mix: Mix = field(default_factory=Mix)
    lyric_voice: str | None = None
    soundfont: str = ""
    """Empty for the default."""
    reverb: bool = True
    track_label: str = ""
    """For a rehearsal track, the part that it is for."""
    track_number: int = 0
