"""Tempo, from a `sound`, a metronome mark or a word."""

import re
from fractions import Fraction
from xml.etree.ElementTree import Element

from ....music import Tempo
from ....music.terms.musicxml import NOTE_TYPES, dotted
from ....music.terms.tempo_words import PRINTED_BEATS, Metronome, read_tempo_words, without_metronome_mark
from ..file.values import decimal, words_of

_FASTEST_PER_MINUTE = 1000
_NEAR_ENOUGH = Fraction(1, 1000)
_NUMBER = re.compile(r"[0-9]{1,4}(?:[.,][0-9]{1,3})?")


def read_tempo(sound: Element | None, metronome: Element | None, words: str) -> Tempo | None:
    """The tempo of a direction. Its `sound` says what is heard, and its metronome mark in which beat to show that."""
    beats = [] if metronome is None else _beats(metronome)
    typed = read_tempo_words(words)
    beat = beats[-1] if beats else typed.beat if isinstance(typed, Metronome) else None
    quarters_per_minute = decimal(sound.get("tempo")) if sound is not None else None
    if not quarters_per_minute and beat and metronome is not None:
        number = _NUMBER.search(words_of(metronome, "per-minute"))
        quarters_per_minute = beat * (decimal(number[0]) or 0) if number else None
    if not quarters_per_minute and len(beats) == 2:
        equation = " = ".join(PRINTED_BEATS.get(each, f"{each.numerator}/{4 * each.denominator}") for each in beats)
        return Tempo(text=f"{words} {equation}".strip())
    if not quarters_per_minute and beat and isinstance(typed, Metronome):
        quarters_per_minute = beat * typed.per_minute
    if not quarters_per_minute or not 1 <= quarters_per_minute <= _FASTEST_PER_MINUTE:
        return None
    beat = _whole_numbered_beat(quarters_per_minute, beat or Fraction(1))
    return Tempo(beat, max(1, round(quarters_per_minute / beat)), without_metronome_mark(words))


def _beats(metronome: Element) -> list[Fraction]:
    """The note values that a metronome mark shows: one before a number, or two in an equation."""
    values: list[tuple[Fraction, int]] = []
    for each in metronome.iter():
        if each.tag in ("beat-unit", "metronome-type") and (value := NOTE_TYPES.get(words_of(each, "."))):
            values.append((value, 0))
        elif each.tag in ("beat-unit-dot", "metronome-dot") and values:
            values[-1] = values[-1][0], min(3, values[-1][1] + 1)
    beats = [dotted(*value) for value in values]
    is_equation = len(beats) == 2 and metronome.find("per-minute") is None
    return beats if is_equation else [sum(beats, Fraction(0))] if 0 < len(beats) <= 2 else []


def _whole_numbered_beat(quarters_per_minute: Fraction, marked: Fraction) -> Fraction:
    """Choose a beat that comes a whole number of times a minute.

    The model counts whole beats a minute, so 92.5 quarters become 185 eighths.
    """
    for beat in (marked, Fraction(1), Fraction(1, 2), Fraction(1, 4)):
        per_minute = quarters_per_minute / beat
        if abs(round(per_minute) - per_minute) <= _NEAR_ENOUGH * per_minute:
            return beat
    return Fraction(1)
