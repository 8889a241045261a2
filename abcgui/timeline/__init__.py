"""Piece to Timeline.

`track` lays each voice out as written, with `expression` and `ornaments`; `repeats` and `form` give the
order of play; `route` and `verses` go round until all is sung; `builder` unfolds the result.
"""

from .builder import build_timeline
from .lookup.cursor import Cursor
from .lookup.seeking import (
    bar_beats,
    line_beats,
    line_index_at,
    numbered_bar_beats,
    same_place,
    verse_at,
    written_note_seconds,
)
from .model.general_midi import PROGRAM_NAMES
from .model.mix import Mix, Strip
from .model.performance import DRUM_CHANNEL, Part, TimedBar, TimedChord, TimedNote, TimedSyllable, Timeline
from .words.sung_lines import SungLine, sung_lines, worded_voices

__all__ = [
    "DRUM_CHANNEL",
    "PROGRAM_NAMES",
    "Cursor",
    "Mix",
    "Part",
    "Strip",
    "SungLine",
    "TimedBar",
    "TimedChord",
    "TimedNote",
    "TimedSyllable",
    "Timeline",
    "bar_beats",
    "build_timeline",
    "line_beats",
    "line_index_at",
    "numbered_bar_beats",
    "same_place",
    "sung_lines",
    "verse_at",
    "worded_voices",
    "written_note_seconds",
]
