"""The immutable model of written music. It imports nothing else from abcgui.

- `piece`, `signature`, `voice`: a tune, its header, and its voices with their measures.
- `symbols`: the notes, rests and marks in a measure. `pitch` has pitches and keys; `settings` meter, tempo and clef.
- `lyrics`: the words under the notes. `form`: the ways to sing them, and what speaks against each.
- `timed_source`: the performance behind a Piece that was read from one.
- `source`: places in a file, warnings and errors. `limits` has the sizes above which input is refused.
- `terms`: chord names, tempo words and other vocabulary. `grammar` loads every `.peg` file.
- `changes`: transposing, and other functions from a Piece to a Piece.
- `abc`: a Piece as ABC text.
"""

from .changes.transpose import transposed
from .form import AS_TYPED, Fitting, FormOption, Objection
from .lyrics import AddedWords, Lyric, LyricLine, Timing, Verse, folded, is_playing_mark, paragraphs_of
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
from .terms.chord_names import ChordSymbol
from .terms.common_words import COMMON_WORDS
from .voice import Barline, Measure, Voice

__all__ = [
    "AS_TYPED",
    "COMMON_WORDS",
    "Accidentals",
    "AddedWords",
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
