"""What is to be exported, with what the listener has set."""

import textwrap
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

from ..music import Piece
from ..playback.sequencing.lead_in import LeadInStyle
from ..timeline import Mix, Timeline

VIDEO_HEIGHTS_PIXELS = (720, 1080)
_ORDER_COLUMNS = 70


class ExportError(Exception):
    """Raised where a song cannot be written in a format. The message says why."""


class Paper(StrEnum):
    """A size of page. Its value is what users' stores and `--paper` have."""

    A4 = "a4"
    LETTER = "letter"


class VideoLayout(StrEnum):
    """What a video shows. Its value is what `--show` has."""

    WORDS = "words"
    SCORE = "score"
    BOTH = "both"


class VideoStyle(NamedTuple):
    """How a video looks."""

    layout: VideoLayout | None = None
    """With none, a song shows its words, a part both, and a tune its score."""
    height_pixels: int = VIDEO_HEIGHTS_PIXELS[0]
    part_alone: bool = False
    """The score has only the singer's part, which is otherwise marked among the others."""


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
    printed_voices: tuple[str, ...] = ()
    """The ids of those that a score shows. Empty for all."""
    paper: Paper = Paper.A4
    own_voices: tuple[str, ...] = ()
    """The ids of those that are the singer's part."""
    lead_in: LeadInStyle = LeadInStyle.CHORD
    """Only a video has one."""
    video: VideoStyle = field(default_factory=VideoStyle)

    @property
    def piece_to_print(self) -> Piece:
        """The piece as the score shows it.

        A score is read as it is written, so an order of the singer's own is only noted below it.
        """
        piece = self.piece
        if self.printed_voices:
            names = dict.fromkeys(part.label for part in self.timeline.parts if part.id in self.printed_voices)
            piece = replace(piece, signature=replace(piece.signature, titles=(f"{self.title} ({', '.join(names)})",)))
        form = self.timeline.form
        if not form.is_rearranged:
            return piece
        titles = ", ".join(step.section.short_title for step in form.steps)
        return replace(piece, words=(*textwrap.wrap(f"Order: {titles}", _ORDER_COLUMNS), "", *piece.words))
