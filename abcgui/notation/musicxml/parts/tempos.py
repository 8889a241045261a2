"""Tempo, from a `sound`, a metronome mark or a word."""

import re
from fractions import Fraction
from xml.etree.ElementTree import Element

from ....music import Tempo
from ....music.musicxml_terms import NOTE_TYPES, dotted
from ..file.values import decimal, words_of

_FASTEST_PER_MINUTE = 1000
_NEAR_ENOUGH = Fraction(1, 1000)
_NUMBER = re.compile(r"[0-9]{1,4}(?:[.,][0-9]{1,3})?")
# A metronome mark typed as words, with a sign from a music font or none: `q = 90`, `(♩ = c. 72)`.
_TYPED_MARK = re.compile(r"\(?(?:\b[qhe]\.?|[^\w\s(]{1,3})? ?= ?(?:ca?\. ?)?[0-9][-–0-9.]*\)?|\( ?\)?$")


def read_tempo(sound: Element | None, metronome: Element | None, words: str) -> Tempo | None:
    """The `sound` says what is heard, and the metronome mark in which beat to show it."""
    beat = _beat(metronome) if metronome is not None else None
    quarters_per_minute = decimal(sound.get("tempo")) if sound is not None else None
    if not quarters_per_minute and beat and metronome is not None:
        number = _NUMBER.search(words_of(metronome, "per-minute"))
        quarters_per_minute = beat * (decimal(number[0]) or 0) if number else None
    if not quarters_per_minute or not 1 <= quarters_per_minute <= _FASTEST_PER_MINUTE:
        return None
    beat = _whole_numbered_beat(quarters_per_minute, beat or Fraction(1))
    return Tempo(beat, max(1, round(quarters_per_minute / beat)), _TYPED_MARK.sub("", words).strip())


def _beat(metronome: Element) -> Fraction | None:
    value = NOTE_TYPES.get(words_of(metronome, "beat-unit"))
    return value and dotted(value, min(3, len(metronome.findall("beat-unit-dot"))))


def _whole_numbered_beat(quarters_per_minute: Fraction, marked: Fraction) -> Fraction:
    """The model counts whole beats a minute, so 92.5 quarters become 185 eighths."""
    for beat in (marked, Fraction(1), Fraction(1, 2), Fraction(1, 4)):
        per_minute = quarters_per_minute / beat
        if abs(round(per_minute) - per_minute) <= _NEAR_ENOUGH * per_minute:
            return beat
    return Fraction(1)
