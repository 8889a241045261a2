"""Voices a chord symbol: the pitches on which the accompaniment plays it."""

from functools import lru_cache
from typing import NamedTuple

from ...music import ChordSymbol
from ...music.pitch import name_semitones

_LOWEST_BASS = 36
_LOWEST_CHORD_NOTE = 52


class Voicing(NamedTuple):
    """The MIDI pitches on which a chord is played."""

    bass: int
    other_bass: int
    """For an alternating bass line."""
    notes: tuple[int, ...]


@lru_cache(maxsize=512)
def voicing(symbol: ChordSymbol, semitones: int) -> Voicing | None:
    """The pitches of a chord moved by `semitones`; None if its name is not understood.

    Every chord lies in the same octave below the tune, so that changes move by small steps.
    """
    steps = symbol.intervals
    if not steps:
        return None
    root = name_semitones(symbol.root) + semitones
    notes = sorted({_LOWEST_CHORD_NOTE + (root + step - _LOWEST_CHORD_NOTE) % 12 for step in steps})
    bass = name_semitones(symbol.bass) + semitones if symbol.bass else root
    other_bass = root + 7 if 7 in steps and not symbol.bass else bass
    return Voicing(bass=_LOWEST_BASS + bass % 12, other_bass=_LOWEST_BASS + other_bass % 12, notes=tuple(notes))
