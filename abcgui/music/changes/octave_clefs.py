"""Takes an octave clef with an octave transposition as one shift, where two would be out of a singer's range.

Sibelius writes both for a tenor, and so do ABC typists whose player ignored the clef.
"""

from dataclasses import replace
from statistics import median_low

from ..piece import Piece
from ..settings import Clef, Directive
from ..symbols import Chord, Item, Note
from ..voice import Voice
from .transpose import transposed

_LOWEST_NOTE = 40  # A bass's, and a guitar's.
_LOWEST_MIDDLE = 51
_GUITARS = range(24, 40)
_OCTAVE_DOWN = Directive("MIDI", ("transpose", "-12"))


def with_one_octave_shift(piece: Piece, typed_an_octave_up: frozenset[str] = frozenset()) -> Piece:
    """The piece with each such voice put right. Those named have ABC's `octave=-1`, which is already in their notes."""
    if not any(_has_tenor_clef(voice) for voice in piece.voices):
        return piece
    voices = (_mended(piece, voice, voice.id in typed_an_octave_up) for voice in piece.voices)
    return replace(piece, voices=tuple(voices))


def _has_tenor_clef(voice: Voice) -> bool:
    return voice.clef.name == "treble" and voice.clef.octaves == -1


def _mended(piece: Piece, voice: Voice, is_typed_up: bool) -> Voice:
    if not _has_tenor_clef(voice):
        return voice
    directives = [item for item in voice.measures[0].items if isinstance(item, Directive)]
    is_transposed = voice.clef.transpose == -12 or _OCTAVE_DOWN in directives
    if not (is_transposed or is_typed_up) or not _is_out_of_range(voice, directives, -24 if is_transposed else -12):
        return voice
    if not is_transposed:
        return transposed(replace(piece, voices=(voice,)), 12).voices[0]
    measures = (
        replace(measure, items=tuple(_untransposed(item) for item in measure.items if item != _OCTAVE_DOWN))
        for measure in voice.measures
    )
    return replace(voice, clef=replace(voice.clef, transpose=0), measures=tuple(measures))


def _untransposed(item: Item) -> Item:
    return replace(item, transpose=0) if isinstance(item, Clef) and item.transpose == -12 else item


def _is_out_of_range(voice: Voice, directives: list[Directive], semitones: int) -> bool:
    notes = (note for item in voice.sung_items() for note in (item.notes if isinstance(item, Chord) else [item]))
    pitches = [note.pitch.midi + semitones for note in notes if isinstance(note, Note)]
    is_guitar = any(each.words[:1] == ("program",) and each.words[-1] in map(str, _GUITARS) for each in directives)
    return bool(pitches) and (min(pitches) < _LOWEST_NOTE or (not is_guitar and median_low(pitches) < _LOWEST_MIDDLE))
