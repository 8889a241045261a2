"""What is to be exported, with what the listener has set."""

import textwrap
from dataclasses import dataclass, field, replace

from ..music import Piece
from ..timeline import Mix, Timeline

_ORDER_COLUMNS = 70


class ExportError(Exception):
    """Raised where a song cannot be written in a format. The message says why."""


@dataclass(frozen=True)
class ExportRequest:
    """A song to export, with what the listener has set.

    The `piece` and its `timeline` are already in the chosen key, and the timeline has the chosen verses or order.
    """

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

    @property
    def piece_to_print(self) -> Piece:
        """The piece as the score shows it.

        A score is read as it is written, so an order of the singer's own is only noted below it.
        """
        form = self.timeline.form
        if not form.is_rearranged:
            return self.piece
        titles = ", ".join(step.section.short_title for step in form.steps)
        return replace(self.piece, words=(*textwrap.wrap(f"Order: {titles}", _ORDER_COLUMNS), "", *self.piece.words))
