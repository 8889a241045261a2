"""The likely meaning of a bare `Q:100`. The standard has it count unit notes, but most typists meant beats."""

from dataclasses import replace
from fractions import Fraction

from ..piece import Piece
from ..settings import Meter, Tempo
from ..symbols import Item

_CRAWL_QUARTERS_PER_MINUTE = 80
_FASTEST_LONG_BEATS_PER_MINUTE = 140


def likely_tempo(tempo: Tempo | None, meter: Meter) -> Tempo | None:
    """The same number in beats, if the tempo is bare and crawls; else None."""
    if not (tempo and tempo.is_bare and tempo.per_minute):
        return None
    is_too_fast = meter.pulse > 1 and tempo.per_minute > _FASTEST_LONG_BEATS_PER_MINUTE
    beat = Fraction(1) if is_too_fast else max(meter.pulse, Fraction(1))
    crawls = tempo.beat * tempo.per_minute <= _CRAWL_QUARTERS_PER_MINUTE * (Fraction(3, 2) if meter.compound else 1)
    return Tempo(beat, tempo.per_minute, tempo.text) if crawls and beat > tempo.beat else None


def at_likely_tempo(piece: Piece) -> Piece:
    """The piece with every bare tempo counted in the beat of its likely opening one."""
    likely = likely_tempo(piece.signature.tempo, piece.signature.meter)
    if not likely:
        return piece

    def in_beats(item: Item) -> Item:
        return Tempo(likely.beat, item.per_minute, item.text) if isinstance(item, Tempo) and item.is_bare else item

    voices = []
    for voice in piece.voices:
        measures = (replace(measure, items=tuple(map(in_beats, measure.items))) for measure in voice.measures)
        voices.append(replace(voice, measures=tuple(measures)))
    return replace(piece, signature=replace(piece.signature, tempo=likely), voices=tuple(voices))
