"""Reads M:, L:, K: and Q:, in the header or the music, warning of whatever cannot be used."""

from fractions import Fraction

from ....music import Meter, Position, Tempo
from ....music.terms.tempo_words import BeatChange, read_tempo_words
from ...report import Report, shown
from .field_parser import parse_key, parse_meter, parse_tempo, parse_unit
from .field_values import KeyField

_SLOWEST_QUARTERS_PER_MINUTE = 1
_FASTEST_QUARTERS_PER_MINUTE = 10_000


def read_meter(value: str, position: Position, report: Report) -> Meter | None:
    meter, rest = parse_meter(value)
    if meter is None:
        report.warn(position, f"{shown(value)} is not a meter such as 3/4, C or none; ignored it")
    elif rest:
        report.warn(position, f"ignored {shown(rest)} after the meter {meter}")
    return meter


def read_unit(value: str, position: Position, report: Report) -> Fraction | None:
    unit, rest = parse_unit(value)
    if unit is None:
        report.warn(position, f"{shown(value)} is not a note length such as 1/8; ignored it")
    elif rest:
        report.warn(position, f"ignored {shown(rest)} after the note length")
    return unit


def read_key(value: str, position: Position, report: Report) -> KeyField:
    found = parse_key(value)
    if found.unknown and found.key:
        report.warn(position, f"ignored {shown(' '.join(found.unknown))} after the key {found.key}")
    elif found.unknown:
        report.warn(position, f"{shown(value)} is not a key such as G, Em or ADor; left the key as it was")
    return found


def read_tempo(value: str, unit: Fraction, position: Position, report: Report) -> Tempo | None:
    found, rest = parse_tempo(value)
    words = None if '"' in value else read_tempo_words(value)
    if isinstance(words, BeatChange) or (words and not found.per_minute):
        return Tempo(text=value.strip())  # Q:1/4=3/8, Q:rit. and Q:q=60 are not the standard's, but are plain.
    tempo = found.tempo(unit)
    speed = tempo.beat * (found.per_minute or 0)
    if found.per_minute is not None and not _SLOWEST_QUARTERS_PER_MINUTE <= speed <= _FASTEST_QUARTERS_PER_MINUTE:
        report.warn(position, f"the tempo {shown(value)} is too slow or fast to play; ignored it")
        return None
    if rest and not found.per_minute:
        report.warn(position, f"{shown(value)} is not a tempo such as 1/4=120; ignored it")
        return None
    if found.units:
        plain = Tempo(tempo.beat, tempo.per_minute)
        report.warn(position, f"this old form of tempo counts unit notes; played it as Q:{plain}, which says so")
    return tempo if tempo.text or tempo.per_minute else None
