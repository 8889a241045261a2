"""Chooses the writer for a format. Each is imported when used, since some load large libraries."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from ..music import Annotation, Item, Measure, Piece, Tempo
from ..music.settings import DEFAULT_QUARTERS_PER_MINUTE
from ..music.tempo_words import Metronome, read_tempo_words, without_metronome_mark
from ..system.files import portable_stem
from ..system.processes import Progress
from .request import ExportRequest

AUDIO_FORMATS = {
    ".mp3": "MP3 audio",
    ".ogg": "Ogg Vorbis audio",
    ".flac": "FLAC audio",
    ".wav": "WAV audio",
}
FORMATS = {
    ".mid": "MIDI",
    ".kar": "Karaoke MIDI",
    ".lrc": "Timed lyrics",
    **AUDIO_FORMATS,
    ".abc": "ABC",
    ".musicxml": "MusicXML",
    ".mxl": "Compressed MusicXML",
    ".svg": "SVG score",
    ".pdf": "PDF score",
}


def write_format(request: ExportRequest, suffix: str, path: Path, progress: Progress) -> None:
    """Write any format but PDF, which needs Qt. The caller makes it atomic."""
    if suffix in (".mid", ".kar"):
        from .midi import midi_bytes

        path.write_bytes(midi_bytes(request, karaoke=suffix == ".kar"))
    elif suffix in AUDIO_FORMATS:
        from .audio import write_audio

        write_audio(request, suffix, path, progress)
    elif suffix == ".lrc":
        from .lrc import lrc_text

        path.write_bytes(lrc_text(request).encode())
    elif suffix in (".musicxml", ".mxl"):
        from .musicxml import compressed_score, plain_score

        score = compressed_score if suffix == ".mxl" else plain_score
        path.write_bytes(score(_at_speed(_rearranged(request) or request.piece, request.speed), request.title))
    elif suffix == ".svg":
        from .score import SINGLE_SHEET, engrave

        path.write_bytes(engrave(request.piece_to_print, SINGLE_SHEET, progress)[0].svg)
    else:
        # Unless the order needs it, our timing is not passed off as the transcriber's.
        piece = _rearranged(request) or request.piece.as_typed()
        path.write_bytes(str(_at_speed(piece, request.speed)).encode())


def _rearranged(request: ExportRequest) -> Piece | None:
    """Other programs know nothing of a singer's own order, so the music is written out in it."""
    if not request.timeline.form.is_rearranged:
        return None
    from .written_out import written_out

    return written_out(request.piece, request.timeline, headed=True)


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


def file_name_for(title: str) -> str:
    """A title made safe as a file name on any system, without its ending."""
    return portable_stem(title) or "song"
