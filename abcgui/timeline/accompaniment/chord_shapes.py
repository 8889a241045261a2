"""The notes that a chord symbol names."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...music import ChordSymbol
from ...music.pitch import name_semitones

_LOWEST_BASS = 36
_LOWEST_CHORD_NOTE = 52
_ALTERATIONS = {"#": 1, "b": -1, "": 0}
_DEGREE_SEMITONES = {"2": 2, "4": 5, "5": 7, "6": 9, "9": 14, "11": 17, "13": 21}


class Voicing(NamedTuple):
    """The MIDI pitches on which a chord is played."""

    bass: int
    other_bass: int
    """For an alternating bass line."""
    notes: tuple[int, ...]


def intervals(quality: str) -> list[int]:
    """Semitones above the root."""
    if quality == "5":
        return [0, 7]
    third = _third(quality)
    fifth = _fifth(quality)
    added: list[int] = []
    has_seventh = bool(re.search("[øΔ∆]", quality))
    extensions = re.sub(r"sus[24]?", "", quality)
    for prefix, sign, degree in re.findall(r"(add|/|6(?=9))?([#b]?)(1[13]|[245679])", extensions):
        if degree in ("7", "9", "11", "13") and not prefix:
            has_seventh = True
        if degree == "5":
            fifth += _ALTERATIONS[sign]
        elif degree != "7":
            added.append(_DEGREE_SEMITONES[degree] + _ALTERATIONS[sign])
        if prefix == "6":
            added.append(_DEGREE_SEMITONES["6"])
    if has_seventh:
        added.append(_seventh(quality))
    return sorted({0, third, fifth, *added})


def _is_diminished(quality: str) -> bool:
    return bool(re.match(r"dim|[°ºoø]", quality))


def _third(quality: str) -> int:
    if suspended := re.search(r"sus([24]?)", quality):
        return 2 if suspended[1] == "2" else 5
    is_minor = _is_diminished(quality) or re.match(r"min|mi|-|m(?!a(?!dd))", quality)
    return 3 if is_minor else 4


def _fifth(quality: str) -> int:
    if _is_diminished(quality):
        return 6
    return 8 if re.search(r"aug|\+(?!\d)|\+5", quality) else 7


def _seventh(quality: str) -> int:
    if re.search(r"[mM]aj|M|ma(?!dd)|[Δ∆]", quality):
        return 11
    return 9 if _is_diminished(quality) and "ø" not in quality else 10


@lru_cache(maxsize=512)
def voicing(symbol: ChordSymbol, semitones: int) -> Voicing:
    """Every chord lies in the same octave below the tune, so that changes move by small steps."""
    root = name_semitones(symbol.root) + semitones
    steps = intervals(symbol.quality)
    notes = sorted({_LOWEST_CHORD_NOTE + (root + step - _LOWEST_CHORD_NOTE) % 12 for step in steps})
    bass = name_semitones(symbol.bass) + semitones if symbol.bass else root
    other_bass = root + 7 if 7 in steps and not symbol.bass else bass
    return Voicing(bass=_LOWEST_BASS + bass % 12, other_bass=_LOWEST_BASS + other_bass % 12, notes=tuple(notes))
