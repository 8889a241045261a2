"""The immutable model of written music. It imports nothing else from abcgui."""

from .lyrics import Lyric, LyricLine, Verse
from .piece import Barline, Measure, Piece, Signature, Voice
from .pitch import Accidentals, Key, Pitch
from .settings import Clef, Directive, Meter, Tempo
from .source import Diagnostic, Position, SongError
from .symbols import (
    Annotation,
    Chord,
    ChordSymbol,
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

__all__ = [
    "Accidentals",
    "Annotation",
    "Barline",
    "Chord",
    "ChordSymbol",
    "Clef",
    "Decoration",
    "Diagnostic",
    "Directive",
    "Graces",
    "Item",
    "Key",
    "Lyric",
    "LyricLine",
    "Measure",
    "Meter",
    "Note",
    "PartLabel",
    "Piece",
    "Pitch",
    "Position",
    "Rest",
    "Signature",
    "Slur",
    "SongError",
    "Tempo",
    "Tuplet",
    "Verse",
    "Voice",
    "transposed",
]
