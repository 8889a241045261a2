"""Chooses clefs for voices whose file names none."""

from dataclasses import replace
from statistics import median

from ...music import Chord, Clef, Measure, Note, Piece, Voice

_LOWEST_TREBLE_MEDIAN = 58
# A bar wholly beyond these needs two ledger lines or more for every note.
_HIGH_FOR_BASS, _LOW_FOR_TREBLE = 64, 55


def with_clefs_chosen(piece: Piece) -> Piece:
    may_change = "(" not in piece.signature.staves  # On a shared staff, the other voice has a say too.
    return replace(piece, voices=tuple(_with_clefs(voice, may_change) for voice in piece.voices))


def _pitches(measure: Measure) -> list[int]:
    items = (item for layer in measure.layers for item in layer)
    groups = (item.notes if isinstance(item, Chord) else (item,) for item in items if isinstance(item, Note | Chord))
    return [note.pitch.midi for notes in groups for note in notes]


def _with_clefs(voice: Voice, may_change: bool) -> Voice:
    if voice.clef.name:
        return voice
    bars = [_pitches(measure) for measure in voice.measures]
    first = usual = (
        "bass" if median([pitch for bar in bars for pitch in bar] or [60]) < _LOWEST_TREBLE_MEDIAN else "treble"
    )
    measures, current = list(voice.measures), first
    if may_change and not any(isinstance(item, Clef) for item in voice.items()):
        for index, bar in enumerate(bars):
            wanted = _clef_for(bar, current, usual) if bar else current
            if wanted != current and index:
                measures[index] = replace(measures[index], items=(Clef(wanted), *measures[index].items))
            first, current = first if index else wanted, wanted
    return replace(voice, clef=replace(voice.clef, name=first), measures=tuple(measures))


def _clef_for(bar: list[int], current: str, usual: str) -> str:
    if min(bar) >= _HIGH_FOR_BASS:
        return "treble"
    if max(bar) < _LOW_FOR_TREBLE:
        return "bass"
    leans_to = "bass" if median(bar) < _LOWEST_TREBLE_MEDIAN else "treble"
    return usual if leans_to == usual else current
