"""Turns a tempo, an annotation or a decoration into the TempoMark that it stands for."""

from ...music import Meter, Signature, Tempo
from ...music.settings import DEFAULT_QUARTERS_PER_MINUTE
from ...music.terms.tempo_words import BeatChange, Bend, Metronome, Return, read_tempo_words, without_metronome_mark
from .written_track import BeatRatio, Speed, TempoMark


def opening_tempo(signature: Signature) -> float:
    """The quarter notes a minute at which a piece starts."""
    mark = signature.tempo and tempo_mark(signature.tempo, signature.meter, signature.meter)
    return mark.quarters_per_minute if isinstance(mark, Speed) else DEFAULT_QUARTERS_PER_MINUTE


def tempo_mark(tempo: Tempo, meter: Meter, meter_before: Meter) -> TempoMark | None:
    """The mark of a written tempo. `meter_before` is that of the bar before, which a change of beat refers to."""
    worded = worded_mark(tempo.text, meter, meter_before)
    speed = tempo.quarters_per_minute
    if not speed or (tempo.per_minute is None and (isinstance(worded, Speed | Bend | BeatRatio))):
        return worded
    is_passing = isinstance(worded, Bend) or worded is Return.FREELY
    return Speed(speed, is_new_tempo=bool(tempo.text) and not is_passing, is_passing=is_passing)


def worded_mark(text: str, meter: Meter, meter_before: Meter) -> TempoMark | None:
    """The mark that any words by the staff hold."""
    words = read_tempo_words(text)
    if isinstance(words, Metronome):
        name = without_metronome_mark(text)
        is_passing = isinstance(read_tempo_words(name), Bend)
        speed = float((words.beat or meter.pulse) * words.per_minute)
        return Speed(speed, is_new_tempo=bool(name) and not is_passing, is_passing=is_passing)
    if isinstance(words, BeatChange):
        beats = meter_before.pulse, meter.pulse
        # Older editions print the new beat first.
        old, new = beats if (words.new, words.old) == beats else (words.old or beats[0], words.new or beats[1])
        return BeatRatio(float(new / old))
    return words
