"""Piece to Timeline.

`track` lays each voice out as written, with `expression` and `ornaments`; `repeats` and `form` give the
order of play; `route` and `verses` go round until all is sung; `builder` unfolds the result.
"""

from .builder import build_timeline
from .mix import Mix, Strip
from .model import DRUM_CHANNEL, Part, TimedBar, TimedChord, TimedNote, TimedSyllable, Timeline
from .phrasing import SungLine, sung_lines, worded_voices

__all__ = [
    "DRUM_CHANNEL",
    "Mix",
    "Part",
    "Strip",
    "SungLine",
    "TimedBar",
    "TimedChord",
    "TimedNote",
    "TimedSyllable",
    "Timeline",
    "build_timeline",
    "sung_lines",
    "worded_voices",
]
