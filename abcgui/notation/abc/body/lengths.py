"""The arithmetic of note lengths, kept to those that can be played."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from ....music import Chord, Item, Note, Rest
from ....music.symbols import ratio

_LONGEST_QUARTERS = 4096

Scale = tuple[int, int]
"""A numerator and a denominator. Multiplying Fractions would cost more than all else that is done for a note."""


@lru_cache(maxsize=4096)
def playable(numerator: int, denominator: int) -> Fraction | None:
    """The length, or None if it is zero or absurd. Remembered, because making a Fraction is slow."""
    if 0 < denominator <= numerator * _LONGEST_QUARTERS and numerator <= denominator * _LONGEST_QUARTERS:
        return ratio(numerator, denominator)
    return None


def broken_scales(dots: int) -> tuple[Scale, Scale]:
    """What broken rhythm does to the note before it, and to the note after."""
    parts = 1 << abs(dots)
    longer = (2 * parts - 1, parts)
    shorter = (1, parts)
    return (longer, shorter) if dots > 0 else (shorter, longer)


def _scaled_length(length: Fraction, scale: Scale) -> Fraction:
    return playable(length.numerator * scale[0], length.denominator * scale[1]) or length


def scaled_note(note: Note, scale: Scale) -> Note:
    """Return a note with its length scaled.

    Spelled out because `dataclasses.replace` takes twice as long, and a hornpipe scales every other note.
    """
    return Note(
        note.pitch,
        _scaled_length(note.length, scale),
        tied=note.tied,
        beamed=note.beamed,
        accidental_shown=note.accidental_shown,
        position=note.position,
    )


def scaled(item: Item, scale: Scale) -> Item:
    if isinstance(item, Note):
        return scaled_note(item, scale)
    if isinstance(item, Chord):
        members = tuple(scaled(member, scale) for member in item.members)
        timed = tuple(member for member in members if isinstance(member, Note | Rest))
        return replace(item, members=timed, length=timed[0].length)
    if isinstance(item, Rest):
        return replace(item, length=_scaled_length(item.length, scale))
    return item
