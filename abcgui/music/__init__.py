"""The immutable model of written music. It imports nothing else from abcgui.

- `piece`, `signature`, `voice`: a tune, its header, and its voices with their measures.
- `symbols`: the notes, rests and marks in a measure. `pitch` has pitches and keys; `settings` meter, tempo and clef.
- `lyrics`: the words under the notes. `form`: the ways to sing them, and what speaks against each.
- `common_words`: those of some languages, by which readers and the chooser judge words.
- `source`: places in a file, warnings and errors. `limits` has the sizes above which input is refused.
- `chord_names`: reads names such as F#m7/A, and gives their notes. `grammar` loads every `.peg` file.
- `tempo_words`: what rit., a tempo and the like ask for. `likely_tempo`: what a bare `Q:100` probably means.
- `divisi`: a voice as an upper and a lower one. `choir_names` knows the sections.
- `octave_clefs`: one shift for a tenor who has two.
- `transpose`: a Piece in another key.
- `abc_writer`, with `escaping`: the ABC that `str(piece)` gives.
- `musicxml_terms`: MusicXML's names for the symbols, for its reader and its writer.
"""

from .chord_names import ChordSymbol
from .common_words import COMMON_WORDS
from .form import AS_TYPED, Fitting, FormOption, Objection
from .lyrics import Lyric, LyricLine, Timing, Verse, folded, is_playing_mark, paragraphs_of
from .piece import Piece
from .pitch import Accidentals, Key, Pitch
from .settings import Clef, Directive, Meter, Tempo
from .signature import Signature
from .source import Diagnostic, Position, SongError
from .symbols import (
    Annotation,
    Chord,
    Decoration,
    Graces,
    Item,
    Note,
    PartLabel,
    Rest,
    Slur,
    Tuplet,
)
from .transpose import transposed
from .voice import Barline, Measure, Voice

__all__ = [
    "AS_TYPED",
    "COMMON_WORDS",
    "Accidentals",
    "Annotation",
    "Barline",
    "Chord",
    "ChordSymbol",
    "Clef",
    "Decoration",
    "Diagnostic",
    "Directive",
    "Fitting",
    "FormOption",
    "Graces",
    "Item",
    "Key",
    "Lyric",
    "LyricLine",
    "Measure",
    "Meter",
    "Note",
    "Objection",
    "PartLabel",
    "Piece",
    "Pitch",
    "Position",
    "Rest",
    "Signature",
    "Slur",
    "SongError",
    "Tempo",
    "Timing",
    "Tuplet",
    "Verse",
    "Voice",
    "folded",
    "is_playing_mark",
    "paragraphs_of",
    "transposed",
]
