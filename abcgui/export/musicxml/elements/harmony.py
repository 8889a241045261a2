"""Chord symbols as `harmony` elements."""

from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element

from ....music import ChordSymbol
from ....music.terms.chord_names import chord_intervals
from ....music.terms.musicxml import CHORD_KINDS
from .xml import element, optional

_KIND_INTERVALS = {kind: frozenset(chord_intervals(quality)) for kind, quality in CHORD_KINDS.items()}
_FIFTH = 7
_ALTERED_FIFTHS = (6, 8)
_DEGREES = {
    1: (2, -1),
    2: (2, 0),
    3: (2, 1),
    4: (4, -1),
    5: (4, 0),
    6: (4, 1),
    7: (5, 0),
    8: (6, -1),
    9: (6, 0),
    10: (7, 0),
    11: (7, 1),
    13: (9, -1),
    14: (9, 0),
    15: (9, 1),
    16: (11, -1),
    17: (11, 0),
    18: (11, 1),
    20: (13, -1),
    21: (13, 0),
    22: (13, 1),
}
"""By semitones above the root, the degree and its alteration from a dominant chord's."""


def harmony_element(symbol: ChordSymbol | None, offset: Element | None) -> Element:
    """Return the `harmony` element of a chord symbol. None stands for "no chord"."""
    if symbol is None:
        root = element("root", element("root-step", "C", text=""))
        return element("harmony", root, element("kind", "none", text="N.C."), offset)
    kind, degrees = _kind_and_degrees(symbol.quality)
    return element(
        "harmony",
        _named("root", symbol.root),
        element("kind", kind, text=None if degrees else symbol.quality),
        _named("bass", symbol.bass) if symbol.bass else None,
        *(_degree(*degree) for degree in degrees),
        offset,
    )


def _named(tag: str, name: str) -> Element:
    alter = name.count("#") - name[1:].count("b")
    return element(tag, element(f"{tag}-step", name[0]), optional(f"{tag}-alter", alter))


def _degree(value: int, alter: int, action: str) -> Element:
    return element(
        "degree", element("degree-value", value), element("degree-alter", alter), element("degree-type", action)
    )


@lru_cache(maxsize=256)
def _kind_and_degrees(quality: str) -> tuple[str, list[tuple[int, int, str]]]:
    """The kind that has most of the chord's notes, and the changes that give it the rest."""
    return min(
        _spellings(frozenset(chord_intervals(quality))), key=lambda spelling: len(spelling[1]), default=("other", [])
    )


def _spellings(intervals: frozenset[int]) -> Iterator[tuple[str, list[tuple[int, int, str]]]]:
    for kind, own in _KIND_INTERVALS.items():
        added = set(intervals - own)
        degrees = []
        if own - intervals == {_FIFTH} and (fifth := next((each for each in _ALTERED_FIFTHS if each in added), 0)):
            added.remove(fifth)
            degrees.append((5, fifth - _FIFTH, "alter"))
        elif own - intervals:
            continue
        if added <= _DEGREES.keys():
            yield kind, degrees + [(*_DEGREES[semitones], "add") for semitones in sorted(added)]
