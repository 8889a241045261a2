"""Writes a song as ABC or MusicXML, in the chosen order and at the chosen speed."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from ..music import Annotation, Item, Measure, Piece, Tempo
from ..music.settings import DEFAULT_QUARTERS_PER_MINUTE
from ..music.terms.tempo_words import Metronome, read_tempo_words, without_metronome_mark
from ..system.jobs import Progress
from .musicxml import compressed_score, plain_score
from .request import ExportRequest
from .written_out import written_out


def write(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    piece = request.piece
    if request.timeline.form.is_rearranged:  # Other programs know nothing of a singer's own order.
        piece = written_out(piece, request.timeline, headed=True)
    elif suffix == ".abc":  # Unless the order needs it, our timing is not passed off as the transcriber's.
        piece = piece.as_typed()
    piece = _at_speed(piece, request.speed)
    score = compressed_score if suffix == ".mxl" else plain_score
    path.write_bytes(str(piece).encode() if suffix == ".abc" else score(piece, request.title))


def _at_speed(piece: Piece, speed: float) -> Piece:
    if speed == 1:
        return piece

    def faster(tempo: Tempo) -> Tempo:
        if not tempo.quarters_per_minute:
            return tempo
        return replace(tempo, per_minute=max(1, round(speed * tempo.quarters_per_minute / tempo.beat)))

    def changed(item: Item) -> Item:
        typed = read_tempo_words(item.text) if isinstance(item, Annotation | Tempo) else None
        if isinstance(item, Annotation | Tempo) and isinstance(typed, Metronome) and not getattr(item, "per_minute", 0):
            item = Tempo(typed.beat or piece.signature.meter.pulse, typed.per_minute, without_metronome_mark(item.text))
        return faster(item) if isinstance(item, Tempo) else item

    def layer(items: tuple[Item, ...]) -> tuple[Item, ...]:
        return tuple(map(changed, items))

    def bar(measure: Measure) -> Measure:
        return replace(measure, items=layer(measure.items), overlays=tuple(map(layer, measure.overlays)))

    opening = piece.signature.tempo or Tempo()
    if not opening.quarters_per_minute:
        opening = Tempo(Fraction(1), DEFAULT_QUARTERS_PER_MINUTE, opening.text)
    voices = tuple(replace(voice, measures=tuple(map(bar, voice.measures))) for voice in piece.voices)
    return replace(piece, signature=replace(piece.signature, tempo=faster(opening)), voices=voices)
