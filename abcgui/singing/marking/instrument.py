"""Knows a synth that is playing the part, where we do not have its sound to compare: a MIDI port, or another font.

A synth gives a written note the same pitch each time, to within a few cents, and holds it there. A good singer may
chance on the first for a line or two, but slides into notes and wavers on them.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median

from .marks import NoteMark, centre, semitones_off

_FEWEST_ESTIMATES = 6
_FEWEST_NOTES = 7
_SAME_SEMITONES = 0.06
_EXACT_SEMITONES = 0.05
_STEADY_SEMITONES = 0.115  # Sampled instruments reach 0.10, and the steadiest singers 0.13.
_FADING_DECIBELS = 0.7
_FADING_SHARE = 0.7
_LONE_VOICE_PURITY = 0.85


def is_machine(notes: Sequence[NoteMark]) -> bool:
    """Whether these notes, of a few lines, are more exact than a person's."""
    centres: defaultdict[int, list[float]] = defaultdict(list)
    held = _held(notes)
    for note in held:
        centres[note.note.pitch].append(centre(note))
    changes = [abs(after - before) for same in centres.values() for before, after in pairwise(same)]
    if len(held) < _FEWEST_NOTES or median(map(_wavering, held)) > _STEADY_SEMITONES:
        return False
    repeats_exactly = 2 * len(changes) >= _FEWEST_NOTES and median(changes) < _SAME_SEMITONES
    return repeats_exactly or median(abs(centre(note)) for note in held) < _EXACT_SEMITONES


def is_instrument(notes: Sequence[NoteMark]) -> bool:
    """Whether they are a machine's, and also unlike any voice: each dies away, or a band plays as loud as they do."""
    if not is_machine(notes):
        return False
    held = _held(notes)
    if fmean(_fades(note) for note in held) >= _FADING_SHARE:
        return True
    return fmean(estimate.purity for note in held for estimate in note.near) < _LONE_VOICE_PURITY


def _held(notes: Sequence[NoteMark]) -> list[NoteMark]:
    return [note for note in notes if len(note.near) >= _FEWEST_ESTIMATES]


def _wavering(note: NoteMark) -> float:
    """The semitones by which a note strays from its own centre, on average."""
    middle = note.note.pitch + centre(note)
    return fmean(abs(semitones_off(estimate.pitch, middle)) for estimate in note.near if estimate.pitch is not None)


def _fades(note: NoteMark) -> bool:
    """Whether a note dies away as an instrument's does. Its end is left out, since every note fades there."""
    levels = [estimate.decibels for estimate in note.near]
    length = len(levels)
    early = levels[: length * 2 // 5]
    late = levels[length * 2 // 5 : length * 4 // 5]
    return median(early) - median(late) > _FADING_DECIBELS
