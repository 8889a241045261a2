"""Chooses clefs for voices whose file names none."""

from dataclasses import replace
from statistics import median

from ....music import Clef, Measure, Piece, Voice
from .spelling import notes_of

_LOWEST_TREBLE_MEDIAN = 58
# A bar wholly beyond these needs two ledger lines or more for every note.
_HIGH_FOR_BASS = 64
_LOW_FOR_TREBLE = 55


def with_clefs_chosen(piece: Piece) -> Piece:
    """Choose treble or bass for each voice that has no clef, changing for bars far outside its range."""
    may_change = "(" not in piece.signature.staves  # On a shared staff, the other voice has a say too.
    return replace(piece, voices=tuple(_with_clefs(voice, may_change) for voice in piece.voices))


def _pitches(measure: Measure) -> list[int]:
    return [note.pitch.midi for layer in measure.layers for item in layer for note in notes_of(item)]


def _with_clefs(voice: Voice, may_change: bool) -> Voice:
    if voice.clef.name:
        return voice
    bars = [_pitches(measure) for measure in voice.measures]
    usual = _clef_by_median([pitch for bar in bars for pitch in bar])
    first = usual
    current = usual
    measures = list(voice.measures)
    if may_change and not any(isinstance(item, Clef) for item in voice.items()):
        for index, bar in enumerate(bars):
            wanted = _clef_for(bar, current, usual) if bar else current
            if index == 0:
                first = wanted
            elif wanted != current:
                measures[index] = replace(measures[index], items=(Clef(wanted), *measures[index].items))
            current = wanted
    return replace(voice, clef=replace(voice.clef, name=first), measures=tuple(measures))


def _clef_for(bar: list[int], current: str, usual: str) -> str:
    if min(bar) >= _HIGH_FOR_BASS:
        return "treble"
    if max(bar) < _LOW_FOR_TREBLE:
        return "bass"
    return usual if _clef_by_median(bar) == usual else current


def _clef_by_median(pitches: list[int]) -> str:
    return "bass" if pitches and median(pitches) < _LOWEST_TREBLE_MEDIAN else "treble"
