"""Piece to Timeline.

`builder` takes a Piece through the stages, each a folder with a map of its own:

    layout          each voice in ticks, as it is written
    accompaniment   bass, chords and drums along with it
    order           repeats, jumps and parts: one playthrough of the song
    form            the sections of the song and their order, chosen among candidates
    unfolding       the steps of that form, with their seconds
    words           the lines that a singer reads

`model` is the result, and `lookup` finds places in it. `outline` tells the repeats and sounds of a Piece to the
writer of another notation. Other packages import only the names below.
"""

from .builder import likeliest_form, timeline_of
from .form.evidence.languages import are_in_other_languages
from .form.model import SectionKind, SongForm, SongSection
from .form.ordering import UnknownSection, section_named, text_numbers
from .layout import jump_signs
from .layout.swing import swings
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
from .model.dynamics import with_narrow_dynamics
from .model.general_midi import PROGRAM_NAMES
from .model.mix import Mix, Strip
from .model.performance import (
    DRUM_CHANNEL,
    Part,
    TimedBar,
    TimedChord,
    TimedControl,
    TimedNote,
    TimedSyllable,
    Timeline,
)
from .order.repeats import Strain
from .outline import (
    Outline,
    PlayedSyllable,
    PlayedVoice,
    VoiceOutline,
    WrittenSound,
    outline_of,
    played_voices,
    tempos_of,
)
from .words.sung_lines import SungLine, sung_lines, whose_words, worded_voices

__all__ = [
    "DRUM_CHANNEL",
    "PROGRAM_NAMES",
    "Cursor",
    "Mix",
    "Outline",
    "Part",
    "PlayedSyllable",
    "PlayedVoice",
    "SectionKind",
    "SongForm",
    "SongSection",
    "Strain",
    "Strip",
    "SungLine",
    "TimedBar",
    "TimedChord",
    "TimedControl",
    "TimedNote",
    "TimedSyllable",
    "Timeline",
    "UnknownSection",
    "VoiceOutline",
    "WrittenSound",
    "are_in_other_languages",
    "bar_beats",
    "jump_signs",
    "likeliest_form",
    "line_beats",
    "line_index_at",
    "numbered_bar_beats",
    "outline_of",
    "played_voices",
    "same_place",
    "section_named",
    "sung_lines",
    "swings",
    "tempos_of",
    "text_numbers",
    "timeline_of",
    "verse_at",
    "whose_words",
    "with_narrow_dynamics",
    "worded_voices",
    "written_note_seconds",
]
