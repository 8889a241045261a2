"""The notes that a chord symbol names."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...music import ChordSymbol
from ...music.pitch import name_semitones

_LOWEST_BASS, _LOWEST_CHORD_NOTE = 36, 52
_DEGREE_SEMITONES = {"2": 2, "4": 5, "5": 7, "6": 9, "9": 14, "11": 17, "13": 21}


class Voicing(NamedTuple):
    bass: int
    other_bass: int
    """For an alternating bass line."""
    notes: tuple[int, ...]


def intervals(quality: str) -> list[int]:
    """Semitones above the root."""
    if quality == "5":
        return [0, 7]
    diminished = bool(re.match(r"dim|[°ºoø]", quality))
    third = 3 if diminished or re.match(r"min|mi|-|m(?!a(?!dd))", quality) else 4
    fifth = 6 if diminished else 8 if re.search(r"aug|\+(?!\d)|\+5", quality) else 7
    if suspended := re.search(r"sus([24]?)", quality):
        third = 2 if suspended[1] == "2" else 5
    quality = re.sub(r"sus[24]?", "", quality)
    added: list[int] = []
    has_seventh = "ø" in quality or bool(re.search("[Δ∆]", quality))
    for prefix, sign, degree in re.findall(r"(add|/|6(?=9))?([#b]?)(1[13]|[245679])", quality):
        alter = {"#": 1, "b": -1, "": 0}[sign]
        has_seventh |= degree in ("7", "9", "11", "13") and not prefix
        if degree == "5":
            fifth += alter
        elif degree != "7":
            added += [_DEGREE_SEMITONES[degree] + alter, *[9] * (prefix == "6")]
    if has_seventh:
        major = re.search(r"[mM]aj|M|ma(?!dd)|[Δ∆]", quality)
        added.append(11 if major else 9 if diminished and "ø" not in quality else 10)
    return sorted({0, third, fifth, *added})


@lru_cache(maxsize=512)
def voicing(symbol: ChordSymbol, semitones: int) -> Voicing:
    """Every chord lies in the same octave below the tune, so that changes move by small steps."""
    root, steps = (name_semitones(symbol.root) + semitones) % 12, intervals(symbol.quality)
    notes = sorted({_LOWEST_CHORD_NOTE + (root + step - _LOWEST_CHORD_NOTE) % 12 for step in steps})
    bass = _LOWEST_BASS + ((name_semitones(symbol.bass) + semitones) % 12 if symbol.bass else root)
    other_bass = _LOWEST_BASS + (root + 7) % 12 if 7 in steps and not symbol.bass else bass
    return Voicing(bass, other_bass, tuple(notes))
